// Formats given by the list of their values. Logarithmic formats and users' own are of this kind.
import type { Context } from "../core/context.ts";
import { InputError } from "../core/errors.ts";
import type { Format } from "../core/format.ts";
import type { Representation } from "../core/operators.ts";
import type { Value } from "../core/value.ts";
import { abs, compare, div, type Exact, parts, sub, ZERO } from "../numerics/exact.ts";
import { pow2 } from "../numerics/integer.ts";
import { roundsAway, STOCHASTIC_ROUNDINGS } from "../numerics/rounding.ts";
import { denominator, rationalOperators } from "./operators.ts";

/** Where an input lies: num / den of the way from the value of code `below` up to that of code `above`. */
export interface Gap {
  readonly below: number;
  readonly above: number;
  /** 0 < num < den. The fraction is not reduced. */
  readonly num: bigint;
  readonly den: bigint;
  /** Whether the input is below zero. */
  readonly negative: boolean;
}

export const TIE_RULES = ["lower-code", "even-code", "down", "up", "toward-zero", "away-from-zero"] as const;

export interface Codebook {
  /** What each code denotes. There are 2^width of them, and at least one is finite. */
  readonly values: readonly Value[];
  /** Which of two equally near entries the default mode takes. */
  readonly ties: (typeof TIE_RULES)[number];
  /** A rule that replaces the nearest entry in the default mode. It returns a code. */
  readonly round?: (gap: Gap) => number;
}

export interface CodebookFormat extends Format {
  readonly codebook: Codebook;
}

export function isCodebook(format: Format): format is CodebookFormat {
  return "codebook" in format;
}

interface Entry {
  readonly code: number;
  readonly value: Exact;
}

/** A rule given as code may put a threshold anywhere. It sees an irrational root to this many bits of the gap. */
export const ROOT_BITS_FOR_RULES = 128;

/** The finite entries in ascending order. Of codes with equal values, the lowest stands for all. */
function sortedEntries(values: readonly Value[]): Entry[] {
  return values
    .flatMap((value, code) => (value.kind === "finite" ? [{ code, value }] : []))
    .sort((x, y) => compare(x.value, y.value) || x.code - y.code)
    .filter((entry, i, all) => i === 0 || compare(all[i - 1].value, entry.value) !== 0);
}

/** The index of the last entry that is at most x, or -1. */
function lastAtMost(entries: readonly Entry[], x: Exact): number {
  let [low, high] = [-1, entries.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (compare(entries[middle].value, x) <= 0) low = middle;
    else high = middle;
  }
  return low;
}

function breakTie({ ties }: Codebook, below: Entry, above: Entry, negative: boolean): Entry {
  if (ties === "down" || ties === (negative ? "away-from-zero" : "toward-zero")) return below;
  if (ties !== "lower-code" && ties !== "even-code") return above;
  const parityDecides = ties === "even-code" && below.code % 2 !== above.code % 2;
  if (parityDecides) return below.code % 2 === 0 ? below : above;
  return below.code < above.code ? below : above;
}

/** The code for an x strictly between two consecutive entries. */
function choose(book: Codebook, x: Exact, below: Entry, above: Entry, context: Context): number {
  const negative = compare(x, ZERO) < 0;
  const gap = sub(above.value, below.value);
  if (context.rounding !== "rne") {
    const [inner, outer] = negative ? [above, below] : [below, above];
    const split = parts(div(abs(sub(x, inner.value)), gap));
    return (roundsAway(context, negative, split, false) ? outer : inner).code;
  }
  const { rest: num, unit: den } = parts(div(sub(x, below.value), gap));
  if (book.round !== undefined)
    return book.round({ below: below.code, above: above.code, num, den, negative });
  if (2n * num === den) return breakTie(book, below, above, negative).code;
  return (2n * num < den ? below : above).code;
}

/** Inputs beyond the ends take the end. An infinity or a NaN keeps its kind if it can; failing that, NaN counts as 0. */
function selectCode(book: Codebook, entries: readonly Entry[], value: Value, context: Context): number {
  const last = entries.length - 1;
  if (value.kind === "nan") {
    const code = book.values.findIndex(({ kind }) => kind === "nan");
    return code >= 0 ? code : selectCode(book, entries, { kind: "finite", ...ZERO }, context);
  }
  if (value.kind === "infinite") {
    const code = book.values.findIndex((x) => x.kind === "infinite" && x.negative === value.negative);
    return code >= 0 && context.saturate !== "finite" ? code : entries[value.negative ? 0 : last].code;
  }
  const index = lastAtMost(entries, value);
  if (index < 0) return entries[0].code;
  if (index === last || compare(entries[index].value, value) === 0) return entries[index].code;
  return choose(book, value, entries[index], entries[index + 1], context);
}

/** A common denominator of the entries' midpoints. */
function resolution(entries: readonly Entry[]): bigint {
  const gcd = (a: bigint, b: bigint): bigint => {
    let [x, y] = [a, b];
    while (y !== 0n) [x, y] = [y, x % y];
    return x;
  };
  return 2n * entries.map(({ value }) => denominator(value)).reduce((all, d) => (all / gcd(all, d)) * d, 1n);
}

/** Throws an InputError unless there are 2^width values and one of them is finite. */
export function codebookFormat(name: string, family: string, codebook: Codebook): CodebookFormat {
  const { length } = codebook.values;
  const width = length.toString(2).length - 1;
  if (length < 2 || length !== 1 << width) {
    throw new InputError(
      `${name} lists ${length} values, but it needs one for every code: 2, 4, 8, 16 and so on. Give "NaN" for an unused code.`,
    );
  }
  const entries = sortedEntries(codebook.values);
  if (entries.length === 0) throw new InputError(`${name} has no finite value to round to.`);
  const representation: Representation = {
    hasFlags: false,
    decode: (word) => codebook.values[Number(word)],
    quantize: (value, context) => ({ word: BigInt(selectCode(codebook, entries, value, context)), flags: 0 }),
  };
  let thresholds: bigint | undefined;
  const guard = pow2(codebook.round === undefined ? 0 : ROOT_BITS_FOR_RULES);
  return {
    ...representation,
    name,
    family,
    width,
    codebook,
    roundings: ["rne", "rna", "rtz", "rup", "rdn", ...STOCHASTIC_ROUNDINGS],
    operations: rationalOperators(representation, () => {
      thresholds ??= resolution(entries) * guard;
      return thresholds;
    }),
    fields: () => [{ name: "code", width }],
  };
}
