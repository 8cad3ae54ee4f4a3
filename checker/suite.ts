import type { EngineName, Theorem } from "./theorem.ts";

export type Level = "quick" | "full";

/** What tells one instance of a claim from another. To the checker these are only names. */
export interface Labels {
  readonly format?: string;
  readonly op?: string;
  readonly rounding?: string;
  readonly backend?: string;
  /** Which clause, lemma or step of the claim this is. */
  readonly part?: string;
}

export const LABELS = ["format", "op", "rounding", "backend", "part"] as const;

/** The labels of `source` that are set, and none of its other fields. */
export function labelsOf(source: Labels): Labels {
  return Object.fromEntries(
    LABELS.flatMap((name) => (source[name] === undefined ? [] : [[name, source[name]]])),
  );
}

/** What a run asks for. Plain JSON, so that a worker or another machine can rebuild the same obligations. */
export interface Selection {
  readonly level: Level;
  /** Canonical names. Where a list is absent, each suite uses its own defaults for the level. */
  readonly formats?: readonly string[];
  readonly ops?: readonly string[];
  readonly roundings?: readonly string[];
  readonly backends?: readonly string[];
  readonly engine?: EngineName;
  /** Further settings that suites may read, such as tininess. */
  readonly options?: Readonly<Record<string, unknown>>;
}

/** One instance of a claim, for one engine. Listing it costs nothing; `build` may be slow. */
export interface Obligation extends Labels {
  readonly engine: EngineName;
  readonly build: () => Theorem;
}

/** A claim that is instantiated for many formats, backends and engines. Several suites may share a name. */
export interface Suite {
  readonly kind: "suite";
  readonly name: string;
  readonly statement: string;
  /** Where the paper states it, such as "Theorem 1". */
  readonly paper?: string;
  /** Marks a sharp edge, as in a theorem. */
  readonly expect?: "refuted";
  /** Deterministic. It may list more than was selected: the run drops obligations whose labels do not match. */
  readonly obligations: (selection: Selection) => readonly Obligation[];
}

export function suite(definition: Omit<Suite, "kind">): Suite {
  return { ...definition, kind: "suite" };
}
