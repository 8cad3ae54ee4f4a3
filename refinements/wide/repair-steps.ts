// Contracts for the checks and the restoring loops of `two-word`, with the invariants of Appendix A.3.
import { big, bits, int } from "../../checker/domain.ts";
import { rootCheck } from "../../impl/two-word/checked.ts";
import { divisionStep, rootStep } from "../../impl/two-word/restoring.ts";
import { ones, pow2 } from "../../spec/numerics/integer.ts";
import { onLimbs } from "./limb-arithmetic.ts";
import { hardNatural, limbsOf, naturalOf, stale } from "./naturals.ts";
import type { Step } from "./step.ts";

type Division = { readonly d: bigint; readonly q: bigint; readonly r: bigint; readonly bit: number };

const restoringStep = onLimbs<Division>("restoring step", (count, size) => ({
  statement: "With b = 1 if 2r + bit >= d and else 0, a step gives 2q + b and 2r + bit - b * d, below d.",
  forall: { d: big(1n, ones(size)), q: bits(size - 1), r: bits(size), bit: int(0, 1) },
  given: ({ d, r }) => r < d,
  holds: ({ d, q, r, bit }) => {
    const quotient = limbsOf(q, count);
    const remainder = limbsOf(r, count);
    divisionStep(quotient, remainder, limbsOf(d, count), bit);
    const doubled = 2n * r + BigInt(bit);
    const fits = doubled >= d;
    const rest = naturalOf(remainder);
    return (
      naturalOf(quotient) === 2n * q + (fits ? 1n : 0n) && rest === (fits ? doubled - d : doubled) && rest < d
    );
  },
  aim: (random) => {
    const d = hardNatural(random, size) | 1n;
    const r = random.pick([d - 1n, d / 2n, hardNatural(random, size) % d]);
    return { d, q: hardNatural(random, size - 1), r, bit: random.int(0, 1) };
  },
}));

const restoringInvariant = onLimbs<Division & { b: number; room: bigint }>(
  "restoring invariant",
  (_count, size) => ({
    statement: "Such a step takes q * d + r = n to 2n + bit, and keeps (q + 1) * 2^(steps left) <= M.",
    forall: { d: bits(size), q: bits(size), r: bits(size), bit: int(0, 1), b: int(0, 1), room: bits(size) },
    given: ({ q, room }) => (q + 1n) * 2n * room <= pow2(size),
    holds: ({ d, q, r, bit, b, room }) => {
      const nextQ = 2n * q + BigInt(b);
      const nextR = 2n * r + BigInt(bit) - BigInt(b) * d;
      return nextQ * d + nextR === 2n * (q * d + r) + BigInt(bit) && (nextQ + 1n) * room <= pow2(size);
    },
    splits: [{ on: ({ b }) => b, cases: [0, 1] }],
    aim: (random) => {
      const left = random.int(1, size);
      const [d, q, r] = [size, size - left, size].map((width) => hardNatural(random, width));
      return { d, q, r, bit: random.int(0, 1), b: random.int(0, 1), room: pow2(left - 1) };
    },
  }),
);

const rootStepContract = onLimbs<{ s: bigint; r: bigint; pair: number }>(
  "restoring root step",
  (count, size) => ({
    statement:
      "From r <= 2s, a step gives 2s + b and 4r + pair - b * (4s + 1), again at most twice the root.",
    forall: { s: bits(size - 1), r: bits(size), pair: int(0, 3) },
    given: ({ s, r }) => r <= 2n * s,
    holds: ({ s, r, pair }) => {
      const root = limbsOf(s, count);
      const remainder = limbsOf(r, count + 1);
      rootStep(root, remainder, stale(count + 1), pair);
      const brought = 4n * r + BigInt(pair);
      const fits = brought > 4n * s;
      const next = 2n * s + (fits ? 1n : 0n);
      const rest = naturalOf(remainder);
      return (
        naturalOf(root) === next && rest === (fits ? brought - 4n * s - 1n : brought) && rest <= 2n * next
      );
    },
    aim: (random) => {
      const s = hardNatural(random, size - 1);
      return {
        s,
        r: random.pick([s, 2n * s, hardNatural(random, size) % (2n * s + 1n)]),
        pair: random.int(0, 3),
      };
    },
  }),
);

const rootCheckContract = onLimbs<{ n: bigint; s: bigint; r: bigint }>("root check", (count, size) => {
  const accepts = rootCheck(count);
  return {
    statement: "The check accepts exactly when s^2 + r = n and r <= 2s.",
    forall: { n: bits(2 * size), s: bits(size), r: bits(size + 32) },
    holds: ({ n, s, r }) =>
      accepts(limbsOf(n, 2 * count), limbsOf(s, count), limbsOf(r, count + 1)) ===
      (r <= 2n * s && s * s + r === n),
    aim: (random) => {
      const s = hardNatural(random, size);
      const r = random.pick([0n, 2n * s, 2n * s + 1n, hardNatural(random, size)]);
      return { n: (s * s + r) ^ (random.bool() ? 0n : pow2(random.int(0, 2 * size - 1))), s, r };
    },
  };
});

export const REPAIR_STEPS: readonly Step[] = [
  restoringStep,
  restoringInvariant,
  rootStepContract,
  rootCheckContract,
];
