// The pictures of one result: an audit's diagnosis, and counterexamples bit by bit and on a number line.
import type { Counterexample, Result } from "../../checker/result.ts";
import type { AuditResult, Diagnosis } from "../../refinements/audit/diagnosis.ts";
import { type Anatomy, anatomyOf } from "../../refinements/explain/counterexample.ts";
import { causeText, classText } from "../audit/render.ts";
import { type Content, html, type Markup } from "./markup.ts";
import { errorPlot, failureMap, numberLinePlot } from "./plots.ts";
import { rowsOf } from "./wording.ts";

const MAX_COUNTEREXAMPLES = 2;

type Word = Anatomy["words"][number];

/** The fields of a word, with the bits that differ from `other` marked. */
function bitFields({ fields }: Word, other?: Word): Markup {
  const otherBits = other?.fields.map(({ bits }) => bits).join("");
  let index = 0;
  const marked = (bit: string): Content =>
    otherBits === undefined || otherBits[index++] === bit ? bit : html`<mark>${bit}</mark>`;
  return html`${fields.map(({ name, bits }) => html`<span>${[...bits].map(marked)}<small>${name}</small></span>`)}`;
}

function counterexampleFigure(result: Result, example: Counterexample): Markup {
  const anatomy = anatomyOf(result, example);
  const wordNamed = (wanted: string): Word | undefined => anatomy?.words.find(({ name }) => name === wanted);
  const rows = rowsOf(example).map(([name, text, value]) => {
    const word = wordNamed(name);
    const bits = word && bitFields(word, name === "got" ? wordNamed("expected") : undefined);
    return html`<tr><th scope="row">${name}</th><td><code>${text}</code></td><td>${value || word?.value}</td><td class="bits">${bits}</td></tr>`;
  });
  const line = anatomy?.line ?? [];
  const values = line
    .filter(({ role }) => role !== "got" && role !== "expected")
    .map(({ role, value }) => html`<dt>${role}</dt><dd>${value}</dd>`);
  return html`${example.line && html`<p>Line ${example.line}</p>`}
<div class="scroll" tabindex="0"><table>${rows}</table></div>${example.note && html`<p>${example.note}</p>`}
${line.length > 0 && html`<div class="figures">${numberLinePlot(line)}<div><dl>${values}</dl></div></div>`}`;
}

function diagnosisFigures({ explanation, classes, plot, regressionTest }: Diagnosis): Markup {
  return html`${explanation && html`<p><strong>Diagnosis.</strong> ${causeText(explanation)}</p>`}
<ul>${classes.map((failure) => html`<li>${classText(failure)}</li>`)}</ul>
<div class="figures">${plot.cells.length > 0 && failureMap(plot)}${plot.errors.length > 0 && errorPlot(plot)}</div>
<details><summary>A regression test</summary><pre><code>${regressionTest}</code></pre></details>`;
}

export function findingFigures(result: Result): Markup {
  const { diagnosis, counterexamples = [] } = result as AuditResult;
  const examples = diagnosis?.classes.length
    ? diagnosis.classes.map(({ example }) => example)
    : counterexamples;
  const shown = examples.slice(0, result.expect ? 1 : MAX_COUNTEREXAMPLES);
  return html`${diagnosis && diagnosisFigures(diagnosis)}${shown.map((example) => counterexampleFigure(result, example))}`;
}
