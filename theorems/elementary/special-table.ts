// The cases in which an elementary function needs no rounding: those of IEEE 754 section 9.2.1, and rational results.

/** Each case is "operands = result". A case that starts with ± also holds with that operand and the result negated. */
const TABLE: Readonly<Record<string, string>> = {
  exp: "0 = 1; -0 = 1; inf = inf; -inf = 0",
  exp2: "0 = 1; -0 = 1; inf = inf; -inf = 0; 1 = 2; 10 = 1024; -3 = 0.125; -24 = 5.9604644775390625e-8",
  exp10: "0 = 1; -0 = 1; inf = inf; -inf = 0; 1 = 10; 4 = 10000; 22 = 1e22",
  expm1: "±0 = 0; inf = inf; -inf = -1",
  exp2m1: "±0 = 0; inf = inf; -inf = -1; 1 = 1; 5 = 31; -2 = -0.75",
  exp10m1: "±0 = 0; inf = inf; -inf = -1; 1 = 9; 3 = 999",
  log: "0 = -inf; -0 = -inf; 1 = 0; inf = inf; -0.5 = nan; -1 = nan; -inf = nan",
  log2: "0 = -inf; -0 = -inf; 1 = 0; inf = inf; -2 = nan; -inf = nan; 2 = 1; 1024 = 10; 0.125 = -3",
  log10: "0 = -inf; -0 = -inf; 1 = 0; inf = inf; -10 = nan; -inf = nan; 10 = 1; 1000 = 3; 1e22 = 22",
  log1p: "±0 = 0; -1 = -inf; inf = inf; -1.5 = nan; -inf = nan",
  log2p1: "±0 = 0; -1 = -inf; inf = inf; -1.5 = nan; -inf = nan; 1 = 1; 7 = 3; -0.75 = -2",
  log10p1: "±0 = 0; -1 = -inf; inf = inf; -1.5 = nan; -inf = nan; 9 = 1; 999 = 3",
  rsqrt: "±0 = inf; inf = 0; -1 = nan; -inf = nan; 1 = 1; 4 = 0.5; 0.0625 = 4",
  cbrt: "±0 = 0; ±inf = inf; ±1 = 1; ±27 = 3; ±0.125 = 0.5; ±3.375 = 1.5",
  rootn: `±0 3 = 0; ±0 -3 = inf; 0 2 = 0; -0 2 = 0; 0 -2 = inf; -0 -2 = inf; ±inf 3 = inf; ±inf -3 = 0;
    inf 2 = inf; inf -2 = 0; -inf 2 = nan; -4 2 = nan; 1 0 = nan; nan 0 = nan; nan 1 = nan; ±32 -5 = 0.5; 81 4 = 3`,
  pown: `0 0 = 1; -inf 0 = 1; -3 0 = 1; nan 0 = 1; nan 1 = nan; ±0 3 = 0; ±0 -3 = inf; -0 2 = 0; -0 -2 = inf;
    ±inf 3 = inf; ±inf -3 = 0; -inf 2 = inf; -inf -2 = 0; ±3 5 = 243; -1.5 2 = 2.25; ±2 -3 = 0.125; ±1 2147483647 = 1`,
  compoundn: `3 0 = 1; -1 0 = 1; inf 0 = 1; nan 0 = 1; nan 1 = nan; -2 0 = nan; -2 2 = nan; -inf 1 = nan; -1 3 = 0;
    -1 -3 = inf; 0 5 = 1; -0 -5 = 1; inf 2 = inf; inf -2 = 0; 0.5 3 = 3.375; -0.75 -2 = 16`,
  powRatio: `1 1 0 = nan; 0 0 0 = nan; -3 0 2 = 1; nan 1 1 = nan; ±0 1 3 = 0; ±0 1 -3 = inf; -0 1 2 = 0; -4 1 2 = nan;
    -4 2 4 = nan; -8 4 6 = 4; ±8 2 6 = 2; ±8 -5 -3 = 32; 2.25 3 2 = 3.375; 27 6 9 = 9; -inf 2 3 = inf`,
  pow: `0 0 = 1; -3 -0 = 1; inf 0 = 1; nan 0 = 1; nan -0 = 1; 1 nan = 1; -1 nan = nan; 2 nan = nan; inf nan = nan;
    nan 1 = nan; 1 inf = 1; -1 inf = 1; -1 -inf = 1; 1 0.5 = 1; ±1 3 = 1; -1 2 = 1; -1 0.5 = nan; -2 1.5 = nan;
    ±0 3 = 0; ±0 -3 = inf; -0 2 = 0; -0 -2 = inf; -0 0.5 = 0; -0 -0.5 = inf; -0 inf = 0; -0 -inf = inf;
    0.5 inf = 0; -0.5 -inf = inf; -2 inf = inf; 2 -inf = 0; inf inf = inf; -inf inf = inf; -inf -inf = 0;
    ±inf 3 = inf; ±inf -3 = 0; -inf 2 = inf; -inf 0.5 = inf; -inf -0.5 = 0;
    81 0.75 = 27; 0.25 -1.5 = 8; ±3 3 = 27; -6 2 = 36; 2.25 0.5 = 1.5; ±5 1 = 5`,
  hypot: `0 0 = 0; -0 -0 = 0; -3 0 = 3; -0 0.5 = 0.5; -inf 1 = inf; 1 -inf = inf; -inf nan = inf; nan inf = inf;
    nan 1 = nan; 1 nan = nan; 3 -4 = 5; -1.25 3 = 3.25`,
  sin: "±0 = 0; ±inf = nan",
  cos: "0 = 1; -0 = 1; ±inf = nan",
  tan: "±0 = 0; ±inf = nan",
  asin: "±0 = 0; ±1.5 = nan; ±inf = nan",
  acos: "1 = 0; ±1.5 = nan; ±inf = nan",
  atan: "±0 = 0",
  atan2: "±0 0 = 0; ±0 1 = 0; ±0 inf = 0; ±3 inf = 0; nan 1 = nan; 0 nan = nan",
  sinpi: "±0 = 0; ±0.5 = 1; ±1 = 0; ±1.5 = -1; ±2 = 0; ±2.5 = 1; ±3 = 0; ±1e22 = 0; ±inf = nan",
  cospi: "0 = 1; -0 = 1; 0.5 = 0; -0.5 = 0; 1 = -1; -1 = -1; 1.5 = 0; -1.5 = 0; 2 = 1; 1e22 = 1; ±inf = nan",
  tanpi: `±0 = 0; ±0.25 = 1; ±0.5 = inf; ±0.75 = -1; ±1 = -0; ±1.25 = 1; ±1.5 = -inf; ±1.75 = -1; ±2 = 0; ±2.5 = inf;
    ±inf = nan`,
  asinpi: "±0 = 0; ±1 = 0.5; ±1.5 = nan; ±inf = nan",
  acospi: "1 = 0; 0 = 0.5; -0 = 0.5; -1 = 1; ±1.5 = nan; ±inf = nan",
  atanpi: "±0 = 0; ±1 = 0.25; ±inf = 0.5",
  atan2pi: `±0 0 = 0; ±0 -0 = 1; ±0 2 = 0; ±0 -2 = 1; ±2 0 = 0.5; ±2 -0 = 0.5; ±2 inf = 0; ±2 -inf = 1; ±inf 2 = 0.5;
    ±inf -2 = 0.5; ±inf inf = 0.25; ±inf -inf = 0.75; ±3 3 = 0.25; ±3 -3 = 0.75; nan 1 = nan; 0 nan = nan`,
  sinh: "±0 = 0; ±inf = inf",
  cosh: "0 = 1; -0 = 1; inf = inf; -inf = inf",
  tanh: "±0 = 0; ±inf = 1",
  asinh: "±0 = 0; ±inf = inf",
  acosh: "1 = 0; inf = inf; 0.5 = nan; 0 = nan; -2 = nan; -inf = nan",
  atanh: "±0 = 0; ±1 = inf; ±1.5 = nan; ±inf = nan",
};

export interface SpecialCase {
  readonly operands: readonly number[];
  readonly result: number;
}

function numberNamed(text: string): number {
  return Number(text.replace("±", "").replace("inf", "Infinity"));
}

export function specialCases(name: string): SpecialCase[] {
  return TABLE[name].split(/;\s+/).flatMap((text) => {
    const [left, right] = text.split(" = ");
    const [first, ...rest] = left.split(" ").map(numberNamed);
    const result = numberNamed(right);
    return (text.startsWith("±") ? [1, -1] : [1]).map((sign) => ({
      operands: [sign * first, ...rest],
      result: sign * result,
    }));
  });
}
