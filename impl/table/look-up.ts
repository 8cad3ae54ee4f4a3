// The loops that read a table. They call nothing, so that the compiler keeps all they use in registers:
// at an entry that is not yet worked out, they stop.

/** An entry is a code, its flags shifted up by FLAGS_AT, and the bit FILLED. */
export const FLAGS_AT = 8;
export const FILLED = 0x8000;
export const CODE_MASK = (1 << FLAGS_AT) - 1;
const FLAGS_MASK = 0x1f;

/** Entry (row << columnBits) | column is the result for the last operand `column`, after the others have chosen `row`. */
export interface Entries {
  readonly entries: Uint16Array;
  readonly columnBits: number;
  /** For fma, the row of each pair of factors. Pairs with one product share a row, so the table stays in cache. */
  readonly rows: Uint16Array;
  /** The width of the second factor. */
  readonly factorBits: number;
}

/** Runs the cases from `start` up to `count`, and returns the first that it could not. */
type LookUp = (
  table: Entries,
  operands: readonly Uint32Array[],
  results: Uint32Array,
  flags: Uint8Array,
  start: number,
  count: number,
) => number;

const ofOne: LookUp = (table, operands, results, flags, start, count) => {
  const { entries } = table;
  const a = operands[0];
  const end = count | 0;
  let i = start | 0;
  for (; i < end; i++) {
    const entry = entries[a[i]] | 0;
    if (entry === 0) break;
    results[i] = entry & CODE_MASK;
    flags[i] = (entry >> FLAGS_AT) & FLAGS_MASK;
  }
  return i;
};

const ofTwo: LookUp = (table, operands, results, flags, start, count) => {
  const { entries } = table;
  const columnBits = table.columnBits | 0;
  const a = operands[0];
  const b = operands[1];
  const end = count | 0;
  let i = start | 0;
  for (; i < end; i++) {
    const entry = entries[(a[i] << columnBits) | b[i]] | 0;
    if (entry === 0) break;
    results[i] = entry & CODE_MASK;
    flags[i] = (entry >> FLAGS_AT) & FLAGS_MASK;
  }
  return i;
};

const ofThree: LookUp = (table, operands, results, flags, start, count) => {
  const { entries, rows } = table;
  const columnBits = table.columnBits | 0;
  const factorBits = table.factorBits | 0;
  const a = operands[0];
  const b = operands[1];
  const c = operands[2];
  const end = count | 0;
  let i = start | 0;
  for (; i < end; i++) {
    const entry = entries[(rows[(a[i] << factorBits) | b[i]] << columnBits) | c[i]] | 0;
    if (entry === 0) break;
    results[i] = entry & CODE_MASK;
    flags[i] = (entry >> FLAGS_AT) & FLAGS_MASK;
  }
  return i;
};

/** By number of operands, from one. */
export const LOOK_UPS: readonly LookUp[] = [ofOne, ofTwo, ofThree];

/** The entry that case `i` reads. */
export function indexOf(
  { columnBits, rows, factorBits }: Entries,
  [a, b, c]: readonly Uint32Array[],
  i: number,
): number {
  if (b === undefined) return a[i];
  return c === undefined
    ? (a[i] << columnBits) | b[i]
    : (rows[(a[i] << factorBits) | b[i]] << columnBits) | c[i];
}
