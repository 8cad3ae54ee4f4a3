// docs/examples/formats/affine.ts
import { bits, theorem } from "floatcheck";
import { arithmetic } from "floatcheck/arithmetic";

const F = arithmetic("e8m15-ieee");
const PRECISION = 16;
/** Every value of F is a whole number of least subnormals, 2^-141. */
const SCALE = 141n;

const affine = (a: bigint, x: bigint, b: bigint): bigint =>
  F.fma(F.fromBits(a), F.fromBits(x), F.fromBits(b)).bits;
const number = (word: bigint): number => F.toNumber(F.fromBits(word));
const units = (word: bigint): bigint => BigInt(number(word) * 2 ** Number(SCALE));
const abs = (n: bigint): bigint => (n < 0n ? -n : n);

export const affineBound = theorem({
  name: "affine-bound",
  statement: "For finite operands and a finite result, affine(a, x, b) is within half an ulp of ax + b.",
  forall: { a: bits(24), x: bits(24), b: bits(24) },
  given: ({ a, x, b }) => [a, x, b, affine(a, x, b)].map(number).every(Number.isFinite),
  holds: ({ a, x, b }) => {
    // In units of 2^-282, the exact result is an integer.
    const z = units(a) * units(x) + (units(b) << SCALE);
    const ulp = 1n << BigInt(Math.max(abs(z).toString(2).length - PRECISION, Number(SCALE)));
    return 2n * abs((units(affine(a, x, b)) << SCALE) - z) <= ulp;
  },
  engine: "random",
});
