// The fast path: lines as TestFloat writes them go from bytes to limbs, with no strings or bigints between.
// It reports no errors. It stops at any line that is not plain, and the tolerant reader takes that one.
import { limbCount } from "../../impl/batch.ts";

/** The limbs that one batch holds, few enough to stay in the processor's cache. */
const BATCH_LIMBS = 2 ** 13;
const LF = 0x0a;
const CR = 0x0d;
const ZERO = 0x30;

/** The value of two hex digits, indexed by their bytes as a big-endian pair; -1 for any other pair. */
const PAIRS = new Int16Array(2 ** 16).fill(-1);
const DIGITS = "0123456789ABCDEFabcdef";
for (const high of DIGITS) {
  for (const low of DIGITS)
    PAIRS[(high.charCodeAt(0) << 8) | low.charCodeAt(0)] = Number.parseInt(high + low, 16);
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
    const { length, capacity } = this;
    const view = new DataView(block.buffer, block.byteOffset, block.length);
    let at = start;
    let count = 0;
    for (; count < capacity && at + length + 1 <= block.length; count++) {
      const end = block[at + length] === CR ? at + length + 1 : at + length;
      if (block[end] !== LF || !this.takeLine(view, at, count)) break;
      at = end + 1;
    }
    this.count = count;
    return at;
  }

  private takeLine(view: DataView, at: number, row: number): boolean {
    const { pieces, separators, limbs } = this;
    // A pair that is not hex is -1, which makes this negative.
    let checks = 0;
    for (let i = 0; i < separators.length; i++) checks |= IS_SEPARATOR[view.getUint8(at + separators[i])] - 1;
    for (let i = 0; i < pieces.length; i++) {
      const { offset, digits, excess, index, stride } = pieces[i];
      let from = at + offset;
      let limb = 0;
      if (digits === 8) {
        const high = view.getUint32(from);
        const low = view.getUint32(from + 4);
        const a = PAIRS[high >>> 16];
        const b = PAIRS[high & 0xffff];
        const c = PAIRS[low >>> 16];
        const d = PAIRS[low & 0xffff];
        checks |= a | b | c | d;
        limb = (a << 24) | (b << 16) | (c << 8) | d;
      } else {
        if (digits & 1) limb = PAIRS[(ZERO << 8) | view.getUint8(from++)];
        checks |= limb;
        for (let left = digits >> 1; left > 0; left--, from += 2) {
          const pair = PAIRS[view.getUint16(from)];
          checks |= pair;
          limb = (limb << 8) | pair;
        }
      }
      if ((limb & excess) !== 0) return false;
      limbs[index + row * stride] = limb;
    }
    return checks >= 0;
  }
}
