// Exponents that stand for what is not an ordinary number. Real ones stay below 2^25 in magnitude.

/** The exponent given to a zero: so low that it is the smaller term of any sum, even as a factor. */
export const ZERO_EXPONENT = -(2 ** 28);

/** The exponent given to an infinity or a NaN. */
export const NOT_FINITE = 2 ** 28;
