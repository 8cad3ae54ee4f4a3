import { meaningOf } from "./operators.ts";
import { cone, type Term } from "./term.ts";

/** Values of variables. One that is left out takes its value in a real run, or else its least. */
export type Point = ReadonlyMap<Term, bigint>;

/** The value of each term at one point. */
export type Valuation = (term: Term) => bigint;

type Step = (values: readonly bigint[], point: Point) => bigint;

function stepFor(term: Term, position: (term: Term) => number): Step {
  const [x, y = x, z = x] = term.args.map(position);
  if (term.op === "constant") return () => term.lo;
  if (term.op === "variable") {
    const actual = term.actual && position(term.actual);
    return (values, point) => point.get(term) ?? (actual === undefined ? term.lo : values[actual]);
  }
  if (term.op === "table") {
    const entries = term.entries ?? [];
    return (values) => entries[Number(values[x])];
  }
  const { value } = meaningOf(term.op);
  return (values) => value(values[x], values[y], values[z]);
}

/** Prepares to evaluate `roots`, and everything that they are built from, at many points. */
export function evaluator(roots: readonly Term[]): (point: Point) => Valuation {
  const terms = cone(roots, (term) => (term.actual === undefined ? term.args : [term.actual]));
  const positions = new Map(terms.map((term, i) => [term, i]));
  const position = (term: Term): number => positions.get(term) as number;
  const steps = terms.map((term) => stepFor(term, position));
  return (point) => {
    const values = new Array<bigint>(steps.length);
    for (let i = 0; i < steps.length; i++) values[i] = steps[i](values, point);
    return (term) => values[position(term)];
  };
}
