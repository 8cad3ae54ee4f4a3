// Kernels for layouts whose word is one int32 and whose exact products fit a double.
import type { Descriptor } from "../../../spec/binary/descriptor.ts";
import { type Classifier, classifier, type Writer, writer } from "../codes.ts";
import type { Scratch, Shape } from "../shape.ts";
import { type SpecialCases, specialCases } from "../special.ts";
import { type ShortAdder, shortAdder } from "./add.ts";
import { type ShortDivider, shortDivider } from "./div.ts";
import { type ShortFields, shortFields } from "./fields.ts";
import { shortFuser } from "./fma.ts";
import { shortMultiplier } from "./mul.ts";
import { type ShortRounder, shortRounder } from "./round.ts";
import { type ShortRooter, shortRooter } from "./sqrt.ts";

/** A fused product has 2 * (precision + 2) bits, and a double holds 53. */
const MAX_SHORT_PRECISION = 24;

export function isShort({ width, precision }: Descriptor): boolean {
  return width <= 32 && precision <= MAX_SHORT_PRECISION;
}

export type ShortCore = Shape & Classifier & Writer & SpecialCases & ShortFields & ShortRounder;

/** The operations and their steps, on left-aligned int32 words. Each leaves its flags in `out`. */
export interface ShortUnit extends ShortCore, ShortAdder, ShortDivider, ShortRooter {
  readonly out: Scratch;
  mul(a: number, b: number): number;
  fma(a: number, b: number, c: number): number;
}

export function shortUnit(shape: Shape, out: Scratch): ShortUnit {
  const codes = { ...shape, ...classifier(shape), ...writer(shape, out) };
  const core = { ...codes, ...specialCases(codes, out), ...shortFields(shape), ...shortRounder(codes, out) };
  const mul = shortMultiplier(core);
  const operations = { ...shortAdder(core), ...shortDivider(core), ...shortRooter(core) };
  return { ...core, ...operations, mul, fma: shortFuser(core, mul), out };
}
