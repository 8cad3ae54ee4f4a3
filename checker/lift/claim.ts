// Lifts a whole claim: from its functions to terms over its inputs.
import { and, not, or } from "../ir/logic.ts";
import { FALSE, forgetTerms, type Term, TRUE } from "../ir/term.ts";
import type { Split, Theorem } from "../theorem.ts";
import { isPlain } from "./double/double.ts";
import { truncated } from "./double/rounding.ts";
import { type Unknown, unknownIn } from "./hints/unknowns.ts";
import { call } from "./interpret/calls.ts";
import { isTruthy } from "./interpret/conversions.ts";
import { Lifter, TooLarge, type Unrolling } from "./lifter.ts";
import type { Limit } from "./machine.ts";
import type { Probe } from "./probes.ts";
import { doubleOf, isObject, termOf, typeOf, type Value } from "./values.ts";

export interface LiftedClaim {
  readonly inputs: ReadonlyMap<string, Unknown>;
  /** What the contracts and lemmas say. */
  readonly assumed: Term;
  /** Where the hypotheses are false. */
  readonly excluded: Term;
  /** Where the claim is false or throws. It means nothing where a limit is reached. */
  readonly violated: Term;
  /** The value of each split hint. */
  readonly splits: readonly Term[];
  readonly probes: readonly Probe[];
  /** Where each side of each branch is taken. */
  readonly branches: readonly Term[];
  readonly limits: readonly Limit[];
  /** Where something taken as a constant is not one. It may grow once the real code has run. */
  doubts(): Limit[];
}

/** Any term is a sound thing to split on, so a hint that cannot be lifted costs only speed. */
function splitTerm(lifter: Lifter, { on }: Split<unknown>, inputs: Value): Term {
  const { value } = lifter.hints.aside(() => call(lifter, on, undefined, [inputs]));
  if (typeOf(value) === "bigint" || typeOf(value) === "boolean") return termOf(value);
  if (typeOf(value) !== "number") return FALSE;
  return isPlain(doubleOf(value)) ? doubleOf(value).signed : truncated(doubleOf(value), 64);
}

function run(
  lifter: Lifter,
  claim: Theorem,
  unknowns: ReadonlyMap<string, Unknown>,
): Pick<LiftedClaim, "excluded" | "violated" | "splits"> {
  const inputs = lifter.createRecord([...unknowns].map(([name, { value }]) => [name, value]));
  let [excluded, falsified, splits] = [FALSE, FALSE, [] as Term[]];
  lifter.attempt(() => {
    if (claim.given !== undefined) {
      const isMet = isTruthy(lifter, call(lifter, claim.given, claim, [inputs]));
      excluded = and(lifter.path.term, not(isMet));
      lifter.only(isMet, () => lifter.abandon());
    }
    splits = (claim.splits ?? []).map((split) => splitTerm(lifter, split, inputs));
    const answer = lifter.each(call(lifter, claim.holds, claim, [inputs]), (option) =>
      isObject(option) ? lifter.refuse("an answer that is not true or false") : option,
    );
    falsified = and(lifter.path.term, not(isTruthy(lifter, answer)));
  });
  return { excluded, violated: or(falsified, ...lifter.throws), splits };
}

/** Requires that no domain of the claim is sampled. */
export function liftClaim(claim: Theorem, unrolling: Unrolling): LiftedClaim {
  forgetTerms();
  const lifter = new Lifter(claim, unrolling);
  const inputs = new Map(
    Object.entries(claim.forall).map(([name, domain]) => [name, unknownIn(name, domain) as Unknown]),
  );
  try {
    const outcome = run(lifter, claim, inputs);
    return {
      ...outcome,
      inputs,
      assumed: and(...lifter.hints.assumptions),
      branches: lifter.branches,
      probes: lifter.probes.chosen([...inputs.values()].map(({ term }) => term)),
      limits: lifter.limits.filter(({ reached }) => reached !== FALSE),
      doubts: () => lifter.outside.doubts(),
    };
  } catch (error) {
    // A RangeError is the host's stack or its bigints running out.
    if (!(error instanceof TooLarge || error instanceof RangeError)) throw error;
    const limit: Limit = {
      reached: TRUE,
      what: "code too large to unroll",
      at: error instanceof TooLarge ? error.at : undefined,
      kind: "construct",
    };
    return {
      inputs,
      assumed: TRUE,
      excluded: FALSE,
      violated: FALSE,
      splits: [],
      probes: [],
      branches: [],
      limits: [limit],
      doubts: () => [],
    };
  }
}
