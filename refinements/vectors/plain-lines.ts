// The fast path. A line that differs only in its digits from one that the tolerant reader accepted goes from bytes
// to limbs, with no strings or bigints between. It reports no errors: any other line is left to the tolerant reader.
import { limbCount } from "../../impl/batch.ts";
import { type Column, digitsOf } from "./cells.ts";

/** The limbs that one batch holds, few enough to stay in the processor's cache. */
const BATCH_LIMBS = 2 ** 13;
const LIMB_DIGITS = 8;
const ZERO = 0x30;

/** The value of two hex digits, indexed by their bytes as a little-endian pair; -1 for any other pair. */
const PAIRS = new Int16Array(2 ** 16).fill(-1);
const DIGITS = "0123456789ABCDEFabcdef";
for (const high of DIGITS) {
  for (const low of DIGITS)
    PAIRS[(low.charCodeAt(0) << 8) | high.charCodeAt(0)] = Number.parseInt(high + low, 16);
}

/** The digits of one limb of one column. */
interface Piece {
  readonly offset: number;
  readonly digits: number;
  /** The bits that a word too wide would set. */
  readonly excess: number;
  readonly column: Uint32Array;
  /** Which limb of its word this is, and how many the word has. */
  readonly index: number;
  readonly stride: number;
}

/** A byte that every plain line has: a separator, a quote, part of 0x or of the line's end. */
interface Mark {
  readonly offset: number;
  readonly byte: number;
}

// Each of these looks at one place in `count` lines of `step` bytes, and returns how many come before the first bad
// one. A tight loop for each place is about twice as fast as one loop over lines that does them all.

function countMarked(view: DataView, step: number, count: number, { offset, byte }: Mark): number {
  let row = 0;
  for (let from = offset; row < count && view.getUint8(from) === byte; from += step) row++;
  return row;
}

function takeWholeLimbs(view: DataView, step: number, count: number, piece: Piece): number {
  const { offset, excess, column, index, stride } = piece;
  for (let row = 0, from = offset, to = index; row < count; row++, from += step, to += stride) {
    const a = PAIRS[view.getUint16(from, true)];
    const b = PAIRS[view.getUint16(from + 2, true)];
    const c = PAIRS[view.getUint16(from + 4, true)];
    const d = PAIRS[view.getUint16(from + 6, true)];
    const limb = (a << 24) | (b << 16) | (c << 8) | d;
    if ((a | b | c | d) < 0 || (limb & excess) !== 0) return row;
    column[to] = limb;
  }
  return count;
}

/** A bad pair is -1, which sets every bit from there up, and so the excess. */
function takeShortLimbs(view: DataView, step: number, count: number, piece: Piece): number {
  const { offset, digits, excess, column, index, stride } = piece;
  const odd = digits & 1;
  for (let row = 0, from = offset, to = index; row < count; row++, from += step, to += stride) {
    let limb = odd === 1 ? PAIRS[(view.getUint8(from) << 8) | ZERO] : 0;
    for (let digit = odd; digit < digits; digit += 2)
      limb = (limb << 8) | PAIRS[view.getUint16(from + digit, true)];
    if ((limb & excess) !== 0) return row;
    column[to] = limb;
  }
  return count;
}

/** The pieces of a word of `format` whose digits end at `end`. */
function piecesOf(format: Column, end: number, column: Uint32Array): Piece[] {
  const stride = limbCount(format);
  return Array.from({ length: stride }, (_, index) => {
    const bits = Math.min(32, format.width - 32 * index);
    const digits = (bits + 3) >> 2;
    return {
      offset: end - LIMB_DIGITS * index - digits,
      digits,
      excess: bits === 32 ? 0 : -1 << bits,
      column,
      index,
      stride,
    };
  });
}

export class PlainLines {
  /** The words of the last batch, a column to an array, laid out as kernels take them. */
  readonly columns: readonly Uint32Array[];
  readonly capacity: number;
  /** The lines in the last batch. */
  count = 0;
  private readonly formats: readonly Column[];
  private pieces: readonly Piece[] = [];
  private marks: readonly Mark[] = [];
  private step = 0;

  constructor(formats: readonly Column[]) {
    this.formats = formats;
    this.capacity = Math.ceil(BATCH_LIMBS / formats.reduce((sum, format) => sum + limbCount(format), 0));
    this.columns = formats.map((format) => new Uint32Array(this.capacity * limbCount(format)));
  }

  /** Takes a line, with its end, that was read as `cells` for the pattern of others, if its words have all their digits. */
  learn(line: Buffer, cells: readonly string[]): void {
    const { formats, columns } = this;
    const words = [...line.toString("latin1").matchAll(/(?:0x)?([\da-f]+)/gi)];
    const isPlain = (format: Column, i: number): boolean =>
      words[i][0] === cells[i] && words[i][1].length === digitsOf(format);
    if (words.length !== formats.length || !formats.every(isPlain)) return;
    const ends = words.map((word) => word.index + word[0].length);
    const isDigit = (offset: number): boolean =>
      ends.some((end, i) => offset < end && offset >= end - words[i][1].length);
    this.pieces = formats.flatMap((format, i) => piecesOf(format, ends[i], columns[i]));
    this.marks = Array.from(line, (byte, offset) => ({ offset, byte })).filter(
      ({ offset }) => !isDigit(offset),
    );
    this.step = line.length;
  }

  /** Takes as many plain lines from `start` as one batch holds, and returns where it stopped. */
  fill(block: Buffer, start: number): number {
    const { step, marks, pieces } = this;
    let count = step === 0 ? 0 : Math.min(this.capacity, Math.floor((block.length - start) / step));
    const view = new DataView(block.buffer, block.byteOffset + start, count * step);
    for (let i = 0; i < marks.length && count > 0; i++) count = countMarked(view, step, count, marks[i]);
    for (let i = 0; i < pieces.length && count > 0; i++) {
      count = (pieces[i].digits === LIMB_DIGITS ? takeWholeLimbs : takeShortLimbs)(
        view,
        step,
        count,
        pieces[i],
      );
    }
    this.count = count;
    return start + count * step;
  }
}
