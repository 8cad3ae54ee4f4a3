// Times a kernel in CPU time, as the peers time themselves, so that other processes disturb it little.
import type { Kernel } from "../../impl/backend.ts";
import { limbCount, storeWord } from "../../impl/batch.ts";
import { specialize } from "../../impl/specialize.ts";
import type { Operation } from "../../spec/core/format.ts";
import { type Cases, FIXTURE_COUNT } from "./workloads.ts";

export type Call = "batch" | "scalar";

/** Runs about `count` cases, and returns how many it ran. */
type Loop = (count: number) => number;

const TRIALS = 5;
const WARM_UP_TRIAL_NS = 4e6;
/** Warming up ends when this many trials in a row are no faster. The first loop waits for the kernel's compilation. */
const STEADY_TRIALS = { varied: 14, dependent: 5 };
const MOST_WARM_UP_TRIALS = 60;
const NOISE = 0.05;

/** Every result ends up here, so that no compiler may skip the work. */
const sink = new Uint32Array(1);

function cpuNs(): number {
  const { user, system } = process.cpuUsage();
  return 1000 * (user + system);
}

/** Nanoseconds a case: the median of trials that take `seconds` in all, once the loop has stopped speeding up. */
function nsPerCase(loop: Loop, seconds: number, steadyTrials: number): number {
  let trialNs = WARM_UP_TRIAL_NS;
  let count = 1;
  const trial = (): number => {
    const [cpuStart, wallStart] = [cpuNs(), performance.now()];
    const ran = loop(count);
    // CPU time also counts V8's compiler threads, and wall time other processes. Neither is below the loop's own.
    const ns = Math.max(Math.min(1e6 * (performance.now() - wallStart), cpuNs() - cpuStart), 100) / ran;
    count = Math.ceil(Math.min(trialNs / ns, 16 * ran));
    return ns;
  };
  let best = trial();
  for (let steady = 0, trials = 0; steady < steadyTrials && trials < MOST_WARM_UP_TRIALS; trials++) {
    const ns = trial();
    steady = ns < best * (1 - NOISE) ? 0 : steady + 1;
    best = Math.min(best, ns);
    // A case that outlasts a trial is all bigint arithmetic, which no compiler speeds up.
    if (best > trialNs) break;
  }
  trialNs = (seconds * 1e9) / TRIALS;
  count = Math.ceil(trialNs / best);
  return Array.from({ length: TRIALS }, trial).sort((x, y) => x - y)[TRIALS >> 1];
}

interface Buffers {
  readonly operands: Uint32Array[];
  readonly results: Uint32Array;
  readonly flags: Uint8Array;
}

function buffersFor({ operands, result }: Operation, cases: Cases): Buffers {
  const columns = operands.map((format, k) => {
    const column = new Uint32Array(cases.length * limbCount(format));
    for (const [i, words] of cases.entries()) storeWord(column, i, limbCount(format), words[k]);
    return column;
  });
  const results = new Uint32Array(cases.length * limbCount(result));
  return { operands: columns, results, flags: new Uint8Array(cases.length) };
}

function batchLoop(kernel: Kernel, { operands, results, flags }: Buffers): Loop {
  return (count) => {
    const length = Math.min(count, flags.length);
    const passes = Math.round(count / length);
    for (let pass = 0; pass < passes; pass++) {
      kernel.batch(operands, results, flags, length);
      sink[0] ^= results[pass % length] ^ flags[length - 1];
    }
    return passes * length;
  };
}

function scalarLoop(kernel: Kernel, cases: Cases): Loop {
  return (count) => {
    for (let i = 0; i < count; i++) {
      const { word, flags } = kernel.apply(cases[i % cases.length]);
      sink[0] ^= word === 0n ? 1 : flags;
    }
    return count;
  };
}

/** The low bit of each result chooses the next fixture, so no operation can start before the last has ended. */
function dependentBatchLoop(kernel: Kernel, fixtures: readonly Buffers[]): Loop {
  return (count) => {
    let index = 0;
    for (let i = 0; i < count; i++) {
      const { operands, results, flags } = fixtures[index];
      kernel.batch(operands, results, flags, 1);
      index = (index + 1 + (results[0] & 1)) % FIXTURE_COUNT;
    }
    sink[0] ^= index;
    return count;
  };
}

function dependentScalarLoop(kernel: Kernel, fixtures: Cases): Loop {
  return (count) => {
    let index = 0;
    for (let i = 0; i < count; i++) {
      index = (index + 1 + Number(kernel.apply(fixtures[index]).word & 1n)) % FIXTURE_COUNT;
    }
    sink[0] ^= index;
    return count;
  };
}

/** A loop of its own for each kernel, as a user's program would have. */
function own<Factory extends (...settings: never[]) => Loop>(factory: Factory): Factory {
  return specialize(factory, { sink, FIXTURE_COUNT });
}

export interface Timer {
  varied(kernel: Kernel, call: Call): number;
  dependent(kernel: Kernel, call: Call): number;
  /** What a peer's answer for the varied cases should be: the low 32 bits of the sum of the results. */
  checksum(kernel: Kernel): number;
}

/** Each figure is in nanoseconds an operation, and takes about `seconds` to measure once warm. */
export function timerFor(operation: Operation, varied: Cases, fixtures: Cases, seconds: number): Timer {
  const buffers = buffersFor(operation, varied);
  const singles = fixtures.map((words) => buffersFor(operation, [words]));
  return {
    varied: (kernel, call) =>
      nsPerCase(
        call === "batch" ? batchLoop(kernel, buffers) : own(scalarLoop)(kernel, varied),
        seconds,
        STEADY_TRIALS.varied,
      ),
    dependent: (kernel, call) =>
      nsPerCase(
        call === "batch"
          ? own(dependentBatchLoop)(kernel, singles)
          : own(dependentScalarLoop)(kernel, fixtures),
        seconds,
        STEADY_TRIALS.dependent,
      ),
    checksum(kernel) {
      kernel.batch(buffers.operands, buffers.results, buffers.flags, varied.length);
      const limbs = limbCount(operation.result);
      return varied.reduce((sum, _, i) => (sum + buffers.results[i * limbs]) >>> 0, 0);
    },
  };
}
