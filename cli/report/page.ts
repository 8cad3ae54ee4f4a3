// Results as one self-contained page: no script, and nothing fetched.
import type { Result } from "../../checker/result.ts";
import { badge } from "./badge.ts";
import { claimSection } from "./claim-section.ts";
import { html, Markup } from "./markup.ts";
import { byClaim, MARKS, type Mark, type Matrix, matrixOf, tally } from "./matrix.ts";
import { STYLE } from "./style.ts";
import { summaryOf } from "./wording.ts";

/** Beyond this many columns, a cell has room for its most urgent mark alone. */
const ROOMY_COLUMNS = 10;

function cell(results: readonly Result[], isDense: boolean): Markup {
  const marks = tally(results);
  const title = marks.map(([mark, count]) => `${count} ${MARKS[mark].meaning}`).join(", ");
  const shown = isDense
    ? marks.slice(0, 1).map(([mark]) => badge(mark))
    : marks.map(([mark, count]) => badge(mark, count));
  return marks.length === 0 ? html`<td></td>` : html`<td title="${title}">${shown}</td>`;
}

function matrixTable({ columns, rows }: Matrix): Markup {
  const isDense = columns.length > ROOMY_COLUMNS;
  const body = rows.map(
    ({ claim, cells }, i) =>
      html`<tr><th scope="row"><a href="#claim-${i}">${claim}</a></th>${cells.map((own) => cell(own, isDense))}</tr>\n`,
  );
  return html`${isDense && html`<p class="soft">Each cell shows the weakest of its verdicts.</p>`}
<div class="scroll" tabindex="0"><table class="matrix${isDense && " dense"}">
<thead><tr><th>Claim</th>${columns.map((column) => html`<th scope="col">${column}</th>`)}</tr></thead>
<tbody>${body}</tbody></table></div>`;
}

export function reportPage(results: readonly Result[]): string {
  const legend = (Object.keys(MARKS) as Mark[]).map((mark) => html`${badge(mark, MARKS[mark].meaning)} `);
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>floatcheck report</title><style>${new Markup(STYLE)}</style></head>
<body><header><h1>floatcheck report</h1><p>${summaryOf(results)}</p><p>${legend}</p></header>
<main><h2>By backend</h2>${matrixTable(matrixOf(results, "backend"))}
<h2>By format</h2>${matrixTable(matrixOf(results, "format"))}
<h2>Claims</h2>
${[...byClaim(results)].map(([claim, own], i) => claimSection(`claim-${i}`, claim, own))}</main></body></html>
`.text;
}
