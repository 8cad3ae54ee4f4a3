// Chooses among the backends that implement an operation. Every one that it may choose equals the spec, so a
// wrong estimate costs time and never changes a result.
import type { Context } from "../spec/core/context.ts";
import { InputError } from "../spec/core/errors.ts";
import type { Operation } from "../spec/core/format.ts";
import type { Backend, Cost } from "./backend.ts";
import { backendName, backendsFor } from "./backends.ts";
import { reference } from "./reference.ts";

/** `latency` wants the first result soonest, set-up included. `throughput` counts only the warm cost. */
export const POLICIES = ["throughput", "latency"] as const;
export type Policy = (typeof POLICIES)[number];

const DEFAULT_MAX_BYTES = 64 * 2 ** 20;

export interface Preferences {
  /** `throughput` by default. */
  readonly policy?: Policy;
  /** How many cases will run, where that is known. Their total time then decides, whatever the policy. */
  readonly cases?: number;
  /** The call that will be made: `batch` by default. */
  readonly call?: "batch" | "scalar";
  /** The most memory that a kernel may take. The baseline is always allowed. */
  readonly maxBytes?: number;
  /** A backend to use whatever it costs. An unchecked one is chosen in no other way. */
  readonly backend?: string;
}

/** One backend that implements the operation, and what the planner made of it. */
export interface Candidate extends Cost {
  readonly backend: string;
  readonly selected: boolean;
  readonly reason: string;
}

export interface Plan {
  readonly backend: Backend;
  /** The explanation: the baseline first, then every alternative. */
  readonly candidates: readonly Candidate[];
}

/** Moving the words of a narrow format from bigints to limbs and back. */
const CONVERSION_NS = 60;

function estimateNs(cost: Cost, { policy, cases, call }: Preferences): number {
  const warmNs = call === "scalar" ? (cost.scalarNs ?? cost.operationNs + CONVERSION_NS) : cost.operationNs;
  if (cases !== undefined) return cost.setupNs + cases * warmNs;
  return policy === "latency" ? cost.setupNs + warmNs : warmNs;
}

function aimOf({ policy, cases }: Preferences): string {
  if (cases !== undefined) return `for ${cases} cases`;
  return policy === "latency" ? "to the first result" : "once warm";
}

/** Why a backend may not replace the baseline, if there is a reason. */
function objectionTo(backend: Backend, { bytes }: Cost, preferences: Preferences): string | undefined {
  if (backend.unchecked !== undefined) return "unchecked, so used only when asked for";
  const ceiling = preferences.maxBytes ?? DEFAULT_MAX_BYTES;
  return backend !== reference && bytes > ceiling ? `over the ceiling of ${ceiling} bytes` : undefined;
}

function asked(given: string, able: readonly Backend[], { name, format }: Operation): Backend {
  const wanted = backendName(given);
  const backend = able.find((each) => each.name === wanted);
  if (backend !== undefined) return backend;
  const others = able.map((each) => each.name).join(", ");
  throw new InputError(
    `Backend ${wanted} does not implement ${format.name} ${name} with these settings. Choose from ${others}.`,
  );
}

function cheapest(able: readonly Backend[], operation: Operation, preferences: Preferences): Backend {
  return able.reduce((best, backend) => {
    const cost = backend.cost(operation);
    const isCheaper = estimateNs(cost, preferences) < estimateNs(best.cost(operation), preferences);
    return isCheaper && objectionTo(backend, cost, preferences) === undefined ? backend : best;
  }, reference);
}

/** The backend to use, and why. Builds nothing. Throws an InputError if the one asked for cannot serve. */
export function plan(operation: Operation, context: Context, preferences: Preferences = {}): Plan {
  const able = backendsFor(operation, context);
  const { backend: given } = preferences;
  const chosen = given === undefined ? cheapest(able, operation, preferences) : asked(given, able, operation);
  const reasonFor = (backend: Backend, cost: Cost): string => {
    if (given !== undefined) return backend === chosen ? "asked for" : "not asked for";
    if (backend === chosen) return able.length === 1 ? "the only one" : `fastest ${aimOf(preferences)}`;
    return objectionTo(backend, cost, preferences) ?? `no faster ${aimOf(preferences)}`;
  };
  const candidates = able.map((backend): Candidate => {
    const cost = backend.cost(operation);
    return { backend: backend.name, ...cost, selected: backend === chosen, reason: reasonFor(backend, cost) };
  });
  return { backend: chosen, candidates };
}
