import { decide } from "#dist/checker/decide.js";
import { int } from "#dist/checker/domain.js";
import { theorem } from "#dist/checker/theorem.js";

export const U32 = int(0, 2 ** 32 - 1);

/** A word that no sample hits, so that only the solver can find a fault there. */
export const NEEDLE = 0x5bd1_e995;

/** Compiles `body` afresh, with the given variables in scope, so that the test runner's own transform is not lifted. */
export function compiled(body, scope = {}) {
  return new Function(...Object.keys(scope), body)(...Object.values(scope));
}

export function solve(forall, holds, more = {}, options = {}) {
  return decide(theorem({ name: "claim", statement: "", forall, holds, ...more }), {
    engine: "smt",
    ...options,
  });
}
