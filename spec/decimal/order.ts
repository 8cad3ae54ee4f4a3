// Comparing datums, and choosing the larger or the smaller.
import { INVALID } from "../core/flags.ts";
import { type Binary, propagate } from "./arithmetic.ts";
import { coefficientAt, type Datum, type DecimalNaN, isZeroDatum, leadingExponent } from "./datum.ts";
import { fitDatum } from "./round.ts";

type Ordered = Exclude<Datum, DecimalNaN>;

function signOfDifference(a: number | bigint, b: number | bigint): number {
  return Number(a > b) - Number(a < b);
}

function compareMagnitudes(x: Ordered, y: Ordered): number {
  if (x.kind === "infinite" || y.kind === "infinite")
    return Number(y.kind === "finite") - Number(x.kind === "finite");
  if (isZeroDatum(x) || isZeroDatum(y)) return signOfDifference(x.coefficient, y.coefficient);
  const quantum = Math.min(x.quantum, y.quantum);
  return (
    signOfDifference(leadingExponent(x), leadingExponent(y)) ||
    signOfDifference(coefficientAt(x, quantum), coefficientAt(y, quantum))
  );
}

/** The sign of x - y. The members of a cohort are equal, and so are all zeros. */
export function compareValues(x: Ordered, y: Ordered): number {
  if (isZeroDatum(x) && isZeroDatum(y)) return 0;
  if (x.negative !== y.negative) return x.negative ? -1 : 1;
  return x.negative ? compareMagnitudes(y, x) : compareMagnitudes(x, y);
}

/** IEEE 754's total order with signs ignored: by value, then by quantum; then signalling NaNs, then quiet ones. */
export function compareTotalMagnitudes(x: Datum, y: Datum): number {
  if (x.kind === "nan" && y.kind === "nan") {
    return Number(y.signalling) - Number(x.signalling) || signOfDifference(x.payload, y.payload);
  }
  if (x.kind === "nan" || y.kind === "nan") return x.kind === "nan" ? 1 : -1;
  const inCohort = x.kind === "finite" && y.kind === "finite" ? signOfDifference(x.quantum, y.quantum) : 0;
  return compareMagnitudes(x, y) || inCohort;
}

export function compareTotal(x: Datum, y: Datum): number {
  if (x.negative !== y.negative) return x.negative ? -1 : 1;
  return x.negative ? compareTotalMagnitudes(y, x) : compareTotalMagnitudes(x, y);
}

/** The larger or smaller operand, with equal values told apart by the total order. `ignored` NaNs give way to a number. */
export function extremum(largest: boolean, byMagnitude: boolean, ignored: "none" | "quiet" | "all"): Binary {
  return (x, y, range, context) => {
    if (x.kind !== "nan" && y.kind !== "nan") {
      const order = (byMagnitude && compareMagnitudes(x, y)) || compareTotal(x, y);
      return fitDatum(order > 0 === largest ? x : y, range, context);
    }
    const nan = propagate([x, y], range, context);
    const givesWay = ignored === "all" || (ignored === "quiet" && nan.flags !== INVALID);
    if (!givesWay || x.kind === y.kind) return nan;
    const { datum, flags } = fitDatum(x.kind === "nan" ? y : x, range, context);
    return { datum, flags: flags | nan.flags };
  };
}
