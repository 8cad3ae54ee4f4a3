// P3109 arithmetic on words of up to 32 bits. A number is an integer significand, held exactly in a double,
// and an exponent held apart, since P3109's exponents go far beyond a double's. Every name is exported for `specialize`.
import type { Rounding } from "../../spec/numerics/rounding.ts";
import type { Kernel } from "../backend.ts";

/** How to read a word: P3109's layouts, and the binary ones that they convert from. */
export interface Source {
  /** Zero where there is no sign. */
  readonly signBit: number;
  readonly trailingBits: number;
  readonly leastQuantum: number;
  /** Magnitudes above this are NaN, apart from `infinity`. */
  readonly maxFinite: number;
  /** The magnitude of an infinity, or -1. */
  readonly infinity: number;
  /** A word that is NaN although its magnitude is in range, or -1. */
  readonly nan: number;
}

/** The words for results out of range, for one sign. */
export interface Escapes {
  readonly overflow: number;
  readonly infinite: number;
}

export interface Target extends Source {
  readonly positive: Escapes;
  readonly negative: Escapes;
}

export interface Plan {
  readonly base: string;
  readonly sources: readonly Source[];
  readonly target: Target;
  readonly rounding: Rounding;
  readonly randomBits: number;
  /** The random bits where the context fixes them, or -1 where they are the last operand. */
  readonly random: number;
}

/** Addends are aligned with their leading bits here, which leaves a 48-bit product two zeros at the bottom. */
export const LEADING_BIT = 49;
/** POWERS[k + REACH] is 2^k, for k from -REACH to REACH. */
export const REACH = 128;
export const POWERS = Float64Array.from({ length: 2 * REACH + 1 }, (_, i) =>
  i < REACH ? 1 / Number(1n << BigInt(REACH - i)) : Number(1n << BigInt(i - REACH)),
);

/** The k with 2^k <= m < 2^(k+1), for 1 <= m < 2^64. */
export function floorLog2(m: number): number {
  return m < 0x1_0000_0000 ? 31 - Math.clz32(m) : 63 - Math.clz32(m / 0x1_0000_0000);
}

/** The signed significand of a word: an integer, an infinity or NaN. */
export function significandOf(source: Source, word: number): number {
  const magnitude = (word & ~source.signBit) >>> 0;
  const sign = (word & source.signBit) === 0 ? 1 : -1;
  if (magnitude > source.maxFinite || word === source.nan)
    return magnitude === source.infinity ? sign / 0 : Number.NaN;
  const hidden = 1 << source.trailingBits;
  return sign * (magnitude < hidden ? magnitude : hidden | (magnitude & (hidden - 1)));
}

export function exponentOf(source: Source, word: number): number {
  return source.leastQuantum + Math.max(((word & ~source.signBit) >>> source.trailingBits) - 1, 0);
}

/** Whether a magnitude goes up from the code `lower`, given the fraction 0 < rest < 1 of a step above it. */
export function goesUp(plan: Plan, negative: boolean, lower: number, rest: number, random: number): boolean {
  const { rounding } = plan;
  if (rounding === "rne") return rest > 0.5 || (rest === 0.5 && (lower & 1) === 1);
  if (rounding === "rna") return rest >= 0.5;
  if (rounding === "rto") return (lower & 1) === 0;
  if (rounding === "rtz") return false;
  if (rounding === "rup" || rounding === "rdn") return negative === (rounding === "rdn");
  const one = POWERS[REACH + plan.randomBits];
  if (rounding === "sra") return rest * one >= one - random;
  const threshold = one - random - 0.5;
  return rest * one > threshold || (rest * one === threshold && (rounding === "srb" || (random & 1) === 0));
}

