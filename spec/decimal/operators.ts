// A decimal format's operations on words. Those that depend on values alone, such as `lt`, are shared with other families.
import { INEXACT } from "../core/flags.ts";
import type { Format, Operator } from "../core/format.ts";
import { BOOL, I32, integerValue } from "../integer/format.ts";
import { pow2 } from "../numerics/integer.ts";
import { datumOf, wordOf } from "./codec.ts";
import { type Datum, leadingExponent } from "./datum.ts";
import { remainder, sameQuantum, scaleBy, toIntegral } from "./further.ts";
import type { DecimalLayout } from "./layout.ts";
import { binary, DATUM_OPERATIONS, type DatumOperation, unary } from "./operations.ts";
import { compareTotal, extremum } from "./order.ts";
import { fitDatum } from "./round.ts";

function extrema(side: "min" | "max"): Record<string, DatumOperation> {
  return {
    [`${side}imum`]: binary(extremum(side === "max", false, "none")),
    [`${side}imumNumber`]: binary(extremum(side === "max", false, "all")),
    [`${side}imumMagnitude`]: binary(extremum(side === "max", true, "none")),
    [`${side}imumMagnitudeNumber`]: binary(extremum(side === "max", true, "all")),
    [`${side}Num`]: DATUM_OPERATIONS[side],
    [`${side}NumMag`]: DATUM_OPERATIONS[`${side}mag`],
  };
}

/** The operations that take datums of the format to one. */
export const ON_DATUMS: Readonly<Record<string, DatumOperation>> = {
  add: DATUM_OPERATIONS.add,
  sub: DATUM_OPERATIONS.subtract,
  mul: DATUM_OPERATIONS.multiply,
  div: DATUM_OPERATIONS.divide,
  sqrt: DATUM_OPERATIONS.squareroot,
  fma: DATUM_OPERATIONS.fma,
  quantize: DATUM_OPERATIONS.quantize,
  rem: binary(remainder("rne", false)),
  roundToInt: unary((x, range, context) => {
    const integral = toIntegral(x, range, context);
    const { datum, flags } = fitDatum(integral.datum, range, context);
    return { datum, flags: flags | (context.exact ? integral.flags : integral.flags & ~INEXACT) };
  }),
  nextUp: DATUM_OPERATIONS.nextplus,
  nextDown: DATUM_OPERATIONS.nextminus,
  logB: DATUM_OPERATIONS.logb,
  canonical: DATUM_OPERATIONS.copy,
  ...extrema("min"),
  ...extrema("max"),
};

/** These change only the sign bit, so a word that is not canonical stays so. */
function signOperators(signBit: bigint): Record<string, Operator> {
  const operator = (arity: number, sign: (words: readonly bigint[]) => bigint): Operator => ({
    arity,
    apply: (words) => ({ word: (words[0] & ~signBit) | (sign(words) & signBit), flags: 0 }),
  });
  return {
    copy: operator(1, ([a]) => a),
    negate: operator(1, ([a]) => ~a),
    abs: operator(1, () => 0n),
    copySign: operator(2, ([, b]) => b),
  };
}

function predicates(layout: DecimalLayout): Record<string, Operator> {
  const operator = (arity: number, test: (operands: Datum[], word: bigint) => boolean): Operator => ({
    arity,
    result: BOOL,
    apply(words) {
      const operands = words.map((word) => datumOf(layout, word));
      return { word: BigInt(test(operands, words[0])), flags: 0 };
    },
  });
  const ofSize = (normal: boolean): Operator =>
    operator(
      1,
      ([x]) =>
        x.kind === "finite" &&
        x.coefficient > 0n &&
        leadingExponent(x) >= layout.range.minExponent === normal,
    );
  return {
    totalOrder: operator(2, ([x, y]) => compareTotal(x, y) <= 0),
    sameQuantum: operator(2, ([x, y]) => sameQuantum(x, y)),
    isCanonical: operator(1, ([x], word) => wordOf(layout, x) === word),
    isNormal: ofSize(true),
    isSubnormal: ofSize(false),
  };
}

export function decimalOperators(format: Format, layout: DecimalLayout): Record<string, Operator> {
  const onWords = ({ arity, apply }: DatumOperation): Operator => ({
    arity,
    apply(words, context) {
      const operands = words.map((word) => datumOf(layout, word));
      const { datum, flags } = apply(operands, layout.range, context);
      return { word: wordOf(layout, datum), flags };
    },
  });
  return {
    ...Object.fromEntries(Object.entries(ON_DATUMS).map(([name, operation]) => [name, onWords(operation)])),
    scaleB: {
      arity: 2,
      operands: [format, I32],
      apply: ([a, n], context) => onWords(unary(scaleBy(Number(integerValue(I32, n))))).apply([a], context),
    },
    ...signOperators(pow2(layout.width - 1)),
    ...predicates(layout),
  };
}
