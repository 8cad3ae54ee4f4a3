import type { Format, Operation } from "../../../spec/core/format.ts";
import { isPosit } from "../../../spec/posit/format.ts";
import type { Kernel } from "../../backend.ts";
import { specialize } from "../../specialize.ts";
import * as arithmetic from "./arithmetic.ts";
import * as codec from "./codec.ts";
import { aligned, LEADING_BIT, unaligned } from "./codec.ts";
import * as quire from "./quire.ts";
import { accumulate, topLimb } from "./quire.ts";

export type Batch = Kernel["batch"];

/** An operation on up to three aligned posits. */
type Step = (width: number, x: number, y: number, z: number) => number;

const STEPS: Readonly<Record<string, Step>> = {
  add: arithmetic.add,
  sub: arithmetic.sub,
  mul: arithmetic.mul,
  div: arithmetic.div,
  sqrt: arithmetic.sqrt,
  fma: arithmetic.fma,
};

/** The sign that each quire update gives its term. */
const UPDATES: Readonly<Record<string, number>> = { qMulAdd: 1, qMulSub: -1, qAddP: 1, qSubP: -1 };

export function isWordPosit(format: Format): boolean {
  return isPosit(format) && format.width <= 32;
}

function arithmeticBatch(width: number, arity: number, step: Step): Batch {
  return (operands, results, flags, count) => {
    const a = operands[0];
    const b = operands[Math.min(1, arity - 1)];
    const c = operands[arity - 1];
    for (let i = 0; i < count; i++) {
      results[i] = unaligned(
        width,
        step(width, aligned(width, a[i]), aligned(width, b[i]), aligned(width, c[i])),
      );
      flags[i] = 0;
    }
  };
}

function updateBatch(width: number, arity: number, sign: number): Batch {
  const limbs = topLimb(width) + 1;
  return (operands, results, flags, count) => {
    for (let i = 0; i < count; i++) {
      for (let k = i * limbs; k < (i + 1) * limbs; k++) results[k] = operands[0][k];
      // An aligned one has the same bits as LEADING_BIT.
      const y = arity === 3 ? aligned(width, operands[2][i]) : LEADING_BIT;
      accumulate(width, results, i * limbs, Math.imul(sign, aligned(width, operands[1][i])), y);
      flags[i] = 0;
    }
  };
}

/** How to build the batch call for an operation, or undefined if there is no word kernel for it. */
export function operationBatch({ name, format, operands }: Operation): (() => Batch) | undefined {
  const { width } = format;
  if (!isWordPosit(format)) return undefined;
  if (Object.hasOwn(STEPS, name)) {
    return () =>
      specialize(arithmeticBatch, codec)(width, operands.length, specialize(STEPS[name], arithmetic, codec));
  }
  if (!Object.hasOwn(UPDATES, name)) return undefined;
  return () => specialize(updateBatch, arithmetic, codec, quire)(width, operands.length, UPDATES[name]);
}
