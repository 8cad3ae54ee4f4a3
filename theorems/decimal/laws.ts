// The setting in which the laws of the further decimal operations are stated.
import { bits, oneOf } from "../../checker/domain.ts";
import { type Suite, suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { hardCases } from "../../refinements/cases/index.ts";
import { formatsOf, samplesFor } from "../../refinements/selection.ts";
import { type Context, contextOf, DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { INVALID } from "../../spec/core/flags.ts";
import {
  type Datum,
  type DatumOutcome,
  type DecimalNumber,
  type Range,
  sameDatum,
} from "../../spec/decimal/datum.ts";
import { type DecimalFormat, isDecimal } from "../../spec/decimal/format.ts";
import { DATUM_OPERATIONS } from "../../spec/decimal/operations.ts";
import { dyadic, type Exact, equal, mul, power } from "../../spec/numerics/exact.ts";
import { operationNamed } from "../../spec/operations.ts";
import { readNumber } from "../../spec/text/parse.ts";

const FORMATS = { quick: ["decimal-p4w1-dpd"], full: ["decimal-p1w1-bid", "decimal32-bid", "decimal64-dpd"] };
const SAMPLES = 150;

/** Two datums of a format, and its operations in one context. */
export interface Scene {
  readonly x: Datum;
  readonly y: Datum;
  readonly format: DecimalFormat;
  readonly range: Range;
  readonly context: Context;
  /** The format's operation of that name, through words. It reads as many of x and y as it takes. */
  ieee(op: string): DatumOutcome;
  /** Likewise for a predicate. */
  asks(op: string): boolean;
  /** The decimal arithmetic specification's operation, on x and y unless others are given. */
  general(op: string, operands?: readonly Datum[]): DatumOutcome;
}

export function exactly({ negative, coefficient, quantum }: DecimalNumber): Exact {
  return mul(dyadic(negative, coefficient, 0), power(10, quantum));
}

export function gives(got: DatumOutcome, datum: Datum, flags = 0): boolean {
  return sameDatum(got.datum, datum) && got.flags === flags;
}

/** Any member of the cohort will do, but a zero must have the right sign. */
export function givesValue({ datum, flags }: DatumOutcome, value: Exact): boolean {
  return (
    datum.kind === "finite" &&
    datum.negative === value.negative &&
    equal(exactly(datum), value) &&
    flags === 0
  );
}

export function isInvalid({ datum, flags }: DatumOutcome): boolean {
  return datum.kind === "nan" && !datum.signalling && flags === INVALID;
}

function sceneOf(format: DecimalFormat, words: readonly bigint[], context: Context): Scene {
  const { range, operations } = format;
  const [x, y] = words.map(format.datum);
  const run = (op: string): { word: bigint; flags: number } =>
    operations[op].apply(words.slice(0, operations[op].arity), context);
  return {
    ...{ x, y, format, range, context },
    ieee(op) {
      const { word, flags } = run(op);
      return { datum: format.datum(word), flags };
    },
    asks: (op) => run(op).word === 1n,
    general: (op, operands = [x, y]) => DATUM_OPERATIONS[op].apply(operands, range, context),
  };
}

/** A law about every two words and every mode, in each selected format whose integers can have quantum 0. */
export function decimalLaw(name: string, statement: string, holds: (scene: Scene) => boolean): Suite {
  const state = (format: DecimalFormat, samples: number): Theorem => {
    const draws = ["totalOrder", "rem", "add"].map((op) => hardCases(operationNamed(format, op)));
    const [word, modes] = [bits(format.width), format.roundings];
    const one = readNumber(format, "1.0", DEFAULT_CONTEXT).word;
    const ends = ["0", "-0", "inf", "-inf", "1e999999", "-1e999999"].map(
      (text) => readNumber(format, text, contextOf({ rounding: "rtz" })).word,
    );
    return theorem({
      name,
      statement,
      forall: { a: word, b: word, rounding: oneOf(modes), exact: oneOf([false, true]) },
      holds: ({ a, b, rounding, exact }) => holds(sceneOf(format, [a, b], contextOf({ rounding, exact }))),
      aim: (random) => {
        const [a, drawn] =
          random.int(0, 4) === 0 ? [random.pick(ends), random.pick(ends)] : random.pick(draws)(random);
        // The same value in another cohort, or the same NaN made quiet.
        const b =
          random.int(0, 7) === 0 ? format.operations.mul.apply([a, one], DEFAULT_CONTEXT).word : drawn;
        return { a, b, rounding: random.pick(modes), exact: random.bool() };
      },
      samples,
    });
  };
  return suite({
    name,
    statement,
    obligations: (selection) =>
      formatsOf(selection, FORMATS, isDecimal)
        .filter(({ range }) => range.leastQuantum <= 0 && range.mostQuantum >= 0)
        .map((format) => ({
          format: format.name,
          engine: "random",
          build: () => state(format, samplesFor(selection, format, SAMPLES)),
        })),
  });
}
