import { suite } from "../../checker/suite.ts";
import { order } from "../../spec/core/arithmetic.ts";
import { isSignalling, type Value } from "../../spec/core/value.ts";
import { operationNames } from "../../spec/operations.ts";
import { onPairs, wordOf } from "./instances.ts";

const name = "ieee-extrema";
const statement =
  "Each minimum and maximum gives the operand that is extreme by value or by magnitude. " +
  "A NaN gives way to a number in minimumNumber and its kin, and if it is quiet in minNum and its kin.";

/** The value that the operation must give, or undefined for a NaN. */
function extreme(op: string, x: Value, y: Value): Value | undefined {
  if (x.kind === "nan" || y.kind === "nan") {
    const givesWay = op.endsWith("Number") || (/^m..Num/.test(op) && !isSignalling(x) && !isSignalling(y));
    return givesWay ? [x, y].find(({ kind }) => kind !== "nan") : undefined;
  }
  const byMagnitude = op.includes("Mag") && order({ ...x, negative: false }, { ...y, negative: false });
  return ((byMagnitude || order(x, y)) === -1) === op.startsWith("min") ? x : y;
}

export const extrema = suite({
  name,
  statement,
  obligations: (selection) =>
    onPairs(selection, { name, statement }, (format) => {
      const names = operationNames(format).filter((op) => /^(min|max)(imum|Num)/.test(op));
      const operations = names.map((op) => ({ op, apply: wordOf(format, op) }));
      return {
        holds: ({ a, b }) =>
          operations.every(({ op, apply }) => {
            const got = format.decode(apply(a, b));
            const wanted = extreme(op, format.decode(a), format.decode(b));
            return wanted === undefined ? got.kind === "nan" : order(got, wanted) === 0;
          }),
      };
    }),
});
