// Decides the fate of one mutant: a few samples of each claim, then the claims in full, then equivalence.
import { type Worker, WorkerLost } from "../run/crew.ts";
import { labelsOf } from "../suite.ts";
import type { Atlas, Candidate } from "./atlas.ts";
import type { Comparison } from "./equivalence.ts";
import { type Fate, failsUnmutated } from "./finding.ts";
import type * as laboratory from "./laboratory.ts";
import type { Mutant } from "./mutants.ts";

type Laboratory = typeof laboratory;
type Outcome = laboratory.Outcome;

export const LABORATORY = new URL("./laboratory.js", import.meta.url).href;

/** A worker that is this much later than it was allowed to be is stuck. */
const GRACE_SECONDS = 30;
/** Sampling may take this much of a mutant's time. The rest is for deciding claims in full. */
const SAMPLING_SHARE = 0.6;
/** The solver takes a second or so to start. */
const LEAST_COMPARISON_SECONDS = 5;

/** Calls the laboratory in a worker, allowing it `seconds`. */
export function ask<Name extends keyof Laboratory>(
  worker: Worker,
  name: Name,
  argument: Parameters<Laboratory[Name]>[0],
  seconds: number,
): Promise<Awaited<ReturnType<Laboratory[Name]>>> {
  const answer = worker.ask("invoke", [{ module: LABORATORY, export: name, argument }], {
    seconds: seconds + GRACE_SECONDS,
  });
  return answer as ReturnType<typeof ask<Name>>;
}

export interface Terms {
  readonly atlas: Atlas;
  readonly seed: number;
  /** The processor time allowed to the claims on one mutant. */
  readonly seconds: number;
  /** Claims that have been decided in full on the code as it is, and did not fail. */
  readonly confirmed: Set<Candidate>;
}

export class Inquest {
  readonly #worker: Worker;
  readonly #mutant: Mutant;
  readonly #terms: Terms;
  readonly #tried = new Set<Candidate>();
  #spent = 0;
  #isOpen = false;

  constructor(worker: Worker, mutant: Mutant, terms: Terms) {
    this.#worker = worker;
    this.#mutant = mutant;
    this.#terms = terms;
  }

  /** A mutant that costs the worker its life has been noticed, unless it may be the solver that did so. */
  #lost({ recipe }: Candidate, error: unknown, mayBeSolver: boolean): Outcome {
    if (!(error instanceof WorkerLost)) throw error;
    if (mayBeSolver) return { seconds: this.#terms.seconds, isOpen: true };
    const cause = error.wasEnded ? "hang" : "crash";
    return {
      seconds: 0,
      refutation: { claim: recipe.claim, ...labelsOf(recipe), cause, note: error.message },
    };
  }

  #screen(candidate: Candidate): Promise<Outcome> {
    const { recipe, cases, seconds } = candidate;
    const call = { mutant: this.#mutant, recipe, sampling: { seed: this.#terms.seed, cases } };
    // The worker has a finer watchdog of its own, and this one is for what that cannot stop.
    return ask(this.#worker, "screen", call, 60 + 200 * seconds).catch((error) =>
      this.#lost(candidate, error, false),
    );
  }

  async #settle(candidate: Candidate): Promise<Outcome> {
    const { recipe } = candidate;
    const { seed, confirmed, seconds: allowed } = this.#terms;
    const seconds = allowed - this.#spent;
    const mayBeSolver = recipe.engine === undefined || recipe.engine === "smt";
    const outcome = await ask(
      this.#worker,
      "settle",
      { mutant: this.#mutant, recipe, seed, seconds },
      seconds,
    ).catch((error) => this.#lost(candidate, error, mayBeSolver));
    if (outcome.refutation === undefined || confirmed.has(candidate)) return outcome;
    const original = await ask(
      this.#worker,
      "settle",
      { recipe, seed, seconds: 2 * allowed },
      2 * allowed,
    ).catch((error) => this.#lost(candidate, error, mayBeSolver));
    if (original.refutation !== undefined)
      throw failsUnmutated(recipe, original.refutation.note ?? "it is refuted");
    confirmed.add(candidate);
    return outcome;
  }

  /** Runs claims until one refutes the mutant, or it has had `limit` seconds. */
  async #pursue(
    candidates: readonly Candidate[],
    limit: number,
    run: (candidate: Candidate) => Promise<Outcome>,
  ): Promise<Fate | undefined> {
    this.#isOpen = false;
    for (const candidate of candidates) {
      this.#isOpen ||= this.#spent >= limit;
      if (this.#spent >= limit) break;
      const { seconds, refutation, isOpen = false } = await run(candidate);
      this.#spent += seconds;
      this.#isOpen ||= isOpen;
      this.#tried.add(candidate);
      if (refutation === undefined) continue;
      this.#terms.atlas.credit(this.#mutant, candidate);
      return { verdict: "refuted", by: refutation };
    }
    return undefined;
  }

  async #compare(): Promise<Comparison> {
    const shapes = this.#terms.atlas.shapesOf(this.#mutant);
    if (shapes === undefined) return {};
    const seconds = Math.max(LEAST_COMPARISON_SECONDS, this.#terms.seconds);
    return ask(this.#worker, "compare", { mutant: this.#mutant, shapes, seconds }, 2 * seconds).catch(
      (error) => {
        if (error instanceof WorkerLost) return {};
        throw error;
      },
    );
  }

  async fate(): Promise<Fate> {
    const { atlas, seconds } = this.#terms;
    const { reaching, nearby } = atlas.orderFor(this.#mutant);
    const open = (): Candidate[] =>
      [...reaching, ...nearby].filter((claim) => !(claim.isWhole && this.#tried.has(claim)));
    const refuted =
      (await this.#pursue(reaching, SAMPLING_SHARE * seconds, (claim) => this.#screen(claim))) ??
      (await this.#pursue(open(), seconds, (claim) => this.#settle(claim)));
    if (refuted !== undefined) return refuted;
    const { agreeOn, differs } = await this.#compare();
    if (agreeOn !== undefined) return { verdict: "equivalent", domain: agreeOn };
    const isOpen = this.#isOpen || reaching.some((claim) => !this.#tried.has(claim));
    const reason = reaching.length === 0 ? "unreached" : isOpen ? "timeout" : "passed";
    return { verdict: "surviving", reason, claims: this.#tried.size, differs };
  }
}
