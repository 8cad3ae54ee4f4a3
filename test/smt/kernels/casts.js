// Correct conversions from binary32, each in another style.

/** Bit fiddling on int32. */
export function toHalf(x) {
  const sign = (x >>> 16) & 0x8000;
  const exponent = (x >>> 23) & 0xff;
  let fraction = x & 0x7fffff;
  if (exponent === 0xff) return sign | 0x7c00 | (fraction ? 0x200 | (fraction >>> 13) : 0);
  const biased = exponent - 112;
  if (biased >= 31) return sign | 0x7c00;
  if (biased < -10) return sign;
  let shift = 13;
  let base = biased << 10;
  if (biased <= 0) {
    fraction |= 0x800000;
    shift = 14 - biased;
    base = 0;
  }
  let half = base + (fraction >>> shift);
  const rest = fraction & ((1 << shift) - 1);
  const tie = 1 << (shift - 1);
  if (rest > tie || (rest === tie && half & 1)) half++;
  return sign | half;
}

const view = new DataView(new ArrayBuffer(4));

/** Takes a value, and reads its bits through a DataView. */
export function toBfloat(value) {
  if (Number.isNaN(value)) return 0x7fc0;
  view.setFloat32(0, value);
  const bits = view.getUint32(0);
  return (bits + 0x7fff + ((bits >>> 16) & 1)) >>> 16;
}

const BASE = new Uint16Array(256);
const SHIFT = new Uint8Array(256);
function fillTables() {
  for (let e = 0; e < 256; e++) {
    const biased = e - 112;
    BASE[e] = biased > 30 ? 0x7c00 : biased > 0 ? (biased - 1) << 10 : 0;
    SHIFT[e] = biased > 30 ? 25 : biased > 0 ? 13 : Math.min(14 - biased, 25);
  }
}
fillTables();

/** Tables built at load, in a class of static methods. */
// biome-ignore lint/complexity/noStaticOnlyClass: this is the style under test
export class Tables {
  static round(significand, shift) {
    return (significand + (1 << (shift - 1)) - 1 + ((significand >> shift) & 1)) >> shift;
  }

  static toHalf(x) {
    const [sign, e] = [(x >> 16) & 0x8000, (x >> 23) & 255];
    if ((x & 0x7fffffff) > 0x7f800000) return sign | 0x7e00;
    return sign | (BASE[e] + Tables.round((x & 0x7fffff) | 0x800000, SHIFT[e]));
  }
}

/** Arithmetic on doubles, with a loop that finds the exponent. */
export function toE4M3(value) {
  const sign = value < 0 || Object.is(value, -0) ? 0x80 : 0;
  const size = Math.abs(value);
  if (!(size <= 464)) return sign | 0x7f;
  let exponent = -6;
  while (size >= 2 ** (exponent + 1)) exponent++;
  const scaled = size / 2 ** (exponent - 3);
  let units = Math.floor(scaled);
  if (scaled - units > 0.5 || (scaled - units === 0.5 && units % 2 === 1)) units += 1;
  return sign | ((exponent + 6) * 8 + units);
}

/** bigint throughout, with small objects. */
export function toE5M2(word) {
  const { negative, field, fraction } = unpack(BigInt(word));
  const sign = negative ? 0x80n : 0n;
  if (field === 255n) return sign | (fraction === 0n ? 0x7cn : 0x7en);
  const exponent = field < 113n ? 113n : field;
  const drop = 21n + exponent - (field === 0n ? 1n : field);
  const significand = field === 0n ? fraction : fraction + 2n ** 23n;
  const [kept, rest] = [significand >> drop, significand % (1n << drop)];
  const up = 2n * rest + (kept & 1n) > 1n << drop;
  const code = (exponent - 113n) * 4n + kept + (up ? 1n : 0n);
  return sign | (code > 0x7cn ? 0x7cn : code);
}

function unpack(word) {
  return {
    negative: word >> 31n === 1n,
    field: BigInt.asUintN(8, word >> 23n),
    fraction: BigInt.asUintN(23, word),
  };
}
