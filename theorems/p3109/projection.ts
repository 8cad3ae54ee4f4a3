import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import type { Trial } from "../../refinements/families/trials.ts";
import { order } from "../../spec/core/arithmetic.ts";
import { type Context, SATURATIONS } from "../../spec/core/context.ts";
import { type Finite, finite, infinity, quietNaN, type Value } from "../../spec/core/value.ts";
import { type Exact, equal, floorLog2, withSign, ZERO } from "../../spec/numerics/exact.ts";
import { roundToGrid } from "../../spec/numerics/grid.ts";
import type { Rounding } from "../../spec/numerics/rounding.ts";
import { type P3109Layout, p3109Grid } from "../../spec/p3109/descriptor.ts";
import type { P3109Format } from "../../spec/p3109/format.ts";
import { deterministicModes, isInRange, onP3109 } from "./instances.ts";

const name = "p3109-projection";
const statement =
  "A result is the exact one rounded to the format's grid, with no upper limit, and then saturated as the report's table says.";

/** The generic theory's rounding, except that at precision 1 evenness is the exponent's, since every significand is 1. */
function onGrid(layout: P3109Layout, x: Exact, rounding: Rounding): Exact {
  const by = (mode: Rounding): Exact => roundToGrid(p3109Grid(layout), x, { rounding: mode });
  const parityDecides = rounding === "rto" || (rounding === "rne" && !equal(by("rna"), by("rnz")));
  if (layout.precision > 1 || !parityDecides) return by(rounding);
  const inner = by("rtz");
  const innerIsEven = inner.num === 0n || (floorLog2(inner) - layout.leastQuantum) % 2 === 1;
  return innerIsEven === (rounding === "rne") ? inner : by("raz");
}

/** The report's table, for a rounded value that is infinite or out of range. */
function saturated(format: P3109Format, { kind, negative }: Value, { rounding, saturate }: Context): Value {
  const { signed, extended, maxFinite } = format.layout;
  const extreme = finite(negative && !signed ? ZERO : withSign(format.decode(maxFinite) as Finite, negative));
  const hasInfinity = extended && (signed || !negative);
  const inward = kind === "finite" && (rounding === "rtz" || rounding === (negative ? "rup" : "rdn"));
  if (saturate === "finite" || inward) return extreme;
  if (saturate === "propagate") return kind === "infinite" && hasInfinity ? infinity(negative) : extreme;
  return hasInfinity ? infinity(negative) : quietNaN();
}

function projected(format: P3109Format, x: Value, context: Context): Value {
  if (x.kind !== "finite") return x.kind === "nan" ? x : saturated(format, x, context);
  const rounded = finite(onGrid(format.layout, x, context.rounding));
  return isInRange(format, rounded) ? rounded : saturated(format, rounded, context);
}

export const p3109Projection = suite({
  name,
  statement,
  paper: "Section 4.4",
  obligations: (selection) =>
    onP3109(
      selection,
      (format) =>
        deterministicModes(selection, format).flatMap((context) =>
          SATURATIONS.map((saturate) => ({ ...context, saturate })),
        ),
      (format, { setting, operation, context, values, exact, result }) => {
        const isConversion = operation.operands.length === 1;
        return theorem<Trial>({
          name,
          statement,
          ...setting,
          given: (trial) => isConversion || exact(trial) !== undefined,
          holds: (trial) => {
            const x = isConversion ? values(trial)[0] : finite(exact(trial) as Exact);
            const [got, expected] = [result(trial), projected(format, x, context(trial))];
            return expected.kind === "nan" ? got.kind === "nan" : order(got, expected) === 0;
          },
        });
      },
    ),
});
