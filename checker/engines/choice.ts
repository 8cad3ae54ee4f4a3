import type { Engine } from "../engine.ts";
import { pointCount } from "../points.ts";
import type { EngineName, Theorem } from "../theorem.ts";

/** Domains up to these sizes are enumerated in seconds. */
const SMALL = { byHolds: 2n ** 24n, bySweep: 2n ** 28n };

/** The engine for a theorem that names none. Where that is the solver, sampling takes over if it gives no answer. */
export function strongestFeasible(theorem: Theorem): EngineName {
  const size = pointCount(theorem);
  if (size === undefined) return "random";
  return size <= (theorem.sweep ? SMALL.bySweep : SMALL.byHolds) ? "exhaustive" : "smt";
}

const LOADERS: Readonly<Record<EngineName, () => Promise<Engine>>> = {
  exhaustive: async () => (await import("./exhaustive.ts")).exhaustiveEngine,
  smt: async () => (await import("../smt/engine.ts")).smtEngine,
  random: async () => (await import("./random.ts")).randomEngine,
};

const loaded: Partial<Record<EngineName, Promise<Engine>>> = {};

/** Loads an engine on first use, because fast-check, ts-morph and Z3 are slow to start. */
export function engineNamed(name: EngineName): Promise<Engine> {
  loaded[name] ??= LOADERS[name]();
  return loaded[name];
}