/** The word for m * 2^exponent, where m is zero, not finite, or of a magnitude from 1 to below 2^64. */
export function project(plan: Plan, m: number, exponent: number, random: number): number {
  const { target } = plan;
  const size = Math.abs(m);
  const escapes = m < 0 ? target.negative : target.positive;
  if (!(size < Number.POSITIVE_INFINITY)) return Number.isNaN(size) ? target.nan : escapes.infinite;
  if (size === 0) return 0;
  const quantum = Math.max(floorLog2(size) + exponent - target.trailingBits, target.leastQuantum);
  // Whatever lies below 2^-64 of a step rounds alike, since there are at most 32 random bits.
  const steps = size * POWERS[REACH + Math.max(exponent - quantum, -REACH)];
  const whole = Math.floor(steps);
  const lower = (quantum - target.leastQuantum) * (1 << target.trailingBits) + whole;
  const magnitude = steps > whole && goesUp(plan, m < 0, lower, steps - whole, random) ? lower + 1 : lower;
  if (magnitude > target.maxFinite) return escapes.overflow;
  if (m > 0 || magnitude === 0) return magnitude;
  return target.signBit === 0 ? escapes.overflow : target.signBit + magnitude;
}

/** The word for x * 2^ex + y * 2^ey, where x and y are integers below 2^48 or are not finite. */
export function projectSum(plan: Plan, x: number, ex: number, y: number, ey: number, random: number): number {
  if (x === 0 || y === 0 || !Number.isFinite(x + y)) return project(plan, x + y, x === 0 ? ey : ex, random);
  const exponent = Math.max(floorLog2(Math.abs(x)) + ex, floorLog2(Math.abs(y)) + ey) - LEADING_BIT;
  const sum = jam(x * POWERS[REACH + Math.max(ex - exponent, -REACH)]);
  return project(plan, sum + jam(y * POWERS[REACH + Math.max(ey - exponent, -REACH)]), exponent, random);
}

/** x if it is an integer, or else the odd integer beside it. */
export function jam(x: number): number {
  return Math.floor(x) === x ? x : 2 * Math.floor(x / 2) + 1;
}

/** The result for one case. A quotient or a root is rounded to a double first; `fits` says when that is harmless. */
export function evaluate(plan: Plan, a: number, b: number, c: number, random: number): number {
  const { base, sources } = plan;
  const x = significandOf(sources[0], a);
  const ex = exponentOf(sources[0], a);
  if (base === "to") return project(plan, x, ex, random);
  if (base === "sqrt") return project(plan, Math.sqrt(x * (1 + (ex & 1))), ex >> 1, random);
  const y = significandOf(sources[1], b);
  const ey = exponentOf(sources[1], b);
  if (base === "mul") return project(plan, x * y, ex + ey, random);
  if (base === "div")
    return y === 0 ? plan.target.nan : project(plan, (x / y) * 0x100_0000, ex - ey - 24, random);
  if (base !== "fma") return projectSum(plan, x, ex, base === "sub" ? -y : y, ey, random);
  return projectSum(plan, x * y, ex + ey, significandOf(sources[2], c), exponentOf(sources[2], c), random);
}

export function makeBatch(plan: Plan): Kernel["batch"] {
  const arity = plan.sources.length;
  return (operands, results, flags, count) => {
    const [a, b = a, c = a] = operands;
    const draws = operands[arity] ?? a;
    for (let i = 0; i < count; i++) {
      results[i] = evaluate(plan, a[i], b[i], c[i], plan.random < 0 ? draws[i] : plan.random);
    }
    flags.fill(0, 0, count);
  };
}

/** Conversion from binary64, whose words take two limbs. Its significand is exact in a double, so nothing is rounded twice. */
export function makeBatchFromDouble(plan: Plan): Kernel["batch"] {
  return ([limbs, draws], results, flags, count) => {
    for (let i = 0; i < count; i++) {
      const high = limbs[2 * i + 1];
      const leading = significandOf(plan.sources[0], high);
      const low = high >>> 31 === 0 ? limbs[2 * i] : -limbs[2 * i];
      // Any low bit under the high limb of an infinity makes it a NaN.
      const m = Number.isFinite(leading) || low === 0 ? leading * 0x1_0000_0000 + low : Number.NaN;
      const exponent = exponentOf(plan.sources[0], high) - 32;
      results[i] = project(plan, m, exponent, plan.random < 0 ? draws[i] : plan.random);
    }
    flags.fill(0, 0, count);
  };
}
