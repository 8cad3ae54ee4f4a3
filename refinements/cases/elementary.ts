// Hard cases for elementary functions: operands that the inverse function gives for a threshold of the result.
import { contextOf } from "../../spec/core/context.ts";
import type { Operation } from "../../spec/core/format.ts";
import { elementaryOperators } from "../../spec/elementary/operators.ts";
import * as exact from "../../spec/numerics/exact.ts";
import { small } from "./digits.ts";
import { eitherSign, type Recipe, threshold } from "./points.ts";
import { terrainOf } from "./terrain.ts";

const INVERSE_PAIRS = [
  ["exp", "log"],
  ["exp2", "log2"],
  ["exp10", "log10"],
  ["expm1", "log1p"],
  ["exp2m1", "log2p1"],
  ["exp10m1", "log10p1"],
  ["sinh", "asinh"],
  ["cosh", "acosh"],
  ["tanh", "atanh"],
];

/** Next to a multiple of pi / 2, where reducing the argument cancels all of its digits. */
function quarterTurns(halfPi: exact.Exact): Recipe {
  return (random, { operands: [source] }) => {
    const turns = exact.rational(small(random, 2, source.precision));
    return [eitherSign(random, source, exact.mul(halfPi, turns))];
  };
}

/** None unless the operation is an elementary function of one operand with hard cases of its own. */
export function elementaryRecipes({ name, format }: Operation): Recipe[] {
  const operators = elementaryOperators(format);
  if (!Object.hasOwn(operators, name)) return [];
  const context = contextOf({ rounding: format.roundings[0] });
  const at = (fn: string, x: exact.Exact): exact.Exact | undefined => {
    const terrain = terrainOf(format);
    return terrain.valueOf(operators[fn].apply([terrain.nearest(x)], context).word);
  };
  if (["sin", "cos", "tan"].includes(name)) return [quarterTurns(at("asin", exact.ONE) ?? exact.ONE)];
  const inverse = INVERSE_PAIRS.find((pair) => pair.includes(name))?.find((other) => other !== name);
  if (inverse === undefined) return [];
  return [
    (random, { result }) => {
      const { value } = threshold(random, result);
      return [at(inverse, eitherSign(random, result, value)) ?? at(inverse, value) ?? value];
    },
  ];
}
