import { InputError } from "../core/errors.ts";
import type { Family, Format } from "../core/format.ts";
import { finite, quietNaN, type Value } from "../core/value.ts";
import { rational, withSign, ZERO } from "../numerics/exact.ts";
import { codebookFormat } from "./codebook.ts";

/** Every value is listed, and the extreme ones have thousands of digits. */
const MAX_LOGARITHMIC_WIDTH = 12;

/** The sign and the exponent that a code holds, or undefined for zero and NaN, whose exponent field is 0. */
export function logarithmOf(
  width: number,
  code: number,
): { negative: boolean; exponent: number } | undefined {
  const signBit = 1 << (width - 1);
  const field = code % signBit;
  return field === 0 ? undefined : { negative: code >= signBit, exponent: field - signBit / 2 };
}

/** A sign bit and a biased integer k denote +-(num / den)^k. Code 0 is zero, and the sign bit alone is NaN. */
function logarithmicFormat(width: number, num: bigint, den: bigint): Format {
  const values = Array.from({ length: 1 << width }, (_, code): Value => {
    const logarithm = logarithmOf(width, code);
    if (logarithm === undefined) return code === 0 ? finite(ZERO) : quietNaN();
    const k = BigInt(Math.abs(logarithm.exponent));
    const magnitude = logarithm.exponent < 0 ? rational(den ** k, num ** k) : rational(num ** k, den ** k);
    return finite(withSign(magnitude, logarithm.negative));
  });
  const name = `log${width}b${num}${den === 1n ? "" : `over${den}`}`;
  return {
    ...codebookFormat(name, "logarithmic", { values, ties: "even-code" }),
    fields: () => [
      { name: "sign", width: 1 },
      { name: "exponent", width: width - 1 },
    ],
  };
}

export const logarithmicFamily: Family = {
  name: "logarithmic",
  pattern: "log<N>b<base>[over<denominator>]",
  examples: ["log4b2", "log8b2", "log8b9over8"],
  parse(name) {
    const match = /^log(\d{1,9})b(\d{1,4})(?:over(\d{1,4}))?$/.exec(name);
    if (match === null) return undefined;
    const [width, num, den] = [Number(match[1]), BigInt(match[2]), BigInt(match[3] ?? 1)];
    if (width < 3 || width > MAX_LOGARITHMIC_WIDTH) {
      throw new InputError(`No format is ${name}: the width runs from 3 to ${MAX_LOGARITHMIC_WIDTH}.`);
    }
    if (den === 0n || num <= den) throw new InputError(`No format is ${name}: the base must be above 1.`);
    return logarithmicFormat(width, num, den);
  },
};
