// Between datums and the values that all formats share.
import type { Value } from "../core/value.ts";
import { floorLog2 } from "../numerics/exact.ts";
import { type Datum, decimal } from "./datum.ts";
import { fromDeclets, toDeclets } from "./declets.ts";
import type { DecimalLayout } from "./layout.ts";
import { quotient } from "./round.ts";

/** A NaN's payload travels as its declets, so that a wider format appends digits and a narrower one drops the last. */
export function valueOfDatum({ trailingBits }: DecimalLayout, x: Datum): Value {
  if (x.kind === "infinite") return x;
  if (x.kind === "nan") return { ...x, payload: toDeclets(x.payload), payloadBits: trailingBits };
  const { negative, coefficient, quantum } = x;
  const fives = 5n ** BigInt(Math.abs(quantum));
  const [num, den] = quantum < 0 ? [coefficient, fives] : [coefficient * fives, 1n];
  return { kind: "finite", negative, num, den, exponent: quantum, quantum };
}

/** A datum that `fitDatum` treats as it would the value, whose preferred exponent is its own quantum or else 0. */
export function datumOfValue({ trailingBits, range }: DecimalLayout, x: Value): Datum {
  if (x.kind === "infinite") return x;
  if (x.kind === "nan") {
    const payload = fromDeclets((x.payload << BigInt(trailingBits)) >> BigInt(x.payloadBits));
    return { kind: "nan", negative: x.negative, signalling: false, payload };
  }
  const preferred = x.quantum ?? 0;
  if (x.num === 0n) return decimal(x.negative, 0n, preferred);
  // 2^4 > 10, so these values lie outside the range, and need not be written out in full.
  const [above, below] = [Math.max(range.maxExponent + 1, 0), Math.min(range.leastQuantum - 1, 0)];
  if (floorLog2(x) >= 4 * above) return decimal(x.negative, 1n, above);
  if (floorLog2(x) < 4 * below) return decimal(x.negative, 1n, below);
  const num = decimal(x.negative, x.num << BigInt(Math.max(x.exponent, 0)), 0);
  const den = decimal(false, x.den << BigInt(Math.max(-x.exponent, 0)), 0);
  return quotient(num, den, range.precision, preferred);
}
