// The loop that reads a table. It calls nothing and has no branch, so entries that are not yet worked out wait until it ends.
import { A, B, C, RAISED, RESULTS } from "../word/staging.ts";

/** An entry is a code, its flags shifted up by FLAGS_AT, and the bit FILLED. */
export const FLAGS_AT = 8;
export const FILLED = 0x8000;
export const CODE_MASK = (1 << FLAGS_AT) - 1;
export const FLAGS_MASK = 0x1f;

/** Entry (row << columnBits) | column is the result for the last operand `column`, after the others have chosen `row`. */
export interface Entries {
  readonly arity: number;
  readonly entries: Uint16Array;
  readonly columnBits: number;
  /** For fma, the row of each pair of factors. Pairs with one product share a row, so the table stays in cache. */
  readonly rows: Uint16Array;
  /** The width of the second factor. */
  readonly factorBits: number;
}

export interface Reader {
  /** The entry that staged case `i` reads. */
  readonly indexAt: (i: number) => number;
  /** Runs the staged cases, and says whether all their entries were there. */
  readonly read: (count: number) => boolean;
}

export function reader({ arity, entries, columnBits, rows, factorBits }: Entries): Reader {
  const indexAt = (i: number): number => {
    if (arity === 1) return A[i] | 0;
    return arity === 2
      ? (A[i] << columnBits) | B[i]
      : (rows[(A[i] << factorBits) | B[i]] << columnBits) | C[i];
  };
  const read = (count: number): boolean => {
    let common = FILLED;
    for (let i = 0; i < count; i++) {
      const entry = entries[indexAt(i)];
      common &= entry;
      RESULTS[i] = entry & CODE_MASK;
      RAISED[i] = (entry >> FLAGS_AT) & FLAGS_MASK;
    }
    return common !== 0;
  };
  return { indexAt, read };
}
