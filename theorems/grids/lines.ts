// What the generic rounding theory is stated on: grids in radix 2, 3 and 10, and the quantizer of any format.
import { big, int, oneOf } from "../../checker/domain.ts";
import type { Labels, Obligation, Selection } from "../../checker/suite.ts";
import type { Statement, Theorem } from "../../checker/theorem.ts";
import { engineFor, roundingLabel } from "../../refinements/families/trials.ts";
import { distinctValues, MAX_LISTED_WIDTH } from "../../refinements/families/values.ts";
import { formatsOf, roundingsOf, samplesFor } from "../../refinements/selection.ts";
import { isCodebook } from "../../spec/codes/codebook.ts";
import { contextOf } from "../../spec/core/context.ts";
import { checkCode, type Format } from "../../spec/core/format.ts";
import { showExact, showValue } from "../../spec/core/show.ts";
import { finite, type Value } from "../../spec/core/value.ts";
import { add, compare, type Exact, mul, negate, power, rational, sub } from "../../spec/numerics/exact.ts";
import { fixedGrid, type Grid, gradualGrid, roundToGrid, unboundedGrid } from "../../spec/numerics/grid.ts";
import { ones } from "../../spec/numerics/integer.ts";
import { DECIMAL_ROUNDINGS, ROUNDINGS, type Rounding } from "../../spec/numerics/rounding.ts";

/** Sixths include the midpoint, and thirds, which few formats hold. */
const STEPS = 6;
const MODES: readonly Rounding[] = [...ROUNDINGS, ...DECIMAL_ROUNDINGS];
const ENUMERATED_WIDTH = 10;
const SAMPLES = 150;
/** The precision of each radix's grids, by level. */
const PRECISIONS = { quick: { 2: 3, 3: 2, 10: 1 }, full: { 2: 6, 3: 4, 10: 2 } };
const LEAST_QUANTUM = -2;
const BINADES = 3;

const FORMATS = {
  quick: ["e2m1fn", "posit5", "binary4p1ue", "decimal-p1w1-dpd", "fixed4d1", "log4b2", "codebook:-1:0:1/3:2"],
  full: [
    ...["e4m3fn", "e5m2fnuz", "posit8", "binary8p4se", "e8m0", "fixed8f4", "log8b9over8", "binary64"],
    ...["decimal32-bid", "decimal64-dpd", "posit32", "binary16p11se", "fixed32f16"],
  ],
};

/** A real: `step` sixths of the way across a gap between two members of the line. */
export type Point = { readonly rounding: Rounding; readonly gap: bigint; readonly step: number };

/** A set of reals with a way of rounding to it. */
export interface Line {
  readonly setting: Pick<Statement<Point>, "domain" | "forall" | "given" | "aim" | "samples" | "explain">;
  /** Two members, in ascending order. */
  ends(point: Point): readonly Exact[];
  at(point: Point): Exact;
  round(x: Exact, rounding: Rounding): Value;
  /** Whether the value is a member, decided without rounding. */
  has(value: Value): boolean;
}

interface Shape extends Pick<Line, "round" | "has"> {
  readonly domain: string;
  readonly gaps: bigint;
  /** Fewer than two ends where there is no such gap. */
  ends(gap: bigint): readonly Exact[];
}

function lineOf({ domain, gaps, ends, round, has }: Shape, roundings: Rounding[], samples: number): Line {
  const at = ({ gap, step }: Point): Exact => {
    const [low, high] = ends(gap);
    return add(low, mul(sub(high, low), rational(BigInt(step), BigInt(STEPS))));
  };
  const bits = gaps.toString(2).length;
  const setting: Line["setting"] = {
    domain: `${domain}, and each sixth of the way between, in ${roundings.join(", ")}`,
    forall: { rounding: oneOf(roundings), gap: big(0n, gaps - 1n), step: int(0, STEPS) },
    given: ({ gap }) => ends(gap).length === 2,
    aim: (random) => ({
      rounding: random.pick(roundings),
      gap: (random.bool() ? random.bits(bits) : random.runs(bits)) % gaps,
      step: random.int(0, STEPS),
    }),
    samples,
    explain: (point) => ({
      note: `${showExact(at(point))} rounds to ${showValue(round(at(point), point.rounding))}`,
    }),
  };
  return { setting, at, round, has, ends: ({ gap }) => ends(gap) };
}

