// The host's own binary32 and binary64. No source stands behind them, so they are audited and never proved.
import { endianness } from "node:os";
import type { Context } from "../../spec/core/context.ts";
import type { Operation } from "../../spec/core/format.ts";
import type { Backend, Kernel } from "../backend.ts";
import { scalarFromBatch } from "../batch.ts";
import { specialize } from "../specialize.ts";
import { A, B, RAISED, RESULTS, staged } from "../word/staging.ts";

type Floats = Float32Array | Float64Array;
type HostOperation = (a: number, b: number) => number;

const VIEWS = new Map<string, (limbs: Uint32Array) => Floats>([
  ["binary32", ({ buffer }) => new Float32Array(buffer)],
  ["binary64", ({ buffer }) => new Float64Array(buffer)],
]);

// Storing a double in a Float32Array rounds it a second time, which changes none of these results because
// binary64 has more than twice the precision of binary32, and two bits besides. JavaScript has no fma.
const OPERATIONS = new Map<string, HostOperation>([
  ["add", (a, b) => a + b],
  ["sub", (a, b) => a - b],
  ["mul", (a, b) => a * b],
  ["div", (a, b) => a / b],
  ["sqrt", (a) => Math.sqrt(a)],
  ["to-binary32", (a) => a],
  ["to-binary64", (a) => a],
]);

function supports({ name, format }: Operation, context: Context): boolean {
  const { rounding, saturate, flushInputs, flushOutputs } = context;
  const isHostContext = rounding === "rne" && saturate === "none" && !flushInputs && !flushOutputs;
  // A double's limbs are in the batch interface's order only on a little-endian host.
  return isHostContext && VIEWS.has(format.name) && OPERATIONS.has(name) && endianness() === "LE";
}

function hostLoop(operate: HostOperation, a: Floats, b: Floats, results: Floats): (count: number) => void {
  return (count) => {
    for (let i = 0; i < count; i++) {
      results[i] = operate(a[i], b[i]);
      RAISED[i] = 0;
    }
  };
}

function kernel(operation: Operation): Kernel {
  const { name, format, result, operands } = operation;
  const [view, resultView] = [format, result].map((each) => VIEWS.get(each.name));
  const operate = OPERATIONS.get(name);
  if (view === undefined || resultView === undefined || operate === undefined) {
    throw new RangeError(`The host has no ${format.name} ${name}.`);
  }
  const loop = specialize(hostLoop, { RAISED })(operate, view(A), view(B), resultView(RESULTS));
  const batch = staged(loop, {
    arity: operands.length,
    operandWidth: format.width,
    resultWidth: result.width,
  });
  return { apply: scalarFromBatch(operation, batch), batch, declined: () => 0 };
}

export const nativeBackends: readonly Backend[] = [
  {
    name: "native",
    summary: "The host's binary32 and binary64, unchecked: nearest-even only, with no fma and no flags.",
    checkedOn: { quick: ["binary32", "binary64"], full: [] },
    unchecked: {
      relation:
        "Every result equals the specification's, except that a NaN may be any NaN and no flag is raised.",
      nan: "any",
      flags: false,
    },
    supports,
    kernel,
    cost: () => ({ setupNs: 1e5, operationNs: 1, bytes: 0 }),
  },
];
