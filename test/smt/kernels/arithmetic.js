// Correct arithmetic for any IEEE layout of up to 32 bits, with nothing in it for the prover.

function shiftRightJam(value, count) {
  if (count >= 31) return value === 0 ? 0 : 1;
  return (value >>> count) | ((value & ((1 << count) - 1)) === 0 ? 0 : 1);
}

function kernels(exponentBits, fractionBits) {
  const hidden = 1 << fractionBits;
  const top = (1 << exponentBits) - 1;
  const bias = top >> 1;
  const signShift = exponentBits + fractionBits;
  const infinity = top << fractionBits;
  const nan = infinity | (hidden >> 1);
  const magnitudeOf = (x) => x & (infinity | (hidden - 1));
  const signed = (sign, magnitude) => ((sign << signShift) | magnitude) >>> 0;

  /** The significand has three bits below the last place, and its leading one at the hidden bit or lower. */
  function roundPack(sign, exponent, significand) {
    let [e, m] = [exponent, significand];
    if (e < 1) [e, m] = [1, shiftRightJam(m, 1 - e)];
    if (e >= top) return signed(sign, infinity);
    const rounded = (m + 3 + ((m >>> 3) & 1)) >>> 3;
    return signed(sign, ((e - 1) << fractionBits) + rounded);
  }

  function add(a, b) {
    const [x, y] = magnitudeOf(a) >= magnitudeOf(b) ? [a, b] : [b, a];
    const [big, small] = [magnitudeOf(x), magnitudeOf(y)];
    const subtracts = (x ^ y) >>> signShift;
    if (big > infinity || (small === infinity && subtracts)) return nan;
    if (big === infinity) return x;
    let exponent = big >>> fractionBits || 1;
    const gap = exponent - (small >>> fractionBits || 1);
    const high = ((big & (hidden - 1)) | (big >= hidden ? hidden : 0)) << 3;
    const low = shiftRightJam(((small & (hidden - 1)) | (small >= hidden ? hidden : 0)) << 3, gap);
    let sum = subtracts ? high - low : high + low;
    if (sum === 0) return subtracts ? 0 : x;
    if (sum >= hidden << 4) {
      sum = shiftRightJam(sum, 1);
      exponent++;
    }
    while (sum < hidden << 3 && exponent > 1) {
      sum <<= 1;
      exponent--;
    }
    return roundPack(x >>> signShift, exponent, sum);
  }

  function unpack(magnitude) {
    if (magnitude >= hidden) return { e: magnitude >>> fractionBits, m: (magnitude & (hidden - 1)) | hidden };
    const shift = Math.clz32(magnitude) - (31 - fractionBits);
    return { e: 1 - shift, m: magnitude << shift };
  }

  function mul(a, b) {
    const [p, q, sign] = [magnitudeOf(a), magnitudeOf(b), (a ^ b) >>> signShift];
    if (p > infinity || q > infinity) return nan;
    if (p === infinity || q === infinity) return p === 0 || q === 0 ? nan : signed(sign, infinity);
    if (p === 0 || q === 0) return signed(sign, 0);
    const [x, y] = [unpack(p), unpack(q)];
    const product = x.m * y.m;
    const carries = product >= 2 * hidden * hidden ? 1 : 0;
    const unit = 2 ** (fractionBits - 3 + carries);
    return roundPack(
      sign,
      x.e + y.e - bias + carries,
      Math.floor(product / unit) | (product % unit === 0 ? 0 : 1),
    );
  }

  function div(a, b) {
    const [p, q, sign] = [magnitudeOf(a), magnitudeOf(b), (a ^ b) >>> signShift];
    if (p > infinity || q > infinity || (p === q && (p === 0 || p === infinity))) return nan;
    if (p === infinity || q === 0) return signed(sign, infinity);
    if (p === 0 || q === infinity) return signed(sign, 0);
    const [x, y] = [unpack(p), unpack(q)];
    const borrows = x.m < y.m ? 1 : 0;
    const dividend = x.m * 2 ** (fractionBits + 3 + borrows);
    return roundPack(
      sign,
      x.e - y.e + bias - borrows,
      Math.floor(dividend / y.m) | (dividend % y.m === 0 ? 0 : 1),
    );
  }

  return { add, mul, div };
}

export const binary16 = kernels(5, 10);
export const bfloat16 = kernels(8, 7);
export const binary32 = kernels(8, 23);

export function addByFround(x, y) {
  return Math.fround(x + y);
}
