import type { Obligation, Selection } from "../../checker/suite.ts";
import type { EngineName, Theorem } from "../../checker/theorem.ts";
import { atLevel, type Defaults } from "../../refinements/selection.ts";

/** The sizes at which each engine decides a claim about integers. */
export type Sizes<Size> = Readonly<Partial<Record<EngineName, Defaults<Size>>>>;

/** One obligation for each engine and size. */
export function atSizes<Size>(
  selection: Selection,
  sizes: Sizes<Size>,
  part: (size: Size) => string,
  state: (size: Size) => Theorem,
): Obligation[] {
  return Object.entries(sizes).flatMap(([engine, defaults]) =>
    atLevel(selection, defaults).map((size) => ({
      engine: engine as EngineName,
      part: part(size),
      // Lemmas serve the solver alone. The other engines run the statement itself.
      build: () => (engine === "smt" ? state(size) : { ...state(size), uses: undefined }),
    })),
  );
}