/** The members of a grid from radix^LEAST_QUANTUM up through a few binades, counted out and not rounded, and their negatives. */
function gridShape(grid: Grid, precision: number): Shape {
  const { radix, quantum, least } = grid;
  const positive: Exact[] = [];
  for (let e = LEAST_QUANTUM + 1; e < LEAST_QUANTUM + precision + BINADES; e++) {
    const [from, to] = [radix ** (e - 1 - quantum(e)), radix ** (e - quantum(e))];
    for (let m = from; m < to; m++) positive.push(mul(rational(BigInt(m)), power(radix, quantum(e))));
  }
  // An unbounded grid goes on below the listed members, so its two halves are not joined.
  const halves = [positive.map(negate).reverse(), positive];
  const runs = least === undefined ? halves : [[...halves[0], rational(0n), ...positive]];
  const gaps = runs.flatMap((run) => run.slice(1).map((high, i) => [run[i], high]));
  const members = runs.flat();
  return {
    domain: `the ${members.length} members of the grid around zero`,
    gaps: BigInt(gaps.length),
    ends: (gap) => gaps[Number(gap)],
    round: (x, rounding) => finite(roundToGrid(grid, x, { rounding })),
    has: (value) => isAmong(members, value),
  };
}

function isAmong(ascending: readonly Exact[], value: Value): boolean {
  if (value.kind !== "finite") return false;
  let [low, high] = [0, ascending.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compare(ascending[middle], value) < 0) low = middle + 1;
    else high = middle;
  }
  return compare(ascending[low], value) === 0;
}

function isListed(format: Format): boolean {
  return format.width <= (isCodebook(format) ? MAX_LISTED_WIDTH : ENUMERATED_WIDTH);
}

function formatShape(format: Format): Shape {
  const round = (x: Exact, rounding: Rounding): Value => {
    const { word } = format.quantize(finite(x), contextOf({ rounding }));
    checkCode(word, format);
    return format.decode(word);
  };
  if (isListed(format)) {
    const values = distinctValues(format);
    const ends = (gap: bigint): Exact[] => [values[Number(gap)], values[Number(gap) + 1] ?? values[0]];
    const gaps = BigInt(Math.max(values.length - 1, 1));
    return {
      domain: `every finite value of ${format.name}`,
      gaps,
      ends,
      round,
      has: (x) => isAmong(values, x),
    };
  }
  return {
    domain: `the finite values of each two consecutive codes of ${format.name}`,
    gaps: ones(format.width),
    ends: (word) =>
      [word, word + 1n]
        .map(format.decode)
        .filter((x) => x.kind === "finite")
        .sort(compare),
    round,
    has: ({ kind }) => kind === "finite",
  };
}

/** One obligation for each grid, unless the run names formats, and one for each format. */
export function onEveryLine(selection: Selection, state: (line: Line) => Theorem): Obligation[] {
  const obligation = (
    labels: Labels,
    roundings: Rounding[],
    gaps: number,
    samples: number,
    shape: () => Shape,
  ): Obligation[] =>
    roundings.length === 0
      ? []
      : [
          {
            ...labels,
            ...roundingLabel(roundings.map((rounding) => ({ rounding }))),
            backend: "reference",
            engine: engineFor(selection, gaps),
            build: () => state(lineOf(shape(), roundings, samples)),
          },
        ];
  const gridModes = MODES.filter((rounding) => (selection.roundings ?? ROUNDINGS).includes(rounding));
  const grids = Object.entries(selection.formats ? {} : PRECISIONS[selection.level]).flatMap(
    ([key, precision]) => {
      const radix = Number(key);
      const kinds: [string, Grid, number][] = [
        ["fixed point", fixedGrid(radix, LEAST_QUANTUM), 0],
        ["unbounded", unboundedGrid(radix, Number(precision)), Number(precision)],
        ["gradual underflow", gradualGrid(radix, Number(precision), LEAST_QUANTUM), Number(precision)],
      ];
      return kinds.flatMap(([kind, grid, digits]) =>
        obligation({ part: `radix ${radix}, ${kind}` }, gridModes, 0, SAMPLES, () => gridShape(grid, digits)),
      );
    },
  );
  const isScalar = ({ lanes, family }: Format): boolean => lanes === undefined && family !== "quire";
  const formats = formatsOf(selection, FORMATS, isScalar).flatMap((format) => {
    const roundings = roundingsOf(selection, format, { quick: MODES, full: [] });
    const samples = samplesFor(selection, format, SAMPLES);
    const gaps = isListed(format) ? 2 ** format.width : 2 ** format.width * STEPS * roundings.length;
    return obligation({ format: format.name }, roundings, gaps, samples, () => formatShape(format));
  });
  return [...grids, ...formats];
}
