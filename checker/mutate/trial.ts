// Running a claim on a few sampled cases in one world, under a watchdog.
import { fileURLToPath } from "node:url";
import { createContext, Script } from "node:vm";
import { samplerOf } from "../engines/sampler.ts";
import type { Exports } from "../load/module.ts";
import { describeFailure } from "../notation.ts";
import { pointCount, tryPoint } from "../points.ts";
import type { Counterexample } from "../result.ts";
import type { Labels } from "../suite.ts";
import type { EngineName, Theorem } from "../theorem.ts";
import { runningFile } from "./library.ts";
import { finish, type Steps, type World } from "./world.ts";

/** A claim as plain JSON, from which any world can build its own copy. */
export interface Recipe extends Labels {
  readonly claim: string;
  readonly engine?: EngineName;
  /** URLs of modules to run, in order. The last exports `build`, a Builder. */
  readonly modules: readonly string[];
  readonly key: unknown;
}

/** Gives undefined if the modules no longer state the claim. */
export type Builder<Key> = (key: Key, modules: readonly Exports[]) => Theorem | undefined;

export interface Sampling {
  readonly seed: number;
  readonly cases: number;
  /** Stops early after this much processor time. */
  readonly seconds?: number;
}

export interface Sampled {
  /** How many samples were drawn. */
  readonly cases: number;
  /** The domain has one point, so the sample decides the claim. */
  readonly isWhole?: boolean;
  readonly counterexample?: Counterexample;
}

/** Processor time, which other work on the machine does not inflate. */
export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export function filesOf({ modules }: Recipe): string[] {
  return modules.map((url) => runningFile(fileURLToPath(url)));
}

export function* loaded(world: World, recipe: Recipe): Steps<Exports[]> {
  const modules: Exports[] = [];
  for (const file of filesOf(recipe)) modules.push(yield* world.import(file));
  return modules;
}

export function* built(world: World, recipe: Recipe): Steps<Theorem | undefined> {
  const modules = yield* loaded(world, recipe);
  return (modules[modules.length - 1].build as Builder<unknown>)(recipe.key, modules);
}

/** Runs the first samples of a claim, and stops at a failure. */
export function* sampled(world: World, recipe: Recipe, { seed, cases, seconds }: Sampling): Steps<Sampled> {
  const theorem = yield* built(world, recipe);
  if (theorem === undefined || theorem.expect === "refuted") return { cases: 0 };
  const sampler = samplerOf(theorem, seed);
  const deadline = cpuSeconds() + (seconds ?? 0);
  const isWhole = pointCount(theorem) === 1n;
  for (let index = 0; index < cases; index++) {
    const point = sampler(index)();
    if (point !== undefined && tryPoint(theorem, point).outcome === "failed") {
      return { cases: index + 1, counterexample: describeFailure(theorem, point) };
    }
    if (isWhole) return { cases: 1, isWhole };
    if (seconds !== undefined && index % 8 === 7 && cpuSeconds() > deadline) return { cases: index + 1 };
  }
  return { cases };
}

const watched = createContext({ stretch: undefined });
const CALL = new Script("stretch()");

/** Gives undefined if a stretch of `steps` is still running after `seconds`. The process lives on. */
export async function within<T>(seconds: number, steps: Steps<T>): Promise<T | undefined> {
  try {
    return await finish(steps, (stretch) => {
      watched.stretch = stretch;
      return CALL.runInContext(watched, { timeout: Math.ceil(1000 * seconds), displayErrors: false });
    });
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT")
      return undefined;
    throw error;
  }
}
