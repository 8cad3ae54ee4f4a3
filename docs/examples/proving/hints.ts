import { big, byLemma, contract, int, invariant, theorem } from "floatcheck";

const bitLength = (x: number): number => Math.floor(Math.log2(x)) + 1;

export const length = contract({
  name: "length",
  statement: "bitLength counts the binary digits of a 12-bit number.",
  of: bitLength,
  forall: { x: int(1, 4095) },
  returns: int(1, 12),
  ensures: ({ x }, digits) => x >> (digits - 1) === 1,
});

export const normalised = theorem({
  name: "normalised",
  statement: "Shifting by the missing digits brings the leading one to bit 11.",
  forall: { word: int(0, 2 ** 32 - 1) },
  given: ({ word }) => (word & 4095) !== 0,
  holds: ({ word }) => ((word & 4095) << (12 - bitLength(word & 4095))) >> 11 === 1,
  uses: [length],
});

export const evenProduct = theorem({
  name: "even-product",
  statement: "The product of neighbours is even.",
  forall: { n: big(0n, 255n) },
  holds: ({ n }) => (n * (n + 1n)) % 2n === 0n,
});

export const halved = theorem({
  name: "halved",
  statement: "A triangular number loses nothing to its division.",
  forall: { word: big(0n, 2n ** 64n - 1n) },
  holds: ({ word }) => {
    const n = word >> 56n;
    return byLemma(evenProduct, { n }) && ((n * (n + 1n)) / 2n) * 2n === n * (n + 1n);
  },
  uses: [evenProduct],
});

function triple(n: number): number {
  let sum = 0;
  for (let i = 0; i < n; i++) sum += 3;
  return sum;
}

export const tripled = theorem({
  name: "tripled",
  statement: "Adding three n times gives 3n.",
  engine: "smt",
  forall: { n: int(0, 10_000) },
  holds: ({ n }) => triple(n) === 3 * n,
  invariants: [
    invariant<{ i: number; n: number; sum: number }>({
      of: triple,
      ranges: { i: int(0, 10_000), sum: int(0, 30_000) },
      holds: ({ i, n, sum }) => i <= n && sum === 3 * i,
      decreases: ({ i, n }) => n - i,
    }),
  ],
});

export const shifted = theorem({
  name: "shifted",
  statement: "Two shifts are one.",
  forall: { x: big(0n, 2n ** 32n - 1n), j: int(0, 7), k: int(0, 20) },
  holds: ({ x, j, k }) => (x >> BigInt(j)) >> BigInt(k) === x >> BigInt(j + k),
  splits: [{ on: ({ j }) => j, cases: [0, 1, [2, 7]] }],
});
