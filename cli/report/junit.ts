import { type Result, standing } from "../../checker/result.ts";
import { html, type Markup } from "./markup.ts";
import { byClaim } from "./matrix.ts";
import { failureText, instanceOf, verdictOf } from "./wording.ts";

/** An open result is an error and not a skip, so that CI does not show green for what was never decided. */
function testCase(result: Result): Markup {
  const name = [instanceOf(result) || result.claim, result.engine && `[${result.engine}]`]
    .filter(Boolean)
    .join(" ");
  const outcome = {
    passed: html`<system-out>${verdictOf(result)}</system-out>`,
    failed: html`<failure message="${verdictOf(result)}">${failureText(result)}</failure>`,
    open: html`<error message="${verdictOf(result)}">${failureText(result)}</error>`,
  }[standing(result)];
  return html`    <testcase classname="${result.claim}" name="${name}" time="${result.seconds.toFixed(3)}">${outcome}</testcase>\n`;
}

function totals(results: readonly Result[]): Markup {
  const standings = results.map(standing);
  const failures = standings.filter((one) => one === "failed").length;
  const errors = standings.filter((one) => one === "open").length;
  const seconds = results.reduce((sum, result) => sum + result.seconds, 0).toFixed(3);
  return html`tests="${results.length}" failures="${failures}" errors="${errors}" time="${seconds}"`;
}

/** Results as JUnit XML: a suite for each claim and a case for each result. */
export function junitXml(results: readonly Result[]): string {
  const suites = [...byClaim(results)].map(
    ([claim, own]) =>
      html`  <testsuite name="${claim}" ${totals(own)}>\n${own.map(testCase)}  </testsuite>\n`,
  );
  return html`<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="floatcheck" ${totals(results)}>\n${suites}</testsuites>\n`
    .text;
}
