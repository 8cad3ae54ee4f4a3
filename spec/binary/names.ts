import { type Descriptor, describe, type Policy, usualBias } from "./descriptor.ts";

type Row = readonly [layout: Parameters<typeof describe>, ...aliases: string[]];

/** Layouts with names of their own. FP6 and FP4 are called "fn" by custom, although they have no NaN. */
const WELL_KNOWN: Readonly<Record<string, Row>> = {
  binary16: [[5, 10], "f16", "fp16", "float16", "half"],
  binary32: [[8, 23], "f32", "fp32", "float32", "single", "float"],
  binary64: [[11, 52], "f64", "fp64", "float64", "double"],
  binary128: [[15, 112], "f128", "fp128", "float128", "quad"],
  binary256: [[19, 236], "f256", "fp256", "float256"],
  bfloat16: [[8, 7], "bf16"],
  tf32: [[8, 10], "tensorfloat32"],
  e5m2: [[5, 2], "bf8"],
  e4m3fn: [[4, 3, "fn"]],
  e4m3fnuz: [[4, 3, "fnuz"]],
  e5m2fnuz: [[5, 2, "fnuz"]],
  e3m2fn: [[3, 2, "finite"]],
  e2m3fn: [[2, 3, "finite"]],
  e2m1fn: [[2, 1, "finite"], "fp4"],
};

export const WELL_KNOWN_NAMES: readonly string[] = Object.keys(WELL_KNOWN);

/** `e<E>m<F>-<policy>`, then `-b<bias>` unless the bias is the usual one. */
function systematicName({ exponentBits, fractionBits, policy, bias }: Descriptor): string {
  return `e${exponentBits}m${fractionBits}-${policy}${bias === usualBias(exponentBits, policy) ? "" : `-b${bias}`}`;
}

export function canonicalName(layout: Descriptor): string {
  const name = systematicName(layout);
  return WELL_KNOWN_NAMES.find((known) => systematicName(describe(...WELL_KNOWN[known][0])) === name) ?? name;
}

/** The layout that a lower-case name stands for, or undefined. */
export function layoutNamed(given: string): Descriptor | undefined {
  const name = given.replace(/^(float|fp|f)[468][_-]?(?=e\d)/, "");
  const row = Object.entries(WELL_KNOWN).find(
    ([known, [, ...aliases]]) => known === name || aliases.includes(name),
  );
  if (row !== undefined) return describe(...row[1][0]);

  const custom = /^e(\d{1,9})m(\d{1,9})(?:b(\d{1,9}))?-?(ieee|fnuz|fn|finite)(?:-b(\d{1,9}))?$/.exec(name);
  if (custom !== null) {
    const bias = custom[3] ?? custom[5];
    return describe(
      Number(custom[1]),
      Number(custom[2]),
      custom[4] as Policy,
      bias ? Number(bias) : undefined,
    );
  }
  // In ml_dtypes, float8_e4m3 and float8_e3m4 have infinities. A bare e4m3 could mean either, so it is refused.
  const plain = given.startsWith("float8") ? /^e(\d)m(\d)$/.exec(name) : null;
  if (plain !== null) return describe(Number(plain[1]), Number(plain[2]));

  const interchange = /^binary(\d{3,9})$/.exec(name);
  return interchange === null ? undefined : interchangeLayout(Number(interchange[1]));
}

/** IEEE 754's binary<k> for k >= 128 a multiple of 32: the exponent has round(4 log2 k) - 13 bits. */
function interchangeLayout(width: number): Descriptor | undefined {
  if (width < 128 || width % 32 !== 0) return undefined;
  // round(4 log2 k) is half the bit length of k^8, rounded down.
  const exponentBits = ((BigInt(width) ** 8n).toString(2).length >> 1) - 13;
  return describe(exponentBits, width - exponentBits - 1);
}
