// Conversion between binary layouts: the source's unpacking step, then the target's rounding step.
import { INVALID } from "../../spec/core/flags.ts";
import { MAGNITUDE, SIGN } from "./bits.ts";
import { classifier, INFINITE, SIGNALLING, type Writer, ZERO } from "./codes.ts";
import { longFields } from "./long/fields.ts";
import type { LongCore } from "./long/unit.ts";
import type { Shape } from "./shape.ts";
import { shortFields } from "./short/fields.ts";
import type { ShortCore } from "./short/unit.ts";

type PairConversion = (high: number, low: number) => number;

/** Converts a zero, an infinity or a NaN. */
export function specialConverter(source: Shape, target: Shape & Writer): PairConversion {
  const { kindOf } = classifier(source);
  const { zero, infinity, nan } = target;
  const { policy, exponentBits: from } = source;
  const { exponentBits: to } = target;
  return (high, low) => {
    const kind = kindOf(high, low);
    const sign = high & SIGN;
    if (kind === ZERO) return zero(sign, 0);
    if (kind === INFINITE) return infinity(sign, 0);
    if (policy !== "ieee") return nan(policy === "fnuz" ? 0 : sign, 0, 0);
    // The payload keeps its place at the head of the fraction.
    const fractionHigh = ((high << from) | (low >>> (32 - from))) & MAGNITUDE;
    const movedLow = ((low << from) >>> to) | (fractionHigh << (32 - to));
    return nan(sign | (fractionHigh >> to), movedLow, kind === SIGNALLING ? INVALID : 0);
  };
}

export function shortConverter(source: Shape, target: ShortCore): (word: number) => number {
  const { isOrdinary, exponentOf, significandOf } = shortFields(source);
  const { roundWhole } = target;
  const special = specialConverter(source, target);
  const offset = target.bias - source.bias - source.precision + 1;
  return (word) => {
    if (!isOrdinary(word)) return special(word, 0);
    const exponent = exponentOf(word);
    return roundWhole(word & SIGN, exponent + offset, significandOf(word, exponent));
  };
}

export function longConverter(source: Shape, target: LongCore): PairConversion {
  const { isOrdinary, exponentOf, significandHigh, significandLow } = longFields({
    ...source,
    ...classifier(source),
  });
  const { roundPair } = target;
  const special = specialConverter(source, target);
  const offset = target.bias - source.bias;
  return (high, low) => {
    if (!isOrdinary(high, low)) return special(high, low);
    const exponent = exponentOf(high);
    return roundPair(
      high & SIGN,
      exponent + offset,
      significandHigh(high, low, exponent),
      significandLow(low),
    );
  };
}
