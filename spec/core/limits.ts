/** The widest format, in bits. */
export const MAX_WIDTH = 65_536;

/** The widest exponent field. Exact sums are as long as the exponent range, so this bounds their cost. */
export const MAX_EXPONENT_BITS = 24;
