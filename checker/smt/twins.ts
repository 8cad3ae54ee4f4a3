// After a small edit, two versions of a function differ in a few terms and repeat each other above those. Proving
// the first such pair equal makes everything built on them one term again, so the rest is never solved.
import { evaluator, type Point } from "../ir/evaluate.ts";
import { eq, not } from "../ir/logic.ts";
import { rewrite } from "../ir/rewrite.ts";
import { cone, FALSE, isBit, isConstant, type Term, variable } from "../ir/term.ts";
import type { Solver } from "./solvers/solver.ts";
import { attempt } from "./tactics.ts";

const MOST_PAIRS = 24;
const EFFORT = 1;
/** The share of terms that must repeat another for this to be worth trying. */
const LEAST_REPEATED = 0.15;
/** How far into what two terms share their comparison looks at first. */
const SHARED_DEPTH = 3;

/** Each term that agrees at all `points` with an earlier one, with that one. Truth values agree too often to tell. */
function lookalikes(query: Term, points: readonly Point[]): [Term, Term][] {
  const evaluate = evaluator([query]);
  const valuations = points.map(evaluate);
  const firsts = new Map<string, Term>();
  return cone([query]).flatMap((term): [Term, Term][] => {
    if (isConstant(term) || isBit(term)) return [];
    const signature = valuations.map((value) => value(term)).join();
    const first = firsts.get(signature);
    if (first === undefined) firsts.set(signature, term);
    return first === undefined ? [] : [[term, first]];
  });
}

/** x != y, with what lies deep in the part that they share replaced by unknowns. */
function differNearby(x: Term, y: Term): Term {
  const differ = not(eq(x, y));
  const beneathX = new Set(cone([x]));
  const shared = new Set(cone([y]).filter((term) => beneathX.has(term)));
  const depths = new Map<Term, number>();
  for (const term of cone([differ]).toReversed()) {
    const depth = shared.has(term) ? (depths.get(term) ?? 0) + 1 : 0;
    for (const arg of term.args) depths.set(arg, Math.min(depths.get(arg) ?? depth, depth));
  }
  const isDeep = (term: Term): boolean => term.args.length > 0 && (depths.get(term) ?? 0) >= SHARED_DEPTH;
  return rewrite([differ], (term, rebuilt) => (isDeep(term) ? variable("shared", term) : rebuilt))(differ);
}

/** A query that is true exactly where `given` is, with terms that are proved equal made one. */
export async function withTwinsMerged(given: Term, samples: readonly Point[], solver: Solver): Promise<Term> {
  const points = [...samples];
  const repeated = lookalikes(given, points).filter(([x, y]) => x.op === y.op);
  if (
    points.length === 0 ||
    repeated.length < LEAST_REPEATED * cone([given]).filter((term) => !isBit(term)).length
  )
    return given;
  let query = given;
  const tried = new Set<Term>();
  for (let asked = 0; asked < MOST_PAIRS && query !== FALSE; asked++) {
    const pair = lookalikes(query, points).find(([x, y]) => !tried.has(eq(x, y)));
    if (pair === undefined) break;
    const [later, earlier] = pair;
    tried.add(eq(later, earlier));
    const isNearby = (await attempt(differNearby(later, earlier), solver, EFFORT, 1)) === "never";
    const answer = isNearby ? "never" : await attempt(not(eq(later, earlier)), solver, EFFORT, 1);
    if (answer === "never")
      query = rewrite([query], (term, rebuilt) => (term === later ? earlier : rebuilt))(query);
    else if (answer !== "unknown") points.push(answer);
  }
  return query;
}
