// The elementary functions by the host's Math library, in forms in which nothing cancels.
const { abs, LN2, LN10, PI } = Math;

export function hasMinus(x: number): boolean {
  return x < 0 || Object.is(x, -0);
}

function powRatio(x: number, p: number, q: number): number {
  if (q === 0) return Number.NaN;
  if (p === 0) return 1;
  if (p % 2 === 0 && q % 2 === 0) return powRatio(x, p / 2, q / 2);
  if (x < 0 && q % 2 === 0) return Number.NaN;
  return (hasMinus(x) && p % 2 !== 0 && q % 2 !== 0 ? -1 : 1) * abs(x) ** (p / q);
}

function compoundn(x: number, n: number): number {
  return n === 0 && x >= -1 ? 1 : Math.exp(n * Math.log1p(x));
}

/** The sign that whole half-turns give a sine or cosine. */
function turnSign(x: number): number {
  return abs(x) % 2 < 1 ? 1 : -1;
}

// Remainders are exact, and adding zero makes a zero positive.
function sinpi(x: number): number {
  const part = abs(x) % 1;
  return (hasMinus(x) ? -1 : 1) * (turnSign(x) * Math.sin(PI * Math.min(part, 1 - part)) + 0);
}

function cospi(x: number): number {
  return turnSign(x) * Math.sin(PI * (0.5 - (abs(x) % 1))) + 0;
}

export const HOST: Readonly<Record<string, (...operands: number[]) => number>> = {
  exp: Math.exp,
  exp2: (x) => 2 ** x,
  exp10: (x) => 10 ** x,
  expm1: Math.expm1,
  exp2m1: (x) => Math.expm1(x * LN2),
  exp10m1: (x) => Math.expm1(x * LN10),
  log: Math.log,
  log2: Math.log2,
  log10: Math.log10,
  log1p: Math.log1p,
  log2p1: (x) => Math.log1p(x) / LN2,
  log10p1: (x) => Math.log1p(x) / LN10,
  rsqrt: (x) => 1 / Math.sqrt(x),
  cbrt: Math.cbrt,
  rootn: (x, n) => powRatio(x, 1, n),
  pown: (x, n) => x ** n,
  compoundn,
  powRatio,
  // JavaScript departs from IEEE 754 here.
  pow: (x, y) => (abs(x) === 1 && !Number.isFinite(y) ? 1 : x ** y),
  hypot: Math.hypot,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  atan2: Math.atan2,
  sinpi,
  cospi,
  tanpi: (x) => sinpi(x) / cospi(x),
  asinpi: (x) => Math.asin(x) / PI,
  acospi: (x) => Math.acos(x) / PI,
  atanpi: (x) => Math.atan(x) / PI,
  atan2pi: (y, x) => Math.atan2(y, x) / PI,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: Math.atanh,
};

/** JavaScript promises no accuracy. This allows for a few calls that are each off by a unit or two. */
const UNITS = 8;

/** These round an exponent, and the result magnifies that error by its own logarithm. */
const MAGNIFYING = ["exp2m1", "exp10m1", "rootn", "compoundn", "powRatio"];

/** A bound on the error of `HOST[name]` where it returns the finite magnitude y. */
export function hostError(name: string, y: number): number {
  const growth = MAGNIFYING.includes(name) && y > 0 ? 1 + abs(Math.log(y)) : 1;
  return UNITS * growth * Math.max(y * Number.EPSILON, Number.MIN_VALUE);
}
