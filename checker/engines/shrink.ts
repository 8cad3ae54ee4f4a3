import type { Arbitrary } from "fast-check";
import { type Point, tryPoint, variablesOf } from "../points.ts";
import type { Theorem } from "../theorem.ts";
import { arbitraryOf } from "./sampler.ts";

const MOST_TRIALS = 2000;
const MOST_MILLISECONDS = 2000;

/** The simplest value that fast-check finds for one variable such that `fails` is still true. */
function shrinkValue(
  arbitrary: Arbitrary<unknown>,
  start: unknown,
  fails: (value: unknown) => boolean,
): unknown {
  if (!arbitrary.canShrinkWithoutContext(start)) return start;
  let best: { value: unknown; context?: unknown } = { value: start };
  for (;;) {
    const simpler = arbitrary.shrink(best.value, best.context).filter(({ value }) => fails(value));
    const next = simpler.getNthOrLast(0);
    if (next === null) return best.value;
    best = next;
  }
}

/** A failing point that is as simple as a bounded search can make it. */
export function shrink(theorem: Theorem, failing: Point): Point {
  const deadline = performance.now() + MOST_MILLISECONDS;
  let trials = 0;
  const fails = (point: Point): boolean =>
    ++trials <= MOST_TRIALS && performance.now() < deadline && tryPoint(theorem, point).outcome === "failed";
  let best = failing;
  for (let previous: Point | undefined; best !== previous; ) {
    previous = best;
    for (const [name, domain] of variablesOf(theorem)) {
      const arbitrary = arbitraryOf(domain);
      if (arbitrary === undefined) continue;
      const value = shrinkValue(arbitrary, best[name], (simpler) => fails({ ...best, [name]: simpler }));
      if (!Object.is(value, best[name])) best = { ...best, [name]: value };
    }
  }
  return best;
}
