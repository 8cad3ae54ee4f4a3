// The account of one file: which cases ran on which backend, what failed and what was skipped.
import type { Result } from "../../checker/result.ts";
import type { Labels } from "../../checker/suite.ts";
import type { Explanation } from "../../checker/theorem.ts";
import type { Backend, Kernel } from "../../impl/backend.ts";
import { backendsFor } from "../../impl/backends.ts";
import { plan } from "../../impl/planner.ts";
import { reference } from "../../impl/reference.ts";
import type { Context } from "../../spec/core/context.ts";
import type { Operation, Outcome } from "../../spec/core/format.ts";
import type { Batch } from "./batch.ts";
import { type Case, judge, type Tolerance } from "./judge.ts";
import { Tally } from "./tally.ts";

export interface LedgerOptions extends Tolerance {
  /** A backend's name, or `all`. The planner chooses where it is absent. */
  readonly backend?: string;
  /** Stop after this many failures, or with 0 never, and list them all. */
  readonly errors?: number;
}

interface Runner {
  readonly backend: Backend;
  readonly kernel: Kernel;
  readonly tally: Tally;
}

export class Ledger {
  /** The cases that were put to the backends. */
  total = 0;
  private readonly options: LedgerOptions;
  private readonly expectedCases: number;
  private readonly tallies = new Map<string, Tally>();
  private readonly runners = new Map<string, Runner[]>();
  private readonly skips = new Map<string, number>();
  private readonly labels = { format: new Set(), op: new Set(), rounding: new Set() };

  constructor(options: LedgerOptions, expectedCases: number) {
    this.options = options;
    this.expectedCases = expectedCases;
    const { backend = "all" } = options;
    this.tallyOf(backend === "all" ? reference.name : backend);
  }

  /** Whether every backend has met the limit on failures, so that reading on is pointless. */
  get isFull(): boolean {
    return Boolean(this.options.errors) && [...this.tallies.values()].every((tally) => tally.hasStopped);
  }

  skip(reason: string): void {
    this.skips.set(reason, (this.skips.get(reason) ?? 0) + 1);
  }

  /** Names what the file holds. A label appears in the results if the whole file shares it. */
  note({ format, op, rounding }: Labels): void {
    this.labels.format.add(format);
    this.labels.op.add(op);
    this.labels.rounding.add(rounding);
  }

  check(given: Case): void {
    this.total++;
    this.onEachBackend(given.operation, given.context, (runner) => {
      this.judge(runner, given, runner.kernel.apply(given.words));
      return 1;
    });
  }

  /** A line that equals a kernel's result bit for bit needs no more thought. */
  checkBatch(batch: Batch, firstLine: number): void {
    const { count } = batch.lines;
    this.total += count;
    this.onEachBackend(batch.operation, batch.context, (runner) => {
      batch.run(runner.kernel);
      for (let row = 0; ; row++) {
        row = batch.nextDifference(row, this.options.ignoreFlags);
        if (row === count) return count;
        this.judge(runner, batch.caseAt(row, firstLine + row), batch.computedAt(row));
        if (runner.tally.hasStopped) return row + 1;
      }
    });
  }

  /** Records a case that only the spec can run, such as one at a precision that no format has. */
  checkedBySpec(line: number, failure: Explanation | undefined): void {
    this.total++;
    const tally = this.tallies.get(reference.name);
    if (tally === undefined) return;
    tally.cases++;
    if (failure !== undefined) tally.fail(line, () => failure);
  }

  /** One result for each backend. `replay` gives the command that shows a failure again. */
  close(
    file: string,
    seconds: number,
    replay: (backend: string, first?: Case) => string | undefined,
  ): Result[] {
    const shared = Object.entries(this.labels).filter(
      ([, names]) => names.size === 1 && !names.has(undefined),
    );
    const labels: Labels = Object.fromEntries(shared.map(([key, [name]]) => [key, name]));
    return [...this.tallies].map(([name, tally]) => {
      const counts = tally.counts(name, this.total, this.skips);
      const command = counts.failures > 0 ? replay(name, tally.firstFailure) : undefined;
      const share = seconds / this.tallies.size;
      return {
        claim: "vectors",
        file,
        ...labels,
        ...counts,
        seconds: share,
        ...(command && { replay: command }),
      };
    });
  }

  /** `run` returns how many cases it checked. */
  private onEachBackend(operation: Operation, context: Context, run: (runner: Runner) => number): void {
    for (const runner of this.runnersFor(operation, context)) {
      const { kernel, tally } = runner;
      if (tally.hasStopped) continue;
      const declined = kernel.declined();
      tally.cases += run(runner);
      tally.declined += kernel.declined() - declined;
    }
  }

  private judge({ backend, tally }: Runner, given: Case, computed: Outcome): void {
    const explain = judge(given, backend, computed, this.options);
    if (explain === undefined) return;
    tally.firstFailure ??= given;
    tally.fail(given.line, explain);
  }

  private tallyOf(name: string): Tally {
    const tally = this.tallies.get(name) ?? new Tally(this.options.errors);
    this.tallies.set(name, tally);
    return tally;
  }

  private runnersFor(operation: Operation, context: Context): Runner[] {
    const key = `${operation.format.name} ${operation.name} ${Object.values(context)}`;
    const known = this.runners.get(key);
    if (known !== undefined) return known;
    this.note({ format: operation.format.name, op: operation.name, rounding: context.rounding });
    const wanted = this.options.backend;
    const backends =
      wanted === undefined
        ? [plan(operation, context, { cases: this.expectedCases }).backend]
        : backendsFor(operation, context).filter(({ name }) => wanted === "all" || name === wanted);
    const runners = backends.map((backend) => {
      const tally = this.tallyOf(wanted === undefined ? reference.name : backend.name);
      tally.backends.add(backend.name);
      return { backend, tally, kernel: backend.kernel(operation, context) };
    });
    this.runners.set(key, runners);
    return runners;
  }
}
