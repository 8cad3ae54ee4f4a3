// Kernels on pairs of int32s, for any layout of up to 64 bits.
import { type Classifier, classifier, type Writer, writer } from "../codes.ts";
import { type Scratch, type Shape, scratch } from "../shape.ts";
import { type SpecialCases, specialCases } from "../special.ts";
import { longAdder, MAX_PAIR_SUM_PRECISION, type OrdinarySum, pairSum } from "./add.ts";
import { type DigitDivider, digitDivider, longDivider } from "./div.ts";
import { type LongFields, longFields } from "./fields.ts";
import { longFuser, ordinaryFuser, type QuadSteps, quadSteps } from "./fma.ts";
import { longMultiplier, type PairMultiplier, pairMultiplier } from "./mul.ts";
import { type Normalizer, normalizer } from "./normalize.ts";
import { type LongRounder, longRounder } from "./round.ts";
import { longRooter } from "./sqrt.ts";

export type PairOperation = (aHigh: number, aLow: number, bHigh: number, bLow: number) => number;
export type TripleOperation = (
  ...halves: [...Parameters<PairOperation>, cHigh: number, cLow: number]
) => number;

/** Steps whose result is wider than an int32 leave it in `pair` or in `product`. */
interface WideSteps extends QuadSteps {
  readonly pair: Scratch;
  readonly normalize: Normalizer;
  readonly divideDigit: DigitDivider;
  readonly product: Scratch;
  readonly multiplyPairs: PairMultiplier;
  readonly lesser: Scratch;
}

export type LongCore = Shape & Classifier & Writer & SpecialCases & LongFields & LongRounder & WideSteps;

/** The operations and their steps. Each returns a high half, and leaves the low half and flags in `out`. */
export interface LongUnit extends LongCore, Readonly<Record<"add" | "sub" | "mul" | "div", PairOperation>> {
  readonly sqrt: (high: number, low: number) => number;
  readonly fma: TripleOperation;
  readonly out: Scratch;
}

export function longUnit(shape: Shape, out: Scratch): LongUnit {
  const codes = { ...shape, ...classifier(shape), ...writer(shape, out) };
  const fields = longFields(codes);
  const [pair, product, lesser] = [scratch(2), scratch(4), scratch(4)];
  const core: LongCore = {
    ...{ ...codes, ...fields, ...specialCases(codes, out), ...longRounder(codes, out) },
    ...{ pair, normalize: normalizer(fields, pair), divideDigit: digitDivider(pair) },
    ...{ product, multiplyPairs: pairMultiplier(product), lesser, ...quadSteps(product, lesser) },
  };
  const mul = longMultiplier(core);
  const fuse = ordinaryFuser(core);
  // Where a pair has no room for a sum, a * 1 + b has.
  const oneHigh = shape.bias << shape.fieldShift;
  const fusedSum: OrdinarySum = (aHigh, aLow, bHigh, bLow, flip) =>
    fuse(aHigh, aLow, oneHigh, 0, bHigh ^ flip, bLow);
  const sums = longAdder(core, shape.precision <= MAX_PAIR_SUM_PRECISION ? pairSum(core) : fusedSum);
  const fma = longFuser(core, mul, fuse);
  return { ...core, ...sums, mul, div: longDivider(core), sqrt: longRooter(core), fma, out };
}
