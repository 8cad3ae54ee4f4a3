import { bool, int } from "../../checker/domain.ts";
import { type Obligation, type Selection, suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { isShort } from "../../impl/word/short/unit.ts";
import { shortUnitOf } from "../../impl/word/units.ts";
import { asWords, type Operands } from "../../refinements/operands.ts";
import { contextFor, formatsOf, samplesFor } from "../../refinements/selection.ts";
import { type Descriptor, gridOf } from "../../spec/binary/descriptor.ts";
import { type BinaryFormat, isBinary } from "../../spec/binary/format.ts";
import { type Finite, finite, type Value } from "../../spec/core/value.ts";
import { abs, compare, dyadic, type Exact, power, scale, sub } from "../../spec/numerics/exact.ts";
import { roundToGrid, ulp } from "../../spec/numerics/grid.ts";
import { expressionOf, isDefined } from "./expressions.ts";
import {
  type BinarySubject,
  binaryFormats,
  binarySubjects,
  engineFor,
  layoutsUpTo,
  obligation,
  valuesOf,
} from "./instances.ts";
import { onOperands } from "./on-operands.ts";
import { overReals, type Real, realAt } from "./reals.ts";

const name = "rounding-error";
const statement =
  "Rounding x to nearest moves it by at most half an ulp, and by at most 2^-P |x| where |x| is in the normal range.";

export function withinRelativeBound({ precision }: Descriptor, x: Exact, rounded: Exact): boolean {
  return compare(abs(sub(rounded, x)), scale(abs(x), -precision)) <= 0;
}

function withinBounds(layout: Descriptor, x: Exact, rounded: Value): boolean {
  if (rounded.kind !== "finite") return false;
  const isNormal = compare(abs(x), power(2, layout.minExponent)) >= 0;
  const withinHalfUlp = compare(abs(sub(rounded, x)), scale(ulp(gridOf(layout), x), -1)) <= 0;
  return withinHalfUlp && (!isNormal || withinRelativeBound(layout, x, rounded));
}

function isInRange(format: BinaryFormat, x: Exact): boolean {
  return compare(abs(x), format.decode(format.layout.maxFinite) as Finite) <= 0;
}

/** The bounds for the grid, which has no upper limit, and for the format's quantizer within its range. */
function onReals(selection: Selection, format: BinaryFormat): Obligation {
  const { layout } = format;
  const context = contextFor(selection, "rne");
  const build = (): Theorem<Real> =>
    theorem<Real>({
      name,
      statement,
      ...overReals(format),
      samples: samplesFor(selection, format, 1000),
      holds: (real) => {
        const x = realAt(format, real);
        const stored = format.decode(format.quantize(finite(x), context).word);
        const onGrid = finite(roundToGrid(gridOf(layout), x, context));
        return withinBounds(layout, x, onGrid) && (!isInRange(format, x) || withinBounds(layout, x, stored));
      },
    });
  const engine = format.width <= 16 && selection.engine !== "random" ? "exhaustive" : "random";
  return { format: format.name, rounding: "rne", backend: "reference", engine, build };
}

/** A backend is handed reals as quotients of two words. */
function onQuotients(subject: BinarySubject): Theorem<Operands> {
  const { format, operation, context, backend } = subject;
  const kernel = backend.kernel(operation, context);
  const val = valuesOf(format);
  const exactly = expressionOf(operation);
  return theorem<Operands>({
    name,
    statement,
    ...onOperands(subject, kernel),
    domain: `every quotient of two finite ${format.name} values that is within the format's range`,
    given: (operands) => {
      const values = asWords(operands).map(val);
      return isDefined(operation, values) && isInRange(format, exactly(values));
    },
    holds: ({ a, b }) =>
      withinBounds(format.layout, exactly([val(a), val(b)]), val(kernel.apply([a, b]).word)),
  });
}

/** Digits times a power of two, handed to the step that rounds every result of the word kernels. */
function onRoundingKernel(selection: Selection, format: BinaryFormat): Obligation {
  const { layout, width } = format;
  const { bias, precision, exponentBits } = layout;
  const build = (): Theorem => {
    const { roundPack } = shortUnitOf(layout, contextFor(selection, "rne"));
    const real = (negative: boolean, exponent: number, digits: number): Exact =>
      dyadic(negative, BigInt(digits), exponent - bias - precision - 1);
    return theorem({
      name,
      statement,
      domain: `every dyadic of ${precision + 2} bits from an eighth of the least subnormal to the largest number`,
      forall: {
        negative: bool(),
        exponent: int(-precision - 1, 2 ** exponentBits),
        digits: int(2 ** (precision + 1), 2 ** (precision + 2) - 1),
      },
      given: ({ negative, exponent, digits }) => isInRange(format, real(negative, exponent, digits)),
      holds: ({ negative, exponent, digits }) => {
        const word = roundPack(negative ? 1 << 31 : 0, exponent, digits) >>> (32 - width);
        return withinBounds(layout, real(negative, exponent, digits), format.decode(BigInt(word)));
      },
    });
  };
  return {
    format: format.name,
    rounding: "rne",
    backend: "word",
    part: "rounding kernel",
    engine: "smt",
    build,
  };
}

export const roundingError = suite({
  name,
  statement,
  paper: "Theorem 1",
  obligations: (selection) => [
    ...binaryFormats(selection, layoutsUpTo(8)).map((format) => onReals(selection, format)),
    ...binaryFormats(selection, [...layoutsUpTo(6), "e5m2"])
      .flatMap((format) => binarySubjects(selection, format, ["div"]))
      .filter(({ backend }) => backend.name !== "reference")
      .map((subject) => obligation(subject, engineFor(selection, subject), () => onQuotients(subject))),
    ...formatsOf(selection, { quick: ["binary16"], full: ["bfloat16", "binary32"] }, isBinary)
      .filter(({ layout }) => isShort(layout))
      .map((format) => onRoundingKernel(selection, format)),
  ],
});
