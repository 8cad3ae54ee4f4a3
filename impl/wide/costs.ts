// The planner's estimates for the wide backends: curves fitted to `floatcheck bench` from 128 to 4096 bits.
import type { Operation } from "../../spec/core/format.ts";
import type { Cost } from "../backend.ts";
import { limbCount } from "../batch.ts";
import { type OperationKind, type Signature, signatureOf } from "./target.ts";

/** Nanoseconds for n limbs: constant + linear * n + quadratic * n^2. */
type Curve = readonly [constant: number, linear: number, quadratic: number];

const ON_LIMBS: Readonly<Record<OperationKind, Curve>> = {
  add: [60, 13, 0],
  sub: [60, 13, 0],
  mul: [60, 18, 1.4],
  fma: [110, 28, 1.4],
  div: [100, 22, 3.7],
  sqrt: [120, 28, 2],
  convert: [35, 4, 0],
};

const ON_BIGINTS: Readonly<Record<OperationKind, Curve>> = {
  add: [280, 4, 0],
  sub: [280, 4, 0],
  mul: [310, 5, 0.3],
  fma: [430, 8, 0.3],
  div: [380, 12, 0.55],
  sqrt: [480, 32, 0.2],
  convert: [220, 2, 0],
};

/** Moving one word between limbs and a bigint. */
const REPACKING: Curve = [0, 16, 0.02];

/** Compiling a fresh copy of a kernel, and running it until V8 optimizes it. */
const SETUP_NS = 3e6;

function at([constant, linear, quadratic]: Curve, limbs: number): number {
  return constant + limbs * (linear + limbs * quadratic);
}

/** The cost of a kernel that works on `carrier`. A call on the other carrier pays to repack every word. */
export function wideCost(operation: Operation, carrier: "limbs" | "bigints"): Cost {
  const { kind } = signatureOf(operation) as Signature;
  const limbs = [...operation.operands, operation.result].map(limbCount);
  const direct = at((carrier === "limbs" ? ON_LIMBS : ON_BIGINTS)[kind], Math.max(...limbs));
  const repacked = limbs.reduce((sum, count) => sum + at(REPACKING, count), direct);
  return {
    setupNs: SETUP_NS,
    operationNs: Math.round(carrier === "limbs" ? direct : repacked),
    scalarNs: Math.round(carrier === "limbs" ? repacked : direct),
    bytes: 0,
  };
}
