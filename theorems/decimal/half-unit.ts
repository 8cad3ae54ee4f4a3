import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import type { Trial } from "../../refinements/families/trials.ts";
import { OVERFLOW } from "../../spec/core/flags.ts";
import { ARITHMETIC } from "../../spec/core/format.ts";
import type { Finite, Value } from "../../spec/core/value.ts";
import { abs, add, compare, type Exact, mul, scale, signOf, sub } from "../../spec/numerics/exact.ts";
import { gradualGrid, ulp } from "../../spec/numerics/grid.ts";
import { onDecimal } from "./instances.ts";

const name = "decimal-half-unit";
const statement =
  "In rne and rna, a result that does not overflow is within half a unit of the decimal grid of the exact one.";

function isBetween(low: Exact, x: Exact, high: Exact): boolean {
  return compare(low, x) <= 0 && compare(x, high) <= 0;
}

export const decimalHalfUnit = suite({
  name,
  statement,
  paper: "Section 4.4",
  obligations: (selection) =>
    onDecimal(
      selection,
      ARITHMETIC,
      ({ range }, { setting, operation, values, exact, outcome, result }) => {
        const grid = gradualGrid(10, range.precision, range.leastQuantum);
        const isRoot = operation.name === "sqrt";
        const isRadicand = ([x]: readonly Value[]): boolean => x.kind === "finite" && signOf(x) >= 0;
        return theorem<Trial>({
          name,
          statement,
          ...setting,
          given: (trial) =>
            (isRoot ? isRadicand(values(trial)) : exact(trial) !== undefined) &&
            (outcome(trial).flags & OVERFLOW) === 0,
          holds: (trial) => {
            const rounded = result(trial);
            if (rounded.kind !== "finite") return false;
            // A root is compared through squares, on the grid at the result.
            const half = scale(ulp(grid, isRoot ? rounded : (exact(trial) as Exact)), -1);
            const [low, high] = [sub(rounded, half), add(rounded, half)];
            if (!isRoot) return isBetween(low, exact(trial) as Exact, high);
            return isBetween(mul(low, abs(low)), values(trial)[0] as Finite, mul(high, high));
          },
        });
      },
      ["rne", "rna"],
    ),
});
