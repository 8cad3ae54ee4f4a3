// A finite stand-in for "every value in a lane, at every scale".
import type { Level } from "../../checker/suite.ts";
import { distinctValues } from "../../refinements/families/values.ts";
import { contextOf } from "../../spec/core/context.ts";
import type { Format, Operation } from "../../spec/core/format.ts";
import { finite } from "../../spec/core/value.ts";
import type { BlockFormat } from "../../spec/mx/format.ts";
import { add, type Exact, mul, rational, scale, signOf, sub } from "../../spec/numerics/exact.ts";
import type { Listed } from "./instances.ts";

const QUARTERS = [0n, 1n, 2n, 3n].map((n) => rational(n, 4n));

function nearest(format: Format, x: Exact): bigint {
  return format.quantize(finite(x), contextOf({ saturate: "finite" })).word;
}

/** Operands of `quantizeAt`: the points fill the lanes of as many blocks as they need. */
function calls({ format, operands: [single] }: Operation, level: Level): bigint[][] {
  const { layout, lanes } = format as BlockFormat;
  const values = distinctValues(layout.element);
  const rungs = [scale(values[0], 1), ...values, scale(values[values.length - 1], 1)];
  const points = rungs
    .slice(1)
    .flatMap((high, i) => QUARTERS.map((t) => add(rungs[i], mul(sub(high, rungs[i]), t))));
  const scales = distinctValues(layout.scale).filter((unit) => signOf(unit) > 0);
  return (
    level === "full" ? scales : [scales[0], scales[scales.length >> 1], scales[scales.length - 1]]
  ).flatMap((unit) =>
    Array.from({ length: Math.ceil(points.length / lanes) }, (_, block) => [
      ...Array.from({ length: lanes }, (_, i) =>
        nearest(single, mul(points[(block * lanes + i) % points.length], unit)),
      ),
      nearest(layout.scale, unit),
    ]),
  );
}

export function everyLane(level: Level): Listed {
  const scales = level === "full" ? "every positive scale" : "the least, middle and largest scale";
  return {
    part: "every element",
    domain: `each element's value, each quarter of the way between and beyond the ends, times ${scales}, rounded to binary32`,
    calls: (operation) => calls(operation, level),
  };
}
