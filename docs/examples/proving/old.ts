/** binary32 to bfloat16, to nearest with ties to even. */
export function toBfloat(word: number): number {
  if ((word & 0x7fff_ffff) > 0x7f80_0000) return (word >>> 16) | 0x40;
  const [kept, dropped] = [word >>> 16, word & 0xffff];
  return dropped > 0x8000 || (dropped === 0x8000 && (kept & 1) === 1) ? kept + 1 : kept;
}
