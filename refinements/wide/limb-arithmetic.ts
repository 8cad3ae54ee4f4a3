// Contracts for the loops over limbs: carries, borrows, products, quotients and roots.
import { big, bits, int } from "../../checker/domain.ts";
import { add, LIMB_BITS, subtract } from "../../impl/integer/limbs.ts";
import { longDivider, longRootExtractor } from "../../impl/integer/longhand.ts";
import { addMultiple, multiplier } from "../../impl/integer/multiply.ts";
import { significandLimbs } from "../../impl/limb/unpack.ts";
import { floorSqrt, ones, pow2 } from "../../spec/numerics/integer.ts";
import { hardNatural, limbsOf, naturalOf, stale } from "./naturals.ts";
import type { Clause, Step } from "./step.ts";

/** A step whose contract depends only on how many limbs a significand has. */
export function onLimbs<Inputs>(part: string, state: (count: number, size: number) => Clause<Inputs>): Step {
  return {
    part,
    state: ({ layout }) => state(significandLimbs(layout), LIMB_BITS * significandLimbs(layout)),
  };
}

const carryLoop = onLimbs<{ u: bigint; v: bigint }>("carry loop", (count, size) => ({
  statement: "The limbs and the final carry denote u + v.",
  forall: { u: bits(size), v: bits(size) },
  holds: ({ u, v }) => {
    const sum = stale(count);
    const carry = add(sum, limbsOf(u, count), limbsOf(v, count));
    return naturalOf(sum) + (BigInt(carry) << BigInt(size)) === u + v;
  },
  aim: (random) => ({ u: hardNatural(random, size), v: hardNatural(random, size) }),
}));

export function borrowClause(count: number, size: number): Clause<{ u: bigint; v: bigint; borrow: number }> {
  return {
    statement:
      "The limbs less 2^size * (borrow out) denote u - v - (borrow in), so no borrow is left if that is >= 0.",
    forall: { u: bits(size), v: bits(size), borrow: int(0, 1) },
    holds: ({ u, v, borrow }) => {
      const z = stale(count);
      const out = subtract(z, limbsOf(u, count), limbsOf(v, count), borrow);
      const exact = u - v - BigInt(borrow);
      return naturalOf(z) === BigInt.asUintN(size, exact) && out === (exact < 0n ? 1 : 0);
    },
    aim: (random) => ({
      u: hardNatural(random, size),
      v: hardNatural(random, size),
      borrow: random.int(0, 1),
    }),
  };
}

/** The limb product is exact, at any word size. */
export function productClause(count: number, limbBits: number): Clause<{ x: bigint; y: bigint; z: bigint }> {
  const size = count * limbBits;
  const multiplyAdd = multiplier(limbBits);
  const operand = (x: bigint): Uint32Array => limbsOf(x, count, limbBits);
  return {
    statement: "The limbs and the carry denote x * y + z exactly.",
    forall: { x: bits(size), y: bits(size), z: bits(size + limbBits) },
    holds: ({ x, y, z }) => {
      const product = stale(2 * count);
      const carry = multiplyAdd(product, operand(x), operand(y), limbsOf(z, count + 1, limbBits));
      const exact = x * y + z;
      return (
        naturalOf(product, limbBits) === BigInt.asUintN(2 * size, exact) &&
        BigInt(carry) === exact >> BigInt(2 * size)
      );
    },
    aim: (random) => ({
      x: random.pick([ones(size), hardNatural(random, size), hardNatural(random, size)]),
      y: random.pick([ones(size), hardNatural(random, size), hardNatural(random, size)]),
      z: hardNatural(random, size + limbBits),
    }),
  };
}

const FACTOR_LIMIT = 2 ** 34;

const row = onLimbs<{ t: bigint; x: bigint; factor: number; carry: number }>("digit row", (count, size) => ({
  statement: "Adding a signed multiple of x to t leaves limbs and a carry that denote the exact sum.",
  forall: {
    t: bits(size),
    x: bits(size),
    factor: int(-FACTOR_LIMIT, FACTOR_LIMIT),
    carry: int(-FACTOR_LIMIT, FACTOR_LIMIT),
  },
  holds: ({ t, x, factor, carry }) => {
    const target = limbsOf(t, count);
    const out = addMultiple(target, 0, limbsOf(x, count), 0, count, factor, carry);
    return naturalOf(target) + (BigInt(out) << BigInt(size)) === t + BigInt(factor) * x + BigInt(carry);
  },
}));

const longDivision = onLimbs<{ d: bigint; q: bigint; r: bigint }>("long division", (count, size) => ({
  statement: "Algorithm D recovers q and r from q * d + r, for every r < d.",
  forall: { d: big(pow2(size - 1), ones(size)), q: bits(size), r: bits(size) },
  given: ({ d, r }) => r < d,
  holds: ({ d, q, r }) => {
    const [quotient, remainder] = [stale(count), stale(count)];
    longDivider(count)(limbsOf(q * d + r, 2 * count), limbsOf(d, count), quotient, remainder);
    return naturalOf(quotient) === q && naturalOf(remainder) === r;
  },
  aim: (random) => {
    const d = hardNatural(random, size) | pow2(size - 1);
    return { d, q: hardNatural(random, size), r: random.pick([0n, d - 1n, hardNatural(random, size) % d]) };
  },
}));

const longRoot = onLimbs<{ n: bigint }>("long root", (count, size) => ({
  statement: "The digit-by-digit root gives floor(sqrt(n)) and what its square leaves of n.",
  forall: { n: big(pow2(2 * size - 2), ones(2 * size)) },
  holds: ({ n }) => {
    const [root, remainder] = [stale(count), stale(count + 1)];
    longRootExtractor(count)(limbsOf(n, 2 * count), root, remainder);
    return naturalOf(root) === floorSqrt(n) && naturalOf(root) ** 2n + naturalOf(remainder) === n;
  },
  aim: (random) => {
    const root = hardNatural(random, size) | pow2(size - 1);
    return { n: root * root + random.pick([0n, 2n * root, hardNatural(random, size)]) };
  },
}));

export const ARITHMETIC_STEPS: readonly Step[] = [
  carryLoop,
  onLimbs("borrow loop", borrowClause),
  onLimbs("multiply", (count) => productClause(count, LIMB_BITS)),
  row,
  // Digits are estimated in floating point. `two-word` checks each result, and so does not rest on these.
  { ...longDivision, engine: "random" },
  { ...longRoot, engine: "random" },
];
