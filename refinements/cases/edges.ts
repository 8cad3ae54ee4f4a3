// The cases that every check runs before it draws any: all combinations of each operand's landmarks.
import type { Operation } from "../../spec/core/format.ts";
import * as exact from "../../spec/numerics/exact.ts";
import { cliffs, scaled } from "./points.ts";
import { type Terrain, terrainOf } from "./terrain.ts";
import { specialWords } from "./words.ts";

type Exact = exact.Exact;

/** With three operands or more, only this many special words of each take part. */
const FEW_SPECIALS = 7;

function bothSigns(terrain: Terrain, values: readonly Exact[]): Exact[] {
  return terrain.signed ? values.flatMap((x) => [x, exact.negate(x)]) : [...values];
}

/** The codes of the values, each with the codes `reach` either side of it. */
function around(terrain: Terrain, values: readonly Exact[], reach: number): bigint[] {
  const steps = Array.from({ length: 2 * reach + 1 }, (_, i) => (i % 2 === 0 ? -i / 2 : (i + 1) / 2));
  return bothSigns(terrain, values).flatMap((x) =>
    steps.map((step) => terrain.step(terrain.nearest(x), step)),
  );
}

function landmarks(terrain: Terrain, arity: number): bigint[] {
  const specials = specialWords(terrain.format);
  const corners = [exact.ONE, terrain.least, scaled(terrain, 1n, terrain.fullFrom), terrain.largest];
  if (arity > 3) return [...around(terrain, [exact.ONE, terrain.largest], 0), ...specials.slice(1, 4)];
  if (arity > 2) return [...around(terrain, corners, 0), ...specials.slice(0, FEW_SPECIALS)];
  const halves = [1n, 3n, 4n, 6n].map((n) => exact.rational(n, 1n, -1));
  return [...around(terrain, halves, 0), ...around(terrain, corners, 1), ...specials];
}

/** Where a single operand meets the thresholds of the result's format and of the integers. */
function thresholds(source: Terrain, result: Terrain): bigint[] {
  const nearOne = [1n, 2n, 3n, 6n].map((n) =>
    exact.add(exact.ONE, exact.scale(scaled(result, n, 1 - result.digitsAt(0)), -2)),
  );
  const integers = [5n, 7n].map((n) => exact.rational(n, 1n, -1));
  const lastFraction = scaled(source, 1n, source.precision - 1);
  return around(
    source,
    [...nearOne, ...cliffs(result).map(({ value }) => value), ...integers, lastFraction],
    2,
  );
}

/** A fixed list of operand words, the plainest first: a few hundred cases for one operand, a few thousand for more. */
export function edgeCases({ format, operands, result }: Operation): bigint[][] {
  if (format.lanes !== undefined) return [];
  const choices = operands.map(terrainOf).map((terrain) => {
    const own = landmarks(terrain, operands.length);
    return [...new Set(operands.length === 1 ? [...own, ...thresholds(terrain, terrainOf(result))] : own)];
  });
  return choices.reduce<bigint[][]>(
    (cases, words) => cases.flatMap((start) => words.map((word) => [...start, word])),
    [[]],
  );
}
