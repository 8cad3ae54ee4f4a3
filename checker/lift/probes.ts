// Calls whose lifted results are compared with the real function's on sample inputs: a check on the lifter itself.
import type { ts } from "ts-morph";
import type { Valuation } from "../ir/evaluate.ts";
import { cone, type Term } from "../ir/term.ts";
import { termsOf, toNumber } from "./double/double.ts";
import type { Lifter } from "./lifter.ts";
import {
  isKnownPrimitive,
  isObject,
  STALE,
  SymbolicBigint,
  SymbolicBoolean,
  SymbolicNumber,
  type Value,
} from "./values.ts";

export interface Probe {
  readonly at: ts.Node | undefined;
  /** Everything that `agrees` evaluates. */
  readonly terms: readonly Term[];
  agrees(value: Valuation): boolean;
}

const MAX_PROBES = 24;

/** The terms of a number, bigint or boolean that depends on the inputs; otherwise none. */
export function termsIn(value: Value): Term[] {
  if (value instanceof SymbolicNumber) return termsOf(value.double);
  return value instanceof SymbolicBigint || value instanceof SymbolicBoolean ? [value.term] : [];
}

/** What a value is where its terms have the given values. */
export function concrete(value: Value, valuation: Valuation): unknown {
  if (value instanceof SymbolicNumber) return toNumber(value.double, valuation);
  if (value instanceof SymbolicBoolean) return valuation(value.term) === 1n;
  return value instanceof SymbolicBigint ? valuation(value.term) : value;
}

export class Probes {
  private readonly found: (Probe & { readonly depth: number })[] = [];

  constructor(private readonly lifter: Lifter) {}

  /** Runs `lift`, the lifting of a call of a live function, and notes the call if it can be repeated for real. */
  around(fn: object, self: Value, args: readonly Value[], lift: () => Value): Value {
    const { lifter } = this;
    const isPassable = (arg: Value): boolean =>
      isKnownPrimitive(arg) || termsIn(arg).length > 0 || (isObject(arg) && !lifter.isCreated(arg));
    const isAlone = lifter.outside.cells.every((cell) => lifter.read(cell) === STALE);
    const result = lift();
    if (!isAlone || termsIn(result).length === 0 || ![self, ...args].every(isPassable)) return result;
    const reached = lifter.path.term;
    const agrees = (value: Valuation): boolean => {
      if (value(reached) === 0n) return true;
      const real = Reflect.apply(
        fn as () => unknown,
        self,
        args.map((arg) => concrete(arg, value)),
      );
      return Object.is(real, concrete(result, value));
    };
    this.found.push({
      at: lifter.at,
      depth: lifter.depth,
      terms: [reached, ...[result, ...args].flatMap(termsIn)],
      agrees,
    });
    return result;
  }

  /** The outermost calls whose results follow from `inputs` alone. */
  chosen(inputs: readonly Term[]): Probe[] {
    const isDetermined = ({ terms }: Probe): boolean =>
      cone(terms).every(
        (term) => term.op !== "variable" || term.actual !== undefined || inputs.includes(term),
      );
    return this.found
      .toSorted((x, y) => x.depth - y.depth)
      .slice(0, MAX_PROBES)
      .filter(isDetermined);
  }
}
