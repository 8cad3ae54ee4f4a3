import { type Result, standing } from "../../checker/result.ts";
import { badge } from "./badge.ts";
import { findingFigures } from "./finding.ts";
import { html, type Markup } from "./markup.ts";
import { byStatement, markOf, tally } from "./matrix.ts";
import { count, countsOf, factsOf, instanceOf, secondsOf, sourceOf, verdictOf } from "./wording.ts";

/** How many results of a statement are shown in full, with their pictures. The table has them all. */
const MAX_FINDINGS = 6;

function finding(result: Result): Markup {
  const facts = factsOf(result).map(([name, text]) => html`<dt>${name}</dt><dd>${text}</dd>`);
  return html`<div class="finding"><h4>${badge(markOf(result), verdictOf(result))} ${instanceOf(result)}</h4>
<dl>${facts}</dl>${findingFigures(result)}${result.replay && html`<pre><code>${result.replay}</code></pre>`}</div>`;
}

function instanceRow(result: Result): Markup {
  const lemmas = result.lemmas?.map(({ claim, verdict }) => `${claim} (${verdict})`).join(", ");
  return html`<tr><td>${badge(markOf(result), verdictOf(result))}</td><td>${instanceOf(result)}</td><td>${result.engine}</td>
<td>${result.domain}${lemmas && html`<br>Rests on ${lemmas}`}${result.reason && html`<br>${result.reason}`}</td>
<td>${countsOf(result)}</td><td>${secondsOf(result)}</td><td><code>${result.replay}</code></td></tr>\n`;
}

function statementPart(results: readonly Result[]): Markup {
  const [first] = results;
  const source = sourceOf(first);
  const notable = results.filter((result) => standing(result) !== "passed" || result.verdict === "refuted");
  const shown = results.length === 1 ? results : notable.slice(0, MAX_FINDINGS);
  const table = html`<details><summary>${count(results.length, "result")}</summary>
<div class="scroll" tabindex="0"><table class="instances"><thead><tr><th>Verdict</th><th>Instance</th><th>Engine</th>
<th>Domain</th><th>Counts</th><th>Time</th><th>Replay</th></tr></thead><tbody>${results.map(instanceRow)}</tbody></table></div></details>`;
  return html`${first.statement && html`<p>${first.statement}</p>`}${source && html`<pre><code>${source}</code></pre>`}
${shown.map(finding)}${shown.length < results.length && table}`;
}

/** One claim: each of its statements with the source that ran, what went wrong, and every instance. */
export function claimSection(id: string, claim: string, results: readonly Result[]): Markup {
  const marks = tally(results).map(([mark, total]) => badge(mark, total));
  return html`<section class="claim" id="${id}"><h3>${claim} ${marks}</h3>${byStatement(results).map(statementPart)}</section>\n`;
}
