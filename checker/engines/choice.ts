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

/** Loads an engine on first use, because fast-check, ts-morph and Z3 are slow to start. */
export async function engineNamed(name: EngineName): Promise<Engine> {
  if (name === "smt") return (await import("../smt/engine.ts")).smtEngine;
  if (name === "random") return (await import("./random.ts")).randomEngine;
  return (await import("./exhaustive.ts")).exhaustiveEngine;
}
