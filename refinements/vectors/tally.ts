import type { Counterexample, Result } from "../../checker/result.ts";
import type { Explanation } from "../../checker/theorem.ts";
import type { Case } from "./judge.ts";

/** As many as testfloat_ver shows. */
const LISTED_FAILURES = 20;

type Counts = Omit<Result, "claim" | "seconds">;

/** What becomes one result. Under the planner's choice, one tally covers all the backends that it chose. */
export class Tally {
  readonly backends = new Set<string>();
  cases = 0;
  declined = 0;
  firstFailure: Case | undefined;
  private failures = 0;
  private readonly counterexamples: Counterexample[] = [];
  private readonly errors: number | undefined;

  /** With `errors`, it stops after that many failures, or with 0 never, and lists them all. */
  constructor(errors: number | undefined) {
    this.errors = errors;
  }

  get hasStopped(): boolean {
    return this.failures >= (this.errors || Number.POSITIVE_INFINITY);
  }

  fail(line: number, explain: () => Explanation): void {
    this.failures++;
    if (this.errors === undefined && this.failures > LISTED_FAILURES) return;
    this.counterexamples.push({ line, inputs: {}, ...explain() });
  }

  /** `offered` cases were put to the backend `name`, and `skips` were put to none. */
  counts(name: string, offered: number, skips: ReadonlyMap<string, number>): Counts {
    const { cases, failures, declined, counterexamples } = this;
    const reasons = new Map(skips);
    if (cases < offered && !this.hasStopped) reasons.set(`not implemented by ${name}`, offered - cases);
    const skipped = [...reasons.values()].reduce((sum, count) => sum + count, 0);
    const passed = cases > 0 ? "tested" : "vacuous";
    return {
      backend: [...this.backends].sort().join("+") || name,
      verdict: failures > 0 ? "refuted" : passed,
      cases,
      failures,
      skipped,
      declined,
      ...(skipped > 0 && { skipReasons: Object.fromEntries(reasons) }),
      ...(cases === 0 && { reason: skipped > 0 ? "Every case was skipped." : "The input holds no cases." }),
      ...(failures > 0 && { counterexamples }),
    };
  }
}
