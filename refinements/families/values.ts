// Searches in the list of a format's values, which say what "nearest" means without any rounder.
import type { Format } from "../../spec/core/format.ts";
import { abs, compare, type Exact, equal, sub } from "../../spec/numerics/exact.ts";

/** Formats up to this width can be listed. */
export const MAX_LISTED_WIDTH = 16;

interface Entry {
  readonly word: bigint;
  readonly value: Exact;
}

/** The finite codes in ascending order of value, and of code among equal values. */
function finiteEntries({ width, decode }: Format): Entry[] {
  return Array.from({ length: 2 ** width }, (_, code) => BigInt(code))
    .flatMap((word) => {
      const value = decode(word);
      return value.kind === "finite" ? [{ word, value }] : [];
    })
    .sort((x, y) => compare(x.value, y.value));
}

export function distinctValues(format: Format): Exact[] {
  return finiteEntries(format)
    .map(({ value }) => value)
    .filter((x, i, all) => i === 0 || !equal(x, all[i - 1]));
}

/** For any x and finite code, every other code that is at least as near to x, each with whether it is nearer. */
export function rivalsIn(format: Format): (x: Exact, word: bigint) => { word: bigint; isNearer: boolean }[] {
  const entries = finiteEntries(format);
  const places = new Map(entries.map(({ word }, place) => [word, place]));
  return (x, word) => {
    const place = places.get(word) as number;
    const distance = abs(sub(entries[place].value, x));
    const rivals = [];
    // Distance falls and then rises along the list, so the search ends where it first exceeds ours.
    for (const step of [-1, 1]) {
      for (let i = place + step; i >= 0 && i < entries.length; i += step) {
        const order = compare(abs(sub(entries[i].value, x)), distance);
        if (order > 0) break;
        rivals.push({ word: entries[i].word, isNearer: order < 0 });
      }
    }
    return rivals;
  };
}
