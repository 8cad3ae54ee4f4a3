// What chunks found, as plain JSON that adds up. The sum does not depend on how the domain was cut.
import type { Finding } from "../engine.ts";
import type { Counterexample } from "../result.ts";
import type { Details } from "../theorem.ts";

export const KEPT_COUNTEREXAMPLES = 5;

type Table<T> = Readonly<Record<string, T>>;
type Counts = Table<number>;

export interface Witness {
  readonly shown: Counterexample;
  /** The text for `--at`. */
  readonly at?: string;
}

export interface Tally
  extends Omit<Finding, "counterexamples" | "explained" | "shrunk" | "subdivided" | "last"> {
  readonly seconds: number;
  readonly counterexamples: readonly Witness[];
  readonly shrunk?: Witness;
}

/** Why a chunk is open when it was dropped on purpose. The chunk that ended the goal says more. */
export const DROPPED = "the run stopped early";

export const NOTHING: Tally = { cases: 0, failures: 0, seconds: 0, counterexamples: [] };

function combine<T>(
  x: Table<T> | undefined,
  y: Table<T> | undefined,
  both: (a: T, b: T) => T,
): Table<T> | undefined {
  if (x === undefined || y === undefined) return x ?? y;
  const merged = Object.entries(y).map(([key, value]) => [
    key,
    Object.hasOwn(x, key) ? both(x[key], value) : value,
  ]);
  return { ...x, ...Object.fromEntries(merged) };
}

export function sumCounts(x: Counts | undefined, y: Counts | undefined): Counts | undefined {
  return combine(x, y, (a, b) => a + b);
}

export function mergeDetails(earlier: Details | undefined, later: Details | undefined): Details | undefined {
  if (earlier === undefined || later === undefined) return earlier ?? later;
  return {
    counts: sumCounts(earlier.counts, later.counts),
    maxima: combine(earlier.maxima, later.maxima, Math.max),
    examples: combine(earlier.examples, later.examples, (a, b) => (Object(b).rank < Object(a).rank ? b : a)),
  };
}

function sum(x: number | undefined, y: number | undefined): number | undefined {
  return x === undefined || y === undefined ? (x ?? y) : x + y;
}

function add(earlier: Tally, later: Tally): Tally {
  return {
    cases: earlier.cases + later.cases,
    failures: earlier.failures + later.failures,
    seconds: earlier.seconds + later.seconds,
    counterexamples: [...earlier.counterexamples, ...later.counterexamples].slice(0, KEPT_COUNTEREXAMPLES),
    shrunk: earlier.shrunk ?? later.shrunk,
    undecided:
      earlier.undecided === DROPPED ? (later.undecided ?? DROPPED) : (earlier.undecided ?? later.undecided),
    satisfiable: earlier.satisfiable || later.satisfiable,
    queries: sum(earlier.queries, later.queries),
    declined: sum(earlier.declined, later.declined),
    reached: sumCounts(earlier.reached, later.reached),
    details: mergeDetails(earlier.details, later.details),
  };
}

/** The sum of tallies that are given in the order of the domain. */
export function total(tallies: readonly Tally[]): Tally {
  return tallies.reduce(add, NOTHING);
}
