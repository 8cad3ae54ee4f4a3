// Operations on datums of any precision and range, under the names of the decimal arithmetic specification.
import type { Context } from "../core/context.ts";
import { INEXACT, INVALID } from "../core/flags.ts";
import * as arithmetic from "./arithmetic.ts";
import { type Datum, type DatumOutcome, decimal, type Range } from "./datum.ts";
import * as further from "./further.ts";
import { compareTotal, compareTotalMagnitudes, compareValues, extremum } from "./order.ts";

export interface DatumOperation {
  readonly arity: number;
  apply(operands: readonly Datum[], range: Range, context: Context): DatumOutcome;
}

export function unary(operation: arithmetic.Unary): DatumOperation {
  return { arity: 1, apply: ([x], range, context) => operation(x, range, context) };
}

export function binary(operation: arithmetic.Binary): DatumOperation {
  return { arity: 2, apply: ([x, y], range, context) => operation(x, y, range, context) };
}

function answer(judge: (x: Datum, y: Datum) => number): DatumOperation {
  return binary((x, y) => ({ datum: further.integerDatum(judge(x, y)), flags: 0 }));
}

/** A comparison of values, whose result is -1, 0, 1 or NaN. `unordered` holds the flags that any NaN raises. */
function comparison(unordered: number): DatumOperation {
  return binary((x, y, range, context) => {
    if (x.kind !== "nan" && y.kind !== "nan")
      return { datum: further.integerDatum(compareValues(x, y)), flags: 0 };
    const { datum, flags } = arithmetic.propagate([x, y], range, context);
    return { datum, flags: flags | unordered };
  });
}

/** 0 + x or 0 - x. Unlike a copy, it rounds and signals. */
function fromZero(negates: (x: Datum) => boolean): DatumOperation {
  return unary((x, range, context) => {
    const zero = decimal(false, 0n, x.kind === "finite" ? x.quantum : 0);
    return (negates(x) ? arithmetic.subtract : arithmetic.add)(zero, x, range, context);
  });
}

function copy(arity: number, sign: (operands: readonly Datum[]) => boolean): DatumOperation {
  return { arity, apply: (operands) => ({ datum: { ...operands[0], negative: sign(operands) }, flags: 0 }) };
}

export const DATUM_OPERATIONS: Readonly<Record<string, DatumOperation>> = {
  add: binary(arithmetic.add),
  subtract: binary(arithmetic.subtract),
  multiply: binary(arithmetic.multiply),
  divide: binary(arithmetic.divide),
  squareroot: unary(arithmetic.squareRoot),
  fma: { arity: 3, apply: ([x, y, z], range, context) => arithmetic.fma(x, y, z, range, context) },
  quantize: binary(further.quantize),
  remaindernear: binary(further.remainder("rne", true)),
  remainder: binary(further.remainder("rtz", true)),
  divideint: binary(further.divideInteger),
  tointegralx: unary(further.toIntegral),
  tointegral: unary((x, range, context) => {
    const { datum, flags } = further.toIntegral(x, range, context);
    return { datum, flags: flags & ~INEXACT };
  }),
  min: binary(extremum(false, false, "quiet")),
  max: binary(extremum(true, false, "quiet")),
  minmag: binary(extremum(false, true, "quiet")),
  maxmag: binary(extremum(true, true, "quiet")),
  nextplus: unary(further.next(false)),
  nextminus: unary(further.next(true)),
  nexttoward: binary(further.nextToward),
  scaleb: binary(further.scaleB),
  logb: unary(further.logB),
  reduce: unary(further.reduce),
  compare: comparison(0),
  comparesig: comparison(INVALID),
  comparetotal: answer(compareTotal),
  comparetotmag: answer(compareTotalMagnitudes),
  samequantum: answer((x, y) => Number(further.sameQuantum(x, y))),
  plus: fromZero(() => false),
  minus: fromZero(() => true),
  abs: fromZero((x) => x.negative),
  copy: copy(1, ([x]) => x.negative),
  copyabs: copy(1, () => false),
  copynegate: copy(1, ([x]) => !x.negative),
  copysign: copy(2, ([, y]) => y.negative),
};
