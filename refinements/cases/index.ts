import type { Random } from "../../checker/random.ts";

import type { Operation } from "../../spec/core/format.ts";
import { isDecimal } from "../../spec/decimal/format.ts";
import { variantOf } from "../../spec/p3109/variants.ts";
import { blockCases } from "../blocks/cases.ts";
import { CONVERSIONS, INTEGERS, SCALINGS } from "./conversions.ts";
import { inCohort } from "./decimal.ts";
import { pattern } from "./digits.ts";
import { elementaryRecipes } from "./elementary.ts";
import { FUSED } from "./fused.ts";
import { exponentIn, operandAt, type Recipe, type Scene } from "./points.ts";
import { PRODUCTS, QUOTIENTS, ROOTS } from "./products.ts";
import { QUIRE_DIFFERENCES, QUIRE_SUMS } from "./quire.ts";
import { DIFFERENCES, PAIRS, REMAINDERS, SUMS } from "./sums.ts";
import { terrainOf } from "./terrain.ts";
import { nudged, rawWord, specialWord, specialWords } from "./words.ts";

export { edgeCases } from "./edges.ts";

/** Draws the operand words of one case. It keeps no state: the case depends on `random` alone. */
export type CaseGenerator = (random: Random) => bigint[];

const independent: Recipe = (random, { operands }) =>
  operands.map((terrain) => operandAt(random, terrain, exponentIn(random, terrain)));

/** By name and number of operands. A name may go on to say more, such as the formats of a mixed operation. */
const RECIPES: readonly (readonly [name: RegExp, arity: number, recipes: readonly Recipe[]])[] = [
  [/^add/, 2, SUMS],
  [/^sub/, 2, DIFFERENCES],
  [/^mul/, 2, PRODUCTS],
  [/^div/, 2, QUOTIENTS],
  [/^rem/, 2, REMAINDERS],
  [/^scale/, 2, [independent, ...SCALINGS]],
  [/^sqrt/, 1, ROOTS],
  [/^fma/, 3, FUSED],
  [/^qMulAdd/, 3, QUIRE_SUMS],
  [/^qAdd/, 2, QUIRE_SUMS],
  [/^qMulSub/, 3, QUIRE_DIFFERENCES],
  [/^qSub/, 2, QUIRE_DIFFERENCES],
  [/^(to-|qToP)/, 1, CONVERSIONS],
  [/^(round|nearestInt|ceil|floor)/, 1, INTEGERS],
  [/./, 1, [independent, ...INTEGERS]],
  [/./, 2, [independent, ...PAIRS]],
];

/** How a case is made, each as often as it is listed. */
const MANNERS = Object.entries({ raw: 1, unrelated: 1, special: 2, nudged: 3, plain: 13 }).flatMap(
  ([manner, share]) => new Array<string>(share).fill(manner),
);

function constructed(operation: Operation): CaseGenerator {
  const formats = operation.operands;
  const terrains = formats.map(terrainOf);
  const scene: Scene = { operands: terrains, result: terrainOf(operation.result) };
  const specials = formats.map(specialWords);
  const row = RECIPES.find(([name, arity]) => arity === formats.length && name.test(operation.name));
  const recipes = [...(row?.[2] ?? [independent]), ...elementaryRecipes(operation)];
  const encoded = (random: Random, recipe: Recipe): bigint[] =>
    recipe(random, scene).map((x, i) => {
      const word = terrains[i].nearest(x);
      const format = formats[i];
      return isDecimal(format) ? inCohort(random, format, word) : word;
    });
  return (random) => {
    const manner = random.pick(MANNERS);
    if (manner === "raw") return formats.map((format) => rawWord(random, format));
    const words = encoded(random, manner === "unrelated" ? independent : random.pick(recipes));
    if (manner !== "nudged" && manner !== "special") return words;
    const chosen = random.int(0, formats.length - 1);
    if (manner === "nudged") return words.with(chosen, nudged(random, formats[chosen], words[chosen]));
    return words.map((word, i) =>
      i === chosen || random.int(0, 2) === 0 ? specialWord(random, formats[i], specials[i]) : word,
    );
  };
}

/** Operands on which implementations of `operation` tend to go wrong, in every rounding mode. */
export function hardCases(operation: Operation): CaseGenerator {
  if (operation.format.lanes !== undefined) return blockCases(operation);
  const { randomBits } = variantOf(operation);
  if (randomBits === 0) return constructed(operation);
  const name = operation.name.slice(operation.name.indexOf("-") + 1);
  const draw = constructed({ ...operation, name, operands: operation.operands.slice(0, -1) });
  return (random) => [...draw(random), pattern(random, 2, randomBits)];
}
