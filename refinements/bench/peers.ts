// Other implementations, timed by programs of their own that are used if they are on PATH.
import { spawnSync } from "node:child_process";
import { UsageError } from "../../checker/errors.ts";
import { isBinary } from "../../spec/binary/format.ts";
import { quoted } from "../../spec/core/errors.ts";
import { ARITHMETIC, hex, type Operation } from "../../spec/core/format.ts";
import type { Cases } from "./workloads.ts";

export interface PeerTiming {
  readonly peer: string;
  readonly nsPerOp: number;
  readonly dependentNsPerOp?: number;
  /** Of its results on the varied cases. Absent if it chooses its own operands. */
  readonly checksum?: number;
}

export interface Workload {
  readonly operation: Operation;
  readonly varied: Cases;
  readonly fixtures: Cases;
  readonly seconds: number;
}

const TIMEOUT_SECONDS = 120;

/** A program's output, or undefined if it is not installed. Throws a UsageError if it fails. */
function outputOf(program: string, args: readonly string[], input = ""): string | undefined {
  const run = spawnSync(program, args, { input, encoding: "utf8", timeout: 1000 * TIMEOUT_SECONDS });
  if ((run.error as NodeJS.ErrnoException | undefined)?.code === "ENOENT") return undefined;
  if (run.status === 0) return run.stdout;
  const cause = run.status === null ? (run.error?.message ?? run.signal) : `exit status ${run.status}`;
  throw new UsageError(`${program} failed: ${cause}. --no-peers leaves it out.`);
}

function unreadable(program: string, answer: string): UsageError {
  return new UsageError(
    `${program} answered ${quoted(answer)}, which is no timing. --no-peers leaves it out.`,
  );
}

function softFloat({ operation: { format, name } }: Workload): PeerTiming | undefined {
  const width = /^binary(16|32|64|128)$/.exec(format.name)?.[1];
  if (width === undefined) return undefined;
  const tested = `f${width}_${name === "fma" ? "mulAdd" : name}`;
  const answer = outputOf("timesoftfloat", ["-rnear_even", "-tininessafter", tested]);
  if (answer === undefined) return undefined;
  const millions = Number(/([\d.]+) Mop\/s/.exec(answer)?.[1]);
  if (!(millions > 0)) throw unreadable("timesoftfloat", answer);
  return { peer: "SoftFloat", nsPerOp: 1000 / millions };
}

/** Asks a program that speaks the timing protocol of docs/performance.md. */
function byProtocol(peer: string, formatName: string, workload: Workload): PeerTiming | undefined {
  const { operation, varied, fixtures, seconds } = workload;
  const program = `floatcheck-time-${peer.toLowerCase()}`;
  const request = (loop: string, cases: Cases): string[] => [
    `${formatName} ${operation.name} ${loop} ${cases.length} ${seconds}`,
    ...cases.map((words) => words.map((word) => hex(word, operation.format)).join(" ")),
  ];
  const lines = [...request("varied", varied), ...request("dependent", fixtures), ""];
  const answer = outputOf(program, [], lines.join("\n"));
  if (answer === undefined || answer.startsWith("unsupported")) return undefined;
  const fields = /^(\S+) ([\da-f]{1,8})\r?\n(\S+) /i.exec(answer) ?? [];
  const [nsPerOp, dependentNsPerOp] = [Number(fields[1]), Number(fields[3])];
  if (!(nsPerOp > 0 && dependentNsPerOp > 0)) throw unreadable(program, answer);
  return { peer, nsPerOp, dependentNsPerOp, checksum: Number.parseInt(fields[2] as string, 16) };
}

function mpfr(workload: Workload): PeerTiming | undefined {
  const { format } = workload.operation;
  if (!isBinary(format)) return undefined;
  const { policy, exponentBits, fractionBits, bias } = format.layout;
  const isUsual = policy === "ieee" && bias === 2 ** (exponentBits - 1) - 1;
  return isUsual ? byProtocol("MPFR", `e${exponentBits}m${fractionBits}-ieee`, workload) : undefined;
}

function universal(workload: Workload): PeerTiming | undefined {
  const { family, name } = workload.operation.format;
  return family === "posit" ? byProtocol("Universal", name, workload) : undefined;
}

/** The timings of every installed peer that has the operation, rounding to nearest even. */
export function timePeers(workload: Workload): PeerTiming[] {
  if (!ARITHMETIC.some((name) => name === workload.operation.name)) return [];
  return [softFloat, mpfr, universal].flatMap((time) => time(workload) ?? []);
}
