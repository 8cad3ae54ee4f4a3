// One operation on every backend and peer, measured one after another so that they meet the same conditions.
import type { Backend } from "../../impl/backend.ts";
import { backendsFor } from "../../impl/backends.ts";
import { plan } from "../../impl/planner.ts";
import type { Context } from "../../spec/core/context.ts";
import type { Operation } from "../../spec/core/format.ts";
import { timePeers } from "./peers.ts";
import { type Timer, timerFor } from "./timing.ts";
import { fixtureCases, variedCases } from "./workloads.ts";

interface Measured {
  readonly format: string;
  readonly width: number;
  readonly op: string;
  /** On varied operands; for a backend, in batch calls. */
  readonly nsPerOp: number;
  /** In the paper's dependent loop. */
  readonly dependentNsPerOp?: number;
}

export interface BackendResult extends Measured {
  readonly backend: string;
  /** Whether it is the planner's choice for batch calls. */
  readonly selected: boolean;
  /** In calls on bigints, which are measured for wide formats alone. */
  readonly scalarNsPerOp?: number;
  readonly selectedForScalar?: boolean;
}

export interface PeerResult extends Measured {
  readonly peer: string;
  /** Whether its results have the checksum of ours. Absent if it chooses its own operands. */
  readonly agrees?: boolean;
}

export interface Measurements {
  readonly results: readonly BackendResult[];
  readonly peers: readonly PeerResult[];
}

export interface BenchSettings {
  readonly context: Context;
  /** Canonical names. Where it is absent, every backend runs. */
  readonly backends?: readonly string[];
  readonly withPeers: boolean;
  readonly seconds: number;
}

/** Up to this width, making a bigint costs more than any kernel, so scalar calls would time only that. */
const BATCH_ONLY_WIDTH = 64;

function significant(ns: number): number {
  return Number(ns.toPrecision(3));
}

export function backendsToTime(operation: Operation, { context, backends }: BenchSettings): Backend[] {
  if (!operation.result.roundings.includes(context.rounding)) return [];
  return backendsFor(operation, context).filter(({ name }) => backends?.includes(name) ?? true);
}

function timeBackend(operation: Operation, context: Context, backend: Backend, timer: Timer): BackendResult {
  const { format, name } = operation;
  const kernel = backend.kernel(operation, context);
  const nsPerOp = significant(timer.varied(kernel, "batch"));
  const selected = plan(operation, context).backend === backend;
  const scalar = format.width > BATCH_ONLY_WIDTH && {
    scalarNsPerOp: significant(timer.varied(kernel, "scalar")),
    selectedForScalar: plan(operation, context, { call: "scalar" }).backend === backend,
  };
  const call = scalar && scalar.scalarNsPerOp < nsPerOp ? "scalar" : "batch";
  const dependentNsPerOp = significant(timer.dependent(kernel, call));
  const labels = { format: format.name, width: format.width, op: name, backend: backend.name };
  return { ...labels, selected, nsPerOp, dependentNsPerOp, ...scalar };
}

export function measure(operation: Operation, settings: BenchSettings): Measurements {
  const { context, seconds } = settings;
  const { format, name } = operation;
  const workload = { operation, seconds, varied: variedCases(operation), fixtures: fixtureCases(operation) };
  const timer = timerFor(operation, workload.varied, workload.fixtures, seconds);
  const results = backendsToTime(operation, settings).map((each) =>
    timeBackend(operation, context, each, timer),
  );
  const ourChecksum = (): number =>
    timer.checksum(plan(operation, context).backend.kernel(operation, context));
  const peers = (settings.withPeers ? timePeers(workload) : []).map(
    ({ peer, nsPerOp, dependentNsPerOp, checksum }): PeerResult => ({
      ...{ format: format.name, width: format.width, op: name, peer, nsPerOp: significant(nsPerOp) },
      dependentNsPerOp: dependentNsPerOp && significant(dependentNsPerOp),
      agrees: checksum === undefined ? undefined : checksum === ourChecksum(),
    }),
  );
  return { results, peers };
}
