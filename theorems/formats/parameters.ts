// The other claims hold of whatever a name stands for. This one says what it must stand for.
import { oneOf } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { contextOf } from "../../spec/core/context.ts";
import { finite, infinity, type Value } from "../../spec/core/value.ts";
import { formatNamed } from "../../spec/formats.ts";
import { type Exact, equal, mul, power, rational } from "../../spec/numerics/exact.ts";

const name = "format-parameters";
const statement = "Each named format has its published width, largest number and least positive number.";

const two = (exponent: number, times = 1n): Exact => rational(times, 1n, exponent);
const ten = (exponent: number, times = 1n): Exact => mul(rational(times), power(10, exponent));

/** From IEEE 754, the OCP 8-bit and MX specifications, the Posit Standard and P3109; the last rows from the names. */
const PUBLISHED: Readonly<Record<string, readonly [width: number, largest: Exact, least: Exact]>> = {
  binary16: [16, two(0, 65504n), two(-24)],
  binary32: [32, two(104, 2n ** 24n - 1n), two(-149)],
  binary64: [64, two(971, 2n ** 53n - 1n), two(-1074)],
  binary128: [128, two(16271, 2n ** 113n - 1n), two(-16494)],
  binary256: [256, two(261907, 2n ** 237n - 1n), two(-262378)],
  extf80: [80, two(16320, 2n ** 64n - 1n), two(-16445)],
  bfloat16: [16, two(120, 255n), two(-133)],
  tf32: [19, two(117, 2047n), two(-136)],
  e5m2: [8, two(0, 57344n), two(-16)],
  e4m3fn: [8, two(0, 448n), two(-9)],
  e4m3fnuz: [8, two(0, 240n), two(-10)],
  e5m2fnuz: [8, two(0, 57344n), two(-17)],
  e3m2fn: [6, two(0, 28n), two(-4)],
  e2m3fn: [6, two(-1, 15n), two(-3)],
  e2m1fn: [4, two(0, 6n), two(-1)],
  e8m0: [8, two(127), two(-127)],
  "decimal32-bid": [32, ten(90, 10n ** 7n - 1n), ten(-101)],
  "decimal32-dpd": [32, ten(90, 10n ** 7n - 1n), ten(-101)],
  "decimal64-bid": [64, ten(369, 10n ** 16n - 1n), ten(-398)],
  "decimal64-dpd": [64, ten(369, 10n ** 16n - 1n), ten(-398)],
  "decimal128-bid": [128, ten(6111, 10n ** 34n - 1n), ten(-6176)],
  "decimal128-dpd": [128, ten(6111, 10n ** 34n - 1n), ten(-6176)],
  posit8: [8, two(24), two(-24)],
  posit16: [16, two(56), two(-56)],
  posit32: [32, two(120), two(-120)],
  posit64: [64, two(248), two(-248)],
  binary8p3se: [8, two(0, 49152n), two(-17)],
  binary8p4se: [8, two(0, 224n), two(-10)],
  binary8p4sf: [8, two(0, 240n), two(-10)],
  bool: [1, two(0), two(0)],
  i32: [32, two(0, 2147483647n), two(0)],
  ui32: [32, two(0, 4294967295n), two(0)],
  fixed16f15: [16, two(-15, 32767n), two(-15)],
  ufixed8f8: [8, two(-8, 255n), two(-8)],
  fixed32d2: [32, ten(-2, 2147483647n), ten(-2)],
  log4b2: [4, two(3), two(-3)],
  log4b3over2: [4, rational(27n, 8n), rational(8n, 27n)],
};

function is(value: Value, wanted: Exact): boolean {
  return value.kind === "finite" && equal(value, wanted);
}

function isAsPublished(formatName: string, parameter: "width" | "largest" | "least"): boolean {
  const format = formatNamed(formatName);
  const [width, largest, least] = PUBLISHED[formatName];
  if (parameter === "width") return format.width === width;
  const upward = (value: Value): Value =>
    format.decode(format.quantize(value, contextOf({ rounding: "rup", saturate: "finite" })).word);
  if (parameter === "least") return is(upward(finite(mul(least, two(-8)))), least);
  // A posit has no rounding of infinity, but clamps every number.
  return is(upward(format.family === "posit" ? finite(mul(largest, two(8))) : infinity(false)), largest);
}

export const formatParameters = suite({
  name,
  statement,
  obligations: () =>
    Object.keys(PUBLISHED).map((format) => ({
      format,
      engine: "exhaustive",
      build: () =>
        theorem({
          name,
          statement,
          forall: { parameter: oneOf(["width", "largest", "least"]) },
          holds: ({ parameter }) => isAsPublished(format, parameter),
        }),
    })),
});
