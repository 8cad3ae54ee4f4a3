import type { Random } from "../../checker/random.ts";
import type { Context } from "../../spec/core/context.ts";
import type { Operation } from "../../spec/core/format.ts";
import { CONVERSIONS, INTEGERS } from "./conversions.ts";
import { FUSED } from "./fused.ts";
import { exponentIn, operandAt, type Recipe, type Scene } from "./points.ts";
import { PRODUCTS, QUOTIENTS, ROOTS } from "./products.ts";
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
  [/^sqrt/, 1, ROOTS],
  [/^fma/, 3, FUSED],
  [/^to-/, 1, CONVERSIONS],
  [/^(round|nearestInt|ceil|floor)/, 1, INTEGERS],
  [/./, 1, [independent, ...INTEGERS]],
  [/./, 2, [independent, ...PAIRS]],
];

/** Of this many cases, one is raw words, one is unrelated values, two have a special word and three are nudged. */
const SHARES = 20;

/** Operands on which implementations of `operation` tend to go wrong, in every rounding mode. */
export function hardCases(operation: Operation, _context?: Context): CaseGenerator {
  const formats = operation.operands;
  const scene: Scene = { operands: formats.map(terrainOf), result: terrainOf(operation.result) };
  const specials = formats.map(specialWords);
  const row = RECIPES.find(([name, arity]) => arity === formats.length && name.test(operation.name));
  const recipes = row?.[2] ?? [independent];
  return (random) => {
    const share = random.int(0, SHARES - 1);
    if (share === 0) return formats.map((format) => rawWord(random, format));
    const recipe = share === 1 ? independent : random.pick(recipes);
    const words = recipe(random, scene).map((x, i) => scene.operands[i].nearest(x));
    if (share < 2 || share > 6) return words;
    const chosen = random.int(0, formats.length - 1);
    if (share > 3) return words.with(chosen, nudged(random, formats[chosen], words[chosen]));
    return words.map((word, i) =>
      i === chosen || random.int(0, 2) === 0 ? specialWord(random, formats[i], specials[i]) : word,
    );
  };
}
