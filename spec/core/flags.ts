// The five IEEE 754 exceptions, as bits in TestFloat's order.
export const INEXACT = 0x01;
export const UNDERFLOW = 0x02;
export const OVERFLOW = 0x04;
export const DIVIDE_BY_ZERO = 0x08;
export const INVALID = 0x10;

const NAMES = ["inexact", "underflow", "overflow", "divide-by-zero", "invalid"];

export function flagNames(flags: number): string[] {
  return NAMES.filter((_, bit) => (flags >> bit) & 1);
}
