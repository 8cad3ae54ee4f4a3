/** The widest format, in bits. */
export const MAX_WIDTH = 65_536;

/** The widest exponent field. Exact sums are as long as the exponent range, so this bounds their cost. */
export const MAX_EXPONENT_BITS = 24;

/** The longest text of one number, in characters. It holds the exact decimal form of any binary256 value. */
export const MAX_LITERAL_LENGTH = 300_000;
