// Posits of up to 32 bits, unpacked and packed in int32 arithmetic. Zeros appended to a posit leave its value
// as it was, so a word moved to the top of an int32 is the equal posit32, with the int32's own sign.

/** NaR at the top of an int32. */
export const NAR = 1 << 31;

/** An unpacked significand has this leading bit. Below the 28 bits of posit32 it has room for three more. */
export const LEADING_BIT = 1 << 30;

/** The low `width` bits of `word`, moved to the top of an int32. */
export function aligned(width: number, word: number): number {
  return word << (32 - width);
}

/** The word whose aligned form is x, as an int32. */
export function unaligned(width: number, x: number): number {
  return (x >>> (32 - width)) | 0;
}

/** floor(log2 |x|) of an aligned posit that is neither zero nor NaR. */
export function scaleOf(x: number): number {
  const body = Math.abs(x) << 1;
  const isOnes = body >> 31;
  const run = Math.clz32(body ^ isOnes);
  // The regime is run - 1 after ones and -run, its complement, after zeros.
  return (((run - 1) ^ ~isOnes) << 2) | (((body << run) << 1) >>> 30);
}

/** |x| * 2^(30 - scaleOf(x)) of an aligned posit that is neither zero nor NaR. */
export function significandOf(x: number): number {
  const body = Math.abs(x) << 1;
  const tail = (body << Math.clz32(body ^ (body >> 31))) << 1;
  return LEADING_BIT | (tail & (LEADING_BIT - 1));
}

/**
 * The aligned posit that the standard selects for significand * 2^(scale - 30), where 2^30 <= significand < 2^31.
 * Its thresholds are midpoints between bit strings, so rounding the string to nearest even is the whole rule.
 */
export function pack(width: number, scale: number, significand: number): number {
  const spare = 32 - width;
  const maxScale = (width - 2) << 2;
  if (scale >= maxScale) return (0x7fff_ffff >> spare) << spare;
  if (scale < 0 - maxScale) return 1 << spare;
  const isZeros = scale >> 31;
  // The run and its terminator take from 2 to width - 1 bits.
  const headBits = ((scale >> 2) ^ isZeros) + 2;
  const head = (isZeros & (1 << (32 - headBits))) | (~isZeros & (-2 << (32 - headBits)));
  const tail = (scale << 30) | (significand ^ LEADING_BIT);
  const string = head | (tail >>> headBits);
  const code = string >>> (spare + 1);
  const sticky = ((string << (width - 1)) << 1) | (tail << (32 - headBits));
  const increment = (string >>> spare) & (code | (sticky === 0 ? 0 : 1)) & 1;
  return (code + increment) << spare;
}

/**
 * The aligned posit for magnitude * 2^(scale - 31), negated if `sign` is -1 and not 0. The magnitude is a nonzero
 * uint32 held as an int32. Its low bit may be sticky if it has at most two leading zeros.
 */
export function round(width: number, sign: number, scale: number, magnitude: number): number {
  const zeros = Math.clz32(magnitude);
  const normal = magnitude << zeros;
  return ((pack(width, scale - zeros, (normal >>> 1) | (normal & 1)) ^ sign) - sign) | 0;
}
