// The facts that a claim brings to its proof: contracts at calls, instances of lemmas and loop invariants.
import { applies, byLemma, promisedBy } from "../../contract.ts";
import { and, not } from "../../ir/logic.ts";
import { FALSE, type Term, TRUE } from "../../ir/term.ts";
import type { Theorem } from "../../theorem.ts";
import { call } from "../interpret/calls.ts";
import { isTruthy } from "../interpret/conversions.ts";
import type { Loop } from "../interpret/loops.ts";
import type { Lifter } from "../lifter.ts";
import type { Value } from "../values.ts";
import { ContractCalls } from "./contracts.ts";
import { invariantOf, summarise } from "./invariants.ts";

export class Hints {
  /** Each is true in every real run, provided that what the claim uses is. */
  readonly assumptions: Term[] = [];
  private readonly contracts = new Map<object, ContractCalls>();

  constructor(
    private readonly lifter: Lifter,
    private readonly claim: Theorem,
  ) {
    for (const used of claim.uses ?? []) {
      const promise = used.expect === undefined ? promisedBy(used) : undefined;
      if (promise === undefined) continue;
      const calls = this.contracts.get(promise.of) ?? new ContractCalls(lifter);
      calls.add(used, promise);
      this.contracts.set(promise.of, calls);
    }
  }

  /** Whether calls of `fn` are replaced. */
  covers(fn: object): boolean {
    return fn === byLemma || this.contracts.get(fn)?.isActive === false;
  }

  call(fn: object, self: Value, args: readonly Value[]): Value {
    const contract = this.contracts.get(fn);
    if (contract !== undefined) return contract.replace(fn, self, args);
    const [lemma, inputs] = args as [Theorem, Value];
    // A lemma that is not listed has not been proved, and so tells nothing.
    if (!this.claim.uses?.includes(lemma) || lemma.expect !== undefined) return true;
    this.assume(() =>
      this.lifter.branch(
        this.test(applies, lemma, inputs),
        () => call(this.lifter, lemma.holds, undefined, [inputs]),
        () => true,
      ),
    );
    return true;
  }

  /** Replaces the rest of a loop by its invariant, if it has one. */
  summarise(loop: Loop): void {
    const invariant = invariantOf(this.claim.invariants ?? [], loop.node);
    if (invariant !== undefined) summarise(this.lifter, loop, invariant);
  }

  /** Runs `body` with no effect on the run, and gives its value with the condition on which it has one. */
  aside(body: () => Value): { reached: Term; value: Value } {
    const { lifter } = this;
    const [state, { throws, limits, handler }] = [lifter.save(), lifter];
    Object.assign(lifter, { throws: [], limits: [], handler: undefined, path: state.path.assuming(TRUE) });
    const arrival = lifter.attempt(body);
    const owed = lifter.limits.filter(({ kind }) => kind === "obligation");
    Object.assign(lifter, { throws, limits: [...limits, ...owed], handler });
    lifter.restore(state);
    return { reached: arrival?.path.since(state.path) ?? FALSE, value: arrival?.value };
  }

  /** Where `fn` returns something truthy. It has no effect on the run. */
  test(fn: object, ...args: readonly Value[]): Term {
    const { reached, value } = this.aside(() =>
      isTruthy(this.lifter, call(this.lifter, fn, undefined, args)),
    );
    return reached === FALSE ? FALSE : and(reached, value as Term);
  }

  /** Takes it as known that, on this path, `fact` does not give something falsy. */
  assume(fact: () => Value): void {
    const { reached, value } = this.aside(() => isTruthy(this.lifter, fact()));
    if (reached !== FALSE)
      this.assumptions.push(not(and(this.lifter.path.term, reached, not(value as Term))));
  }
}
