import { sub, table } from "../../ir/arithmetic.ts";
import { le } from "../../ir/logic.ts";
import { constant, FALSE, type Term } from "../../ir/term.ts";
import { type Double, fromMagnitude, fromNumber, fromSigned, scaled, settled } from "../double/double.ts";
import { bigintValue, merge, numberValue, type Value } from "../values.ts";

function selectNumber(numbers: readonly number[], position: Term): Double {
  if (numbers.every((entry) => Number.isSafeInteger(entry) && !Object.is(entry, -0))) {
    return fromSigned(table(numbers.map(BigInt), position), FALSE);
  }
  const doubles = numbers.map(fromNumber);
  const column = (part: (x: Double) => Term): Term =>
    table(
      doubles.map((x) => part(x).lo),
      position,
    );
  const finite = fromMagnitude(
    column((x) => x.negative),
    column((x) => scaled(x).core),
    column((x) => scaled(x).exponent),
  );
  return settled({ ...finite, nan: column((x) => x.nan), infinite: column((x) => x.infinite) });
}

/** The value that `entry` gives at `index`. It is asked once for each integer in the index's range. */
export function select(index: Term, entry: (index: number) => Value): Value {
  const first = Number(index.lo);
  const entries = Array.from({ length: Number(index.hi - index.lo) + 1 }, (_, i) => entry(first + i));
  const position = sub(index, constant(first));
  if (entries.every((value) => typeof value === "number"))
    return numberValue(selectNumber(entries, position));
  if (entries.every((value) => typeof value === "bigint")) return bigintValue(table(entries, position));
  const among = (lo: number, hi: number): Value => {
    const middle = (lo + hi) >> 1;
    return lo === hi
      ? entries[lo]
      : merge(le(index, constant(first + middle)), among(lo, middle), among(middle + 1, hi));
  };
  return among(0, entries.length - 1);
}
