import type { Counterexample } from "./result.ts";
import type { Details, Theorem } from "./theorem.ts";

export interface EngineSettings {
  readonly seed: number;
  /** The time allowed to one chunk. A plan must not depend on it. */
  readonly timeoutSeconds: number;
  /** A folder that receives each query as SMT-LIB. */
  readonly emitSmt?: string;
  /** A command that decides SMT-LIB in place of the bundled Z3. */
  readonly solver?: string;
  /** A folder where an engine may keep answers keyed by content. Absent under `--no-cache`. */
  readonly cacheFolder?: string;
  /** One counterexample is enough, so failures need not be counted. */
  readonly stopAtFirstFailure?: boolean;
  /** How many machines share the run. A plan should have at least as many chunks, if it can. */
  readonly shards?: number;
}

/** One unit of work for one worker. Plain JSON whose meaning is the engine's own; a numeric `count` is its size. */
export type Chunk = Readonly<Record<string, unknown>>;

/** What one chunk established. */
export interface Finding {
  /** Executed inputs that met the hypotheses. */
  readonly cases: number;
  readonly failures: number;
  /** Inputs on which the real code was run and failed. */
  readonly counterexamples: readonly Readonly<Record<string, unknown>>[];
  /** How each of them is shown, where the code must not be run again to find out. */
  readonly explained?: readonly Counterexample[];
  /** The first counterexample, made simpler. It was run and failed too. */
  readonly shrunk?: Readonly<Record<string, unknown>>;
  /** Why the chunk is open: a time-out, or a construct outside the lifter's subset with its place. */
  readonly undecided?: string;
  /** The solver showed that some input meets the hypotheses, even if none was executed. */
  readonly satisfiable?: boolean;
  /** Chunks that together stand in for this one, or for as much of it as is not counted here. */
  readonly subdivided?: readonly Chunk[];
  /** The chunks that are not yet done would add nothing. */
  readonly last?: boolean;
  /** Solver queries answered. */
  readonly queries?: number;
  /** Cases per named branch of the theorem's `reaches`. */
  readonly reached?: Readonly<Record<string, number>>;
  /** Cases that a kernel handed back to the reference. */
  readonly declined?: number;
  readonly details?: Details;
}

/** A way to decide a theorem. Both calls run in a worker. */
export interface Engine {
  /** The verdict when every chunk holds. */
  readonly best: "proved" | "tested";
  /** Chunks that together cover the claim. The same theorem and settings always give the same list. */
  plan(theorem: Theorem, settings: EngineSettings): Promise<readonly Chunk[]>;
  run(theorem: Theorem, chunk: Chunk, settings: EngineSettings): Promise<Finding>;
  /** Called in a fresh worker in place of a chunk that cost one its life, to find the input at fault. */
  crashed?(theorem: Theorem, chunk: Chunk, why: string, settings: EngineSettings): Promise<Finding>;
}
