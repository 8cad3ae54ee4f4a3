import type { Reach } from "../job.ts";
import type { Heading, Shard } from "./record.ts";

export interface RunProgress {
  /** From 0 to 1. Every job weighs the same. */
  readonly fraction: number;
  /** Cases run so far, not counting those of a checkpoint. */
  readonly cases: number;
  readonly current: Heading;
}

/** What else is known of a job's reach. An opaque job may depend on more than its files. */
type ReachNotes = Pick<Reach, "exported"> & { readonly isOpaque: boolean };

export interface RunOptions {
  readonly seed?: number;
  /** Worker processes; by default one for each core. */
  readonly jobs?: number;
  /** The time allowed to each job and each lemma. */
  readonly timeoutSeconds?: number;
  readonly shard?: Shard;
  /** Without it nothing is read or kept. */
  readonly cacheFolder?: string;
  /** Runs this one point of each job that has it. */
  readonly at?: string;
  readonly stopAtFirstFailure?: boolean;
  readonly emitSmt?: string;
  readonly solver?: string;
  /** Keeps only the jobs for which it is true. `files` are those that the job reaches. */
  readonly select?: (job: Heading, files: readonly string[], notes: ReachNotes) => boolean;
  readonly onProgress?: (progress: RunProgress) => void;
  /** Called however the run ends. */
  readonly onEnd?: () => void;
  readonly onResume?: (job: Heading, cases: number) => void;
}
