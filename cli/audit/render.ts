// An audit's diagnosis for a person at a terminal.
import type { Counterexample } from "../../checker/result.ts";
import type { Cause, Diagnosis, FailureClass } from "../../refinements/audit/diagnosis.ts";
import { printable, wrap } from "../render/terminal.ts";
import { count } from "../report/wording.ts";

const INDENT = "    ";
/** Further classes get a line each, and no example. */
const MOST_SHOWN = 6;

export function causeText({ says, cases, exceptNaNs, options }: Cause): string {
  const tried = `all ${count(cases, "case")} tried${exceptNaNs ? " that have no NaN operand" : ""}`;
  return `It ${says}: that fits ${tried}.${options === undefined ? "" : ` If that is meant, audit with ${options}.`}`;
}

export function classText({ name, count: failures, worstUlps }: FailureClass): string {
  return `${name}: ${count(failures, "failure")}${worstUlps === undefined ? "" : `, up to ${worstUlps} ulp off`}`;
}

/** Stands in for a result's list of counterexamples. `exampleLines` lays out one of them. */
export function diagnosisLines(
  diagnosis: Diagnosis,
  width: number,
  exampleLines: (example: Counterexample) => string[],
): string[] {
  const { explanation, classes, unclassified, regressionTest } = diagnosis;
  const paragraph = (text: string): string[] => ["", ...wrap(text, width, INDENT)];
  return [
    ...(explanation === undefined ? [] : paragraph(`Diagnosis: ${causeText(explanation)}`)),
    ...classes
      .slice(0, MOST_SHOWN)
      .flatMap((each) => [
        ...paragraph(classText(each)),
        ...exampleLines(each.example).map((line) => `  ${line}`),
      ]),
    ...(classes.length > MOST_SHOWN
      ? ["", ...classes.slice(MOST_SHOWN).flatMap((each) => wrap(classText(each), width, INDENT))]
      : []),
    ...(unclassified === undefined
      ? []
      : paragraph(`Counted but not classified: ${count(unclassified, "failure")}.`)),
    ...paragraph("A regression test:"),
    ...regressionTest.split("\n").map((line) => `${INDENT}  ${printable(line)}`),
    "",
  ];
}
