// How a result is put into words, the same in HTML, Markdown, JUnit and test failures.
import { type Counterexample, exitStatus, type Result } from "../../checker/result.ts";
import { MARKS, tally } from "./matrix.ts";

/** Which instance of its claim a result is, such as "binary16 add rne, word". */
export function instanceOf({ implementation, file, format, op, rounding, backend, part }: Result): string {
  const operation = file ?? [format, op, rounding].filter(Boolean).join(" ");
  return [implementation, operation, backend, part].filter(Boolean).join(", ");
}

export function verdictOf({ verdict, expect }: Result): string {
  if (expect === undefined) return verdict;
  return verdict === "refuted" ? "refuted, as expected" : `${verdict}, but it should be refuted`;
}

export function count(n: number, noun: string): string {
  return `${n.toLocaleString("en-US")} ${n === 1 ? noun : noun.replace(/y$/, "ie").concat("s")}`;
}

/** Cases, failures, queries and whatever else was counted. */
export function countsOf({ cases, failures, queries, declined, skipped, seed }: Result): string {
  return [
    count(cases, "case"),
    failures > 0 && count(failures, "failure"),
    queries && count(queries, "query"),
    declined && `${declined.toLocaleString("en-US")} declined`,
    skipped && `${skipped.toLocaleString("en-US")} skipped`,
    seed !== undefined && `seed ${seed}`,
  ]
    .filter(Boolean)
    .join(", ");
}

/** The rows of a counterexample: a name, its word or text, and its value where one is known. */
export function rowsOf({ inputs, got, expected, values }: Counterexample): [string, string, string][] {
  return [...Object.entries(inputs), ["got", got], ["expected", expected]].flatMap(([name, text]) =>
    name === undefined || text === undefined
      ? []
      : [[name, text, values && Object.hasOwn(values, name) ? values[name] : ""]],
  );
}

export function counterexampleText(example: Counterexample): string {
  const rows = rowsOf(example).map(([name, text, value]) => `${name.padEnd(9)} ${text}  ${value}`.trimEnd());
  return [example.line && `line ${example.line}`, ...rows, example.note].filter(Boolean).join("\n");
}

/** Why a result did not pass, with its first counterexample and the command that replays it. */
export function failureText(result: Result): string {
  const example = result.counterexamples?.[0];
  return [
    `${[result.claim, instanceOf(result)].filter(Boolean).join(", ")}: ${verdictOf(result)} (${countsOf(result)})`,
    result.reason,
    example && counterexampleText(example),
    result.replay && `replay: ${result.replay}`,
  ]
    .filter(Boolean)
    .join("\n");
}

export function secondsOf({ seconds, cached }: Result): string {
  return `${seconds.toFixed(seconds < 10 ? 2 : 0)} s${cached ? ", cached" : ""}`;
}

/** A function's text with the indentation of its place in the file removed. */
function dedented(text: string): string {
  const [first, ...rest] = text.split("\n");
  const indent = Math.min(...rest.filter((line) => line.trim() !== "").map((line) => line.search(/\S/)));
  return [first, ...rest.map((line) => line.slice(indent))].join("\n");
}

/** The hypotheses and the conclusion, as they ran. */
export function sourceOf({ source }: Result): string | undefined {
  return (
    source && `${source.given ? `given: ${dedented(source.given)}\n` : ""}holds: ${dedented(source.holds)}`
  );
}

/** What is known about one result, as names and texts. */
export function factsOf(result: Result): [string, string][] {
  const skips = Object.entries(result.skipReasons ?? {}).map(([reason, total]) => `${total}: ${reason}`);
  const facts = {
    Domain: result.domain,
    Engine: result.engine,
    Counts: countsOf(result),
    Time: secondsOf(result),
    "Rests on": result.lemmas?.map(({ claim, verdict }) => `${claim} (${verdict})`).join(", "),
    Skipped: skips.join("; "),
    Reason: result.reason,
  };
  return Object.entries(facts).flatMap(([name, text]) => (text ? [[name, text]] : []));
}

export function summaryOf(results: readonly Result[]): string {
  const outcome = { 0: "Passed", 1: "Failed", 3: "Not decided" }[exitStatus(results)];
  const marks = tally(results).map(
    ([mark, total]) => `${total.toLocaleString("en-US")} ${MARKS[mark].meaning}`,
  );
  const cases = results.reduce((sum, result) => sum + result.cases, 0);
  return `${outcome}. ${count(results.length, "result")} from ${count(cases, "case")}${marks.length ? ": " : ""}${marks.join("; ")}.`;
}
