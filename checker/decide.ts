import type { Engine, EngineSettings } from "./engine.ts";
import type { Result } from "./result.ts";
import { concluder, NOT_RUN } from "./run/conclude.ts";
import { Crew, type Worker } from "./run/crew.ts";
import { pursueAll } from "./run/goals.ts";
import { Workbench } from "./run/workbench.ts";
import type { EngineName, Theorem } from "./theorem.ts";

export const DEFAULT_SEED = 1;

export interface DecideOptions extends Partial<Omit<EngineSettings, "shards">> {
  /** Without it: the theorem's own, or else the strongest that is feasible. */
  readonly engine?: EngineName;
  /** Runs in place of the named engine. */
  readonly procedure?: Engine;
  /** The time allowed to the theorem, and to each lemma. Code that never returns cannot be stopped here. */
  readonly timeoutSeconds?: number;
}

/** Decides one theorem, and the lemmas that it uses, on the calling thread. */
export async function decide(theorem: Theorem, options: DecideOptions = {}): Promise<Result> {
  const { engine, procedure, timeoutSeconds, seed = DEFAULT_SEED, ...settings } = options;
  const bench = new Workbench([{ claim: theorem.name, engine, procedure, build: () => theorem }]);
  const worker: Worker = { ask: (method, parameters) => Reflect.apply(bench[method], bench, parameters) };
  const place = { crew: new Crew([worker]), settings: { ...settings, seed }, onWork: () => {} };
  const headings = [{ claim: theorem.name, engine, expect: theorem.expect }];
  const goals = await pursueAll([{ id: "0" }], {
    crew: place.crew,
    headings,
    placeFor: () => place,
    timeoutSeconds,
  });
  return concluder(goals, NOT_RUN)("0");
}
