// The operations where an operand is a zero, an infinity or a NaN. None of these results needs rounding.
import { DIVIDE_BY_ZERO, INVALID } from "../../spec/core/flags.ts";
import { SIGN } from "./bits.ts";
import { type Classifier, INFINITE, NAN, SIGNALLING, type Writer, ZERO } from "./codes.ts";
import { FLAGS, LOW, type Scratch, type Shape } from "./shape.ts";

/** Each requires an operand that is not ordinary. */
export interface SpecialCases {
  /** `flip` is SIGN to subtract b, and otherwise 0. */
  specialSum(aHigh: number, aLow: number, bHigh: number, bLow: number, flip: number): number;
  specialProduct(aHigh: number, aLow: number, bHigh: number, bLow: number): number;
  specialQuotient(aHigh: number, aLow: number, bHigh: number, bLow: number): number;
  /** Also takes a negative ordinary operand. */
  specialRoot(high: number, low: number): number;
  /** Does not take ordinary factors with a zero addend, whose product needs rounding. */
  specialFused(aHigh: number, aLow: number, bHigh: number, bLow: number, cHigh: number, cLow: number): number;
}

export function specialCases(parts: Shape & Classifier & Writer, out: Scratch): SpecialCases {
  const { kindOf, write, zero, cancelled, infinity, nan, invalid } = parts;
  const prefersSignalling = parts.context.convention === "arm";

  function propagate(aHigh: number, aLow: number, bHigh: number, bLow: number): number {
    const a = kindOf(aHigh, aLow);
    const b = kindOf(bHigh, bLow);
    const flags = ((a | b) & SIGNALLING) === 0 ? 0 : INVALID;
    const takesSecond = (a & NAN) === 0 || (prefersSignalling && b === SIGNALLING && a !== SIGNALLING);
    return takesSecond ? nan(bHigh, bLow, flags) : nan(aHigh, aLow, flags);
  }

  /** b, with its sign flipped by `flip`, plus a zero or an infinity of the given kind and sign. */
  function addToExtreme(kind: number, sign: number, bHigh: number, bLow: number, flip: number): number {
    const b = kindOf(bHigh, bLow);
    if ((b & NAN) !== 0) return propagate(bHigh, bLow, bHigh, bLow);
    const bSign = (bHigh ^ flip) & SIGN;
    if (b === kind && sign !== bSign) return kind === ZERO ? cancelled() : invalid();
    if (kind === INFINITE) return infinity(sign, 0);
    if (b === INFINITE) return infinity(bSign, 0);
    return b === ZERO ? zero(sign, 0) : write(bHigh ^ flip, bLow, 0);
  }

  function specialSum(aHigh: number, aLow: number, bHigh: number, bLow: number, flip: number): number {
    const a = kindOf(aHigh, aLow);
    const b = kindOf(bHigh, bLow);
    if (((a | b) & NAN) !== 0) return propagate(aHigh, aLow, bHigh, bLow);
    if (a === ZERO || a === INFINITE) return addToExtreme(a, aHigh & SIGN, bHigh, bLow, flip);
    return b === ZERO ? write(aHigh, aLow, 0) : infinity((bHigh ^ flip) & SIGN, 0);
  }

  function specialProduct(aHigh: number, aLow: number, bHigh: number, bLow: number): number {
    const kinds = kindOf(aHigh, aLow) | kindOf(bHigh, bLow);
    if ((kinds & NAN) !== 0) return propagate(aHigh, aLow, bHigh, bLow);
    if (kinds === (ZERO | INFINITE)) return invalid();
    const sign = (aHigh ^ bHigh) & SIGN;
    return (kinds & ZERO) === 0 ? infinity(sign, 0) : zero(sign, 0);
  }

  function specialQuotient(aHigh: number, aLow: number, bHigh: number, bLow: number): number {
    const a = kindOf(aHigh, aLow);
    const b = kindOf(bHigh, bLow);
    if (((a | b) & NAN) !== 0) return propagate(aHigh, aLow, bHigh, bLow);
    if (a === b) return invalid();
    const sign = (aHigh ^ bHigh) & SIGN;
    if (a === INFINITE) return infinity(sign, 0);
    return b === ZERO ? infinity(sign, DIVIDE_BY_ZERO) : zero(sign, 0);
  }

  function specialRoot(high: number, low: number): number {
    const kind = kindOf(high, low);
    if ((kind & NAN) !== 0) return propagate(high, low, high, low);
    if (kind === ZERO) return write(high, low, 0);
    return high < 0 ? invalid() : infinity(0, 0);
  }

  const specialFused: SpecialCases["specialFused"] = (aHigh, aLow, bHigh, bLow, cHigh, cLow) => {
    const factors = kindOf(aHigh, aLow) | kindOf(bHigh, bLow);
    if ((factors & NAN) === 0 && factors !== (ZERO | INFINITE)) {
      // An ordinary product meets only an infinity or a NaN here, which absorbs it as it would a zero.
      const kind = (factors & INFINITE) === 0 ? ZERO : INFINITE;
      return addToExtreme(kind, (aHigh ^ bHigh) & SIGN, cHigh, cLow, 0);
    }
    const productHigh = specialProduct(aHigh, aLow, bHigh, bLow);
    const productFlags = out[FLAGS];
    const high = propagate(productHigh, out[LOW], cHigh, cLow);
    out[FLAGS] |= productFlags;
    return high;
  };

  return { specialSum, specialProduct, specialQuotient, specialRoot, specialFused };
}
