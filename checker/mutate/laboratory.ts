// The side of a mutation run that loads code and runs it. It lives in a worker, so calls and answers are JSON.
import { readFileSync } from "node:fs";
import { decide } from "../decide.ts";

import { describeError } from "../errors.ts";
import type { Job } from "../job.ts";
import { labelsOf } from "../suite.ts";
import { type Coverage, Prober } from "./coverage.ts";
import { type Comparison, compareFunctions, isComparable } from "./equivalence.ts";
import type { Refutation } from "./finding.ts";
import { Library, runningFile, Unit } from "./library.ts";
import { type Mutant, mutantsOf, type Probing } from "./mutants.ts";
import type { Shape } from "./shapes.ts";
import { edited } from "./syntax.ts";
import {
  built,
  cpuSeconds,
  filesOf,
  type Recipe,
  type Sampled,
  type Sampling,
  sampled,
  within,
} from "./trial.ts";
import { finish, World } from "./world.ts";

export interface Outcome {
  readonly seconds: number;
  readonly refutation?: Refutation;
  /** The claim was not decided in the time allowed. */
  readonly isOpen?: boolean;
}

/** A mutant hangs if it is still running after this many times the original's processor time, or the least. */
const HANG_FACTOR = 20;
const LEAST_HANG_SECONDS = 0.25;
const EXPOSED = "$floatcheckExposed";

let library: Library;
let prober: Prober | undefined;
/** The mutant under trial, whose world its claims share. */
let current: { readonly key: string; readonly unit: Unit; world?: World } | undefined;

/** Called as the worker starts. A mutation run has no jobs of the usual kind. */
export function begin(files: readonly string[]): Job[] {
  library = new Library(files);
  return [];
}

export function listMutants(call: { files: readonly string[]; skip: readonly string[] }): Mutant[] {
  return call.files.flatMap((file) => mutantsOf(file, call.skip));
}

export function cover(call: {
  probings: Record<string, Probing>;
  recipes: Recipe[];
  sampling: Sampling;
}): Promise<Coverage> {
  prober ??= new Prober(library, call.probings);
  return prober.cover(call.recipes, call.sampling);
}

function worldWith(file: string, unit: Unit): World {
  return new World(library, new Map([[runningFile(file), unit]]));
}

/** The mutant's world, or without a mutant a new one of the code as it is. */
function worldOf(mutant: Mutant | undefined, recipe: Recipe): World {
  for (const file of filesOf(recipe)) library.unitOf(file);
  if (mutant === undefined) return new World(library);
  const { file, edit } = mutant;
  const key = JSON.stringify([file, edit]);
  if (current?.key !== key)
    current = { key, unit: new Unit(file, edited(readFileSync(file, "utf8"), [edit])) };
  current.world ??= worldWith(file, current.unit);
  return current.world;
}

function refutationBy(
  recipe: Recipe,
  how: Pick<Refutation, "cause" | "counterexample" | "note">,
): Refutation {
  return { claim: recipe.claim, ...labelsOf(recipe), ...how };
}

/** Gives undefined for a mutant that hangs. A busy machine only makes the watchdog try again with more patience. */
async function sampledOrHung(
  mutant: Mutant,
  recipe: Recipe,
  sampling: Sampling,
): Promise<Sampled | undefined> {
  let hangSeconds: number | undefined;
  for (let patience = 2 * LEAST_HANG_SECONDS; ; patience *= 4) {
    const steps = sampled(worldOf(mutant, recipe), recipe, sampling);
    const began = cpuSeconds();
    const answer = await within(patience, steps);
    if (answer !== undefined) return answer;
    const stopped = cpuSeconds();
    current = undefined;
    if (hangSeconds === undefined) {
      await finish(sampled(worldOf(undefined, recipe), recipe, sampling));
      hangSeconds = Math.max(LEAST_HANG_SECONDS, HANG_FACTOR * (cpuSeconds() - stopped));
    }
    if (stopped - began >= hangSeconds) return undefined;
  }
}

async function screenOne(
  mutant: Mutant,
  recipe: Recipe,
  sampling: Sampling,
): Promise<Refutation | undefined> {
  // A fault in the harness must not pass for one that the claim found.
  worldOf(mutant, recipe);
  try {
    const answer = await sampledOrHung(mutant, recipe, sampling);
    if (answer === undefined) return refutationBy(recipe, { cause: "hang" });
    const { counterexample } = answer;
    return counterexample && refutationBy(recipe, { cause: "counterexample", counterexample });
  } catch (error) {
    return refutationBy(recipe, { cause: "error", note: describeError(error) });
  }
}

/** Runs on a mutant the samples of one claim that the original is known to pass. */
export async function screen(call: { mutant: Mutant; recipe: Recipe; sampling: Sampling }): Promise<Outcome> {
  for (const file of filesOf(call.recipe)) library.unitOf(file);
  const began = cpuSeconds();
  const refutation = await screenOne(call.mutant, call.recipe, call.sampling);
  return { refutation, seconds: cpuSeconds() - began };
}

interface Settling {
  readonly mutant?: Mutant;
  readonly recipe: Recipe;
  readonly seed: number;
  readonly seconds: number;
}

async function settleIn(
  world: World,
  { recipe, seed, seconds }: Settling,
): Promise<Omit<Outcome, "seconds">> {
  const claim = await finish(built(world, recipe));
  if (claim === undefined || claim.expect === "refuted") return {};
  const result = await decide(claim, {
    engine: recipe.engine,
    seed,
    timeoutSeconds: seconds,
    stopAtFirstFailure: true,
  });
  if (result.verdict !== "refuted") return { isOpen: /timed out|out of time/.test(result.reason ?? "") };
  const counterexample = result.counterexamples?.[0];
  return { refutation: refutationBy(recipe, { cause: "counterexample", counterexample }) };
}

/** Decides a claim with its own engine, as `check` does, on a mutant or on the code as it is. */
export async function settle(call: Settling): Promise<Outcome> {
  const world = worldOf(call.mutant, call.recipe);
  const began = cpuSeconds();
  const outcome = await settleIn(world, call).catch((error) => ({
    refutation: refutationBy(call.recipe, { cause: "error", note: describeError(error) }),
  }));
  return { ...outcome, seconds: cpuSeconds() - began };
}

/** Compares the pure function that a mutant is in with the original. */
export async function compare(call: {
  mutant: Mutant;
  shapes: Shape[];
  seconds: number;
}): Promise<Comparison> {
  const { file, edit, pure } = call.mutant;

  if (pure === undefined || !isComparable(call.shapes)) return {};
  const source = readFileSync(file, "utf8");
  const functionIn = async (text: string): Promise<(...values: unknown[]) => unknown> => {
    const unit = new Unit(file, `${text}\n;globalThis.${EXPOSED} = ${pure.name};`);
    await finish(worldWith(file, unit).import(runningFile(file)));
    return Reflect.get(globalThis, EXPOSED);
  };
  const [original, mutated] = [await functionIn(source), await functionIn(edited(source, [edit]))];
  return compareFunctions(original, mutated, call.shapes, call.seconds);
}
