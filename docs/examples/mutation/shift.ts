/** word / 2^shift, rounded to nearest with ties to even, for a uint32 and a shift from 1 to 31. */
export function roundShift(word: number, shift: number): number {
  const kept = word >>> shift;
  const dropped = (word << (32 - shift)) >>> 0;
  const half = 2 ** 31;
  return dropped > half || (dropped === half && (kept & 1) === 1) ? kept + 1 : kept;
}
