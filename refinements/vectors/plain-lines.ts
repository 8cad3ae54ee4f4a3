// The fast path: lines as TestFloat writes them go from bytes to limbs, with no strings or bigints between.
// It reports no errors. It stops at any line that is not plain, and the tolerant reader takes that one.
import { limbCount } from "../../impl/batch.ts";

/** The limbs that one batch holds, few enough to stay in the processor's cache. */
const BATCH_LIMBS = 2 ** 13;
const LF = 0x0a;
const CR = 0x0d;
const ZERO = 0x30;

/** The value of two hex digits, indexed by their bytes as a little-endian pair; -1 for any other pair. */
const PAIRS = new Int16Array(2 ** 16).fill(-1);
const DIGITS = "0123456789ABCDEFabcdef";
for (const high of DIGITS) {
  for (const low of DIGITS)
    PAIRS[(low.charCodeAt(0) << 8) | high.charCodeAt(0)] = Number.parseInt(high + low, 16);
}

const IS_SEPARATOR = new Uint8Array(256);
for (const separator of " \t,;") IS_SEPARATOR[separator.charCodeAt(0)] = 1;

/** The digits of one limb of one column. */
interface Piece {
  readonly offset: number;
  readonly digits: number;
  /** The bits that a word too wide would set. */
  readonly excess: number;
  /** Where the limb of a batch's first line goes, and how much further that of each next line. */
  readonly index: number;
  readonly stride: number;
}

/** Reads an 8-digit piece of each line into `limbs`. Returns how many lines come before the first bad one. */
function takeWholeLimbs(
  view: DataView,
  step: number,
  count: number,
  piece: Piece,
  limbs: Uint32Array,
): number {
  const { offset, excess, index, stride } = piece;
  for (let row = 0, from = offset, to = index; row < count; row++, from += step, to += stride) {
    const a = PAIRS[view.getUint16(from, true)];
    const b = PAIRS[view.getUint16(from + 2, true)];
    const c = PAIRS[view.getUint16(from + 4, true)];
    const d = PAIRS[view.getUint16(from + 6, true)];
    const limb = (a << 24) | (b << 16) | (c << 8) | d;
    if ((a | b | c | d) < 0 || (limb & excess) !== 0) return row;
    limbs[to] = limb;
  }
  return count;
}

/** As `takeWholeLimbs`, for fewer digits. A bad pair is -1, which sets every bit from there up, and so the excess. */
function takeShortLimbs(
  view: DataView,
  step: number,
  count: number,
  piece: Piece,
  limbs: Uint32Array,
): number {
  const { offset, digits, excess, index, stride } = piece;
  const odd = digits & 1;
  for (let row = 0, from = offset, to = index; row < count; row++, from += step, to += stride) {
    let limb = odd === 1 ? PAIRS[(view.getUint8(from) << 8) | ZERO] : 0;
    for (let digit = odd; digit < digits; digit += 2)
      limb = (limb << 8) | PAIRS[view.getUint16(from + digit, true)];
    if ((limb & excess) !== 0) return row;
    limbs[to] = limb;
  }
  return count;
}

/** Lines of fixed-width hex words, with one separator between them. */
export class PlainLines {
  /** The words of the last batch, a column to an array, laid out as kernels take them. */
  readonly columns: Uint32Array[] = [];
  readonly capacity: number;
  /** The lines in the last batch. */
  count = 0;
  private readonly limbs: Uint32Array;
  private readonly pieces: Piece[] = [];
  private readonly separators: number[] = [];
  private readonly length: number;

  constructor(formats: readonly { readonly width: number }[]) {
    const limbsPerLine = formats.reduce((sum, format) => sum + limbCount(format), 0);
    this.capacity = Math.ceil(BATCH_LIMBS / limbsPerLine);
    this.limbs = new Uint32Array(this.capacity * limbsPerLine);
    let end = -1;
    let index = 0;
    for (const format of formats) {
      const stride = limbCount(format);
      if (end >= 0) this.separators.push(end);
      end += 1 + ((format.width + 3) >> 2);
      for (let limb = 0; limb < stride; limb++) {
        const bits = Math.min(32, format.width - 32 * limb);
        const digits = (bits + 3) >> 2;
        const excess = bits === 32 ? 0 : -1 << bits;
        this.pieces.push({ offset: end - 8 * limb - digits, digits, excess, index: index + limb, stride });
      }
      this.columns.push(this.limbs.subarray(index, index + this.capacity * stride));
      index += this.capacity * stride;
    }
    this.length = end;
  }

  /** Takes as many plain lines from `start` as one batch holds, and returns where it stopped. */
  fill(block: Buffer, start: number): number {
    const step = this.length + (block[start + this.length] === CR ? 2 : 1);
    let count = this.countShaped(block, start, step);
    if (count > 0) {
      const view = new DataView(block.buffer, block.byteOffset + start, count * step);
      // One tight loop for each piece is about twice as fast as one loop over lines that does them all.
      for (const piece of this.pieces) {
        count = (piece.digits === 8 ? takeWholeLimbs : takeShortLimbs)(view, step, count, piece, this.limbs);
      }
    }
    this.count = count;
    return start + count * step;
  }

  /** How many lines of `step` bytes have their separators and their ends in the right places. */
  private countShaped(block: Buffer, start: number, step: number): number {
    const { length } = this;
    const most = Math.min(this.capacity, Math.floor((block.length - start) / step));
    const end = block[start + length];
    let count = 0;
    for (
      let at = start;
      count < most && block[at + step - 1] === LF && block[at + length] === end;
      at += step
    )
      count++;
    for (const separator of this.separators) {
      let row = 0;
      for (let at = start + separator; row < count && IS_SEPARATOR[block[at]] === 1; at += step) row++;
      count = row;
    }
    return count;
  }
}
