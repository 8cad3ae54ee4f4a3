// The quick way to read a program's output, for when all of its lines are alike and padded as TestFloat pads them.
import { limbCount } from "../../impl/batch.ts";
import type { Operation } from "../../spec/core/format.ts";
import { type Column, digitsOf, FLAGS } from "../vectors/cells.ts";
import { PlainLines } from "../vectors/plain-lines.ts";
import type { Answers, Batch } from "./implementation.ts";

/** The one layout whose columns have the widths of those in `line`, if there is just one. */
function layoutOf({ operands, result }: Operation, line: string): Column[] | undefined {
  const widths = String(
    line
      .trim()
      .split(" ")
      .map((cell) => cell.length),
  );
  const layouts = [[result], [result, FLAGS], [...operands, result], [...operands, result, FLAGS]];
  const fitting = layouts.filter((columns) => String(columns.map(digitsOf)) === widths);
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** Reads the answers to the cases from `start`, and says whether it could read them all. Requires a line for each. */
export function readPlainAnswers(
  operation: Operation,
  output: string,
  batch: Batch,
  start: number,
  answers: Answers,
): boolean {
  const layout = layoutOf(operation, output.slice(0, output.indexOf("\n")));
  if (layout === undefined) return false;
  const reader = new PlainLines(layout);
  const bytes = Buffer.from(output, "latin1");
  const hasFlags = layout.at(-1) === FLAGS;
  const repeated = layout.length - (hasFlags ? 2 : 1);
  for (let at = 0, row = start; at < bytes.length; row += reader.count) {
    at = reader.fill(bytes, at);
    if (reader.count === 0) return false;
    const [columns, limbs] = [reader.columns, layout.map(limbCount)];
    const read = (k: number): Uint32Array => columns[k].subarray(0, reader.count * limbs[k]);
    for (let k = 0; k < repeated; k++) {
      if (!read(k).every((limb, i) => limb === batch.operands[k][row * limbs[k] + i])) return false;
    }
    answers.results.set(read(repeated), row * limbs[repeated]);
    if (hasFlags) answers.flags.set(read(repeated + 1), row);
  }
  return true;
}
