// docs/examples/audit/half.js
// A correct binary16 encoder and adder, on words.
const single = new Float32Array(1);
const singleWord = new Int32Array(single.buffer);

export function toHalf(word) {
  const sign = (word >>> 16) & 0x8000;
  const magnitude = word & 0x7fffffff;
  if (magnitude > 0x7f800000) return sign | 0x7e00;
  if (magnitude >= 0x477ff000) return sign | 0x7c00;
  if (magnitude >= 0x38800000) return sign | roundEven(magnitude - 0x38000000, 13);
  if (magnitude <= 0x33000000) return sign;
  return sign | roundEven((magnitude & 0x7fffff) | 0x800000, 126 - (magnitude >>> 23));
}

function roundEven(digits, shift) {
  return (digits + (1 << (shift - 1)) - 1 + ((digits >>> shift) & 1)) >>> shift;
}

const VALUES = Float32Array.from({ length: 0x10000 }, (_, word) => {
  const [exponent, fraction] = [(word >>> 10) & 31, word & 1023];
  const finite = exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25);
  const magnitude = exponent < 31 ? finite : fraction === 0 ? Infinity : NaN;
  return word & 0x8000 ? -magnitude : magnitude;
});

// Rounding twice is harmless here, since binary32 has 2 * 11 + 2 digits.
export function add(a, b) {
  single[0] = VALUES[a] + VALUES[b];
  return toHalf(singleWord[0]);
}
