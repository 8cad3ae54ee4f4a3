// The functions and operands on which the claims about all elementary functions are stated.
import type { Random } from "../../checker/random.ts";
import type { Obligation, Selection } from "../../checker/suite.ts";
import type { EngineName, Statement, Theorem } from "../../checker/theorem.ts";
import { valueOfNumber } from "../../refinements/audit/numbers.ts";
import { asOperands, asWords, type Operands, operandDomains } from "../../refinements/operands.ts";
import { operationsOf } from "../../refinements/selection.ts";
import { order } from "../../spec/core/arithmetic.ts";
import { type Context, contextOf } from "../../spec/core/context.ts";
import type { Format, Operation } from "../../spec/core/format.ts";
import { isZero, type Value } from "../../spec/core/value.ts";
import { FUNCTIONS } from "../../spec/elementary/functions.ts";
import { isPosit } from "../../spec/posit/format.ts";

/** One obligation for each elementary function of each format. */
export function onFunctions(
  selection: Selection,
  formats: readonly Format[],
  engine: EngineName,
  state: (operation: Operation) => Theorem,
): Obligation[] {
  return formats.flatMap((format) =>
    operationsOf(selection, format, Object.keys(FUNCTIONS))
      // A family's own operation can take the place of one, as P3109's rSqrt does.
      .filter(({ name }) => Object.hasOwn(FUNCTIONS, name))
      .map((operation) => ({
        format: format.name,
        op: operation.name,
        engine,
        build: () => state(operation),
      })),
  );
}

export function usualContext(format: Format): Context {
  return contextOf({ rounding: format.roundings[0] });
}

export function nearestWord(format: Format, x: Value): bigint {
  return format.quantize(x, usualContext(format)).word;
}

/** Whether the values are equal and of one sign, or are both NaNs. */
export function isAlike(x: Value, y: Value): boolean {
  if (x.kind === "nan" || y.kind === "nan") return x.kind === y.kind;
  return x.negative === y.negative && order(x, y) === 0;
}

export function valuesOf({ operands }: Operation, words: readonly bigint[]): Value[] {
  return words.map((word, i) => operands[i].decode(word));
}

/** Where IEEE 754 may give a number, but a posit is NaR: at a NaR, and at an origin that has no limit. */
export function isLeftToNaR({ name, format }: Operation, values: readonly Value[]): boolean {
  if (!isPosit(format)) return false;
  const hasNoLimit = ["pow", "atan2", "atan2pi"].includes(name) && values.every(isZero);
  return hasNoLimit || values.some(({ kind }) => kind === "nan");
}

/** Magnitudes at which a function has a special case or changes its method. */
const LANDMARKS = [0, 2 ** -64, 0.25, 0.5, 1, 1, 2, 2 ** 28, Number.POSITIVE_INFINITY];

function aimedWord(format: Format, random: Random): bigint {
  const near = (magnitude: number): bigint =>
    nearestWord(format, valueOfNumber(random.int(0, 2) === 0 ? -magnitude : magnitude));
  const kind = random.int(0, 3);
  if (kind === 0) return near(random.int(0, 20) / 4);
  if (kind > 1) return near((random.word() / 2 ** 32) * 2 ** random.int(-2, kind === 2 ? 1 : 8));
  return BigInt.asUintN(format.width, near(random.pick(LANDMARKS)) + BigInt(random.pick([-1, 0, 0, 1])));
}

/** All operands but NaNs, which `elementary-special-values` covers. Most draws are of moderate size. */
export function onNumbers(operation: Operation): Pick<Statement<Operands>, "forall" | "given" | "aim"> {
  const { format, operands } = operation;
  return {
    forall: operandDomains(operation),
    given: (inputs) => {
      const values = valuesOf(operation, asWords(inputs));
      return values.every(({ kind }) => kind !== "nan") && !isLeftToNaR(operation, values);
    },
    aim: (random) =>
      asOperands(
        operands.map((each) =>
          each === format ? aimedWord(format, random) : BigInt.asUintN(each.width, BigInt(random.int(-6, 6))),
        ),
      ),
  };
}
