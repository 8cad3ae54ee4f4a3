// The conversion boundaries of the paper's section 5.1, against a reference that shares nothing with the spec:
// a search in the table of a format's values, all of which the host's binary64 holds exactly.
import { seededRandom } from "../../checker/random.ts";
import { RELATION, type Run, verifyLines } from "./comparison.ts";

interface Narrow {
  readonly name: string;
  readonly exponentBits: number;
  readonly fractionBits: number;
  /** The first code past the finite numbers. */
  readonly beyond: number;
  readonly hasInfinity: boolean;
}

const FORMATS: readonly Narrow[] = [
  { name: "binary16", exponentBits: 5, fractionBits: 10, beyond: 0x7c00, hasInfinity: true },
  { name: "bfloat16", exponentBits: 8, fractionBits: 7, beyond: 0x7f80, hasInfinity: true },
  { name: "e4m3fn", exponentBits: 4, fractionBits: 3, beyond: 0x7f, hasInfinity: false },
  { name: "e5m2", exponentBits: 5, fractionBits: 2, beyond: 0x7c, hasInfinity: true },
];

const RANDOM_WORDS = 8192;
const SIGN = 2 ** 31;
const BINADE = 2 ** 23;

const scratch = new DataView(new ArrayBuffer(4));

function bitsOf(x: number): number {
  scratch.setFloat32(0, x);
  return scratch.getUint32(0);
}

function numberOf(word: number): number {
  scratch.setUint32(0, word);
  return scratch.getFloat32(0);
}

/** The magnitude of each code up to `beyond`, which gets the value that it would have if it were finite. */
function valuesOf({ exponentBits, fractionBits, beyond }: Narrow): number[] {
  const bias = 2 ** (exponentBits - 1) - 1;
  return Array.from({ length: beyond + 1 }, (_, code) => {
    const field = code >> fractionBits;
    const fraction = (code % 2 ** fractionBits) / 2 ** fractionBits;
    return field === 0 ? fraction * 2 ** (1 - bias) : (1 + fraction) * 2 ** (field - bias);
  });
}

/** The code of the nearest value, ties to the even code. */
function nearest(values: readonly number[], x: number): number {
  let low = 0;
  let high = values.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (values[middle] <= x) low = middle;
    else high = middle;
  }
  const midpoint = (values[low] + values[high]) / 2;
  return x < midpoint || (x === midpoint && low % 2 === 0) ? low : high;
}

/** Every value and midpoint, every power of two and the ends of the NaNs, with both neighbours and both signs. */
function boundaryWords(values: readonly number[]): Set<number> {
  const midpoints = values.slice(1).map((value, i) => (values[i] + value) / 2);
  const binades = Array.from({ length: 257 }, (_, field) => field * BINADE);
  const centres = [...values.map(bitsOf), ...midpoints.map(bitsOf), ...binades, bitsOf(Number.NaN)];
  const magnitudes = centres
    .flatMap((word) => [word - 1, word, word + 1])
    .filter((word) => word >= 0 && word < SIGN);
  const random = seededRandom(1);
  return new Set([
    ...magnitudes.flatMap((word) => [word, word + SIGN]),
    ...Array.from({ length: RANDOM_WORDS }, random.word),
  ]);
}

function digits(word: number, width: number): string {
  return word.toString(16).padStart(width / 4, "0");
}

export async function* atBoundaries(only: RegExp): AsyncGenerator<Run> {
  for (const format of FORMATS.filter(({ name }) => only.test(name))) {
    const { name, beyond, hasInfinity } = format;
    const width = 1 + format.exponentBits + format.fractionBits;
    const sign = 2 ** (width - 1);
    const values = valuesOf(format);
    const isNaNCode = (code: number): boolean => code > beyond || (code === beyond && !hasInfinity);

    const encoded = [...boundaryWords(values)].map((word) => {
      const x = numberOf(word % SIGN);
      const code = Number.isNaN(x) ? beyond + 1 : nearest(values, x);
      return `${digits(word, 32)} ${isNaNCode(code) ? "NaN" : digits(word < SIGN ? code : code + sign, width)}`;
    });
    yield {
      group: "encoding",
      results: await verifyLines(encoded, { ...RELATION, format: "binary32", op: `to-${name}` }),
    };

    const decoded = Array.from({ length: 2 * sign }, (_, word) => {
      const code = word % sign;
      const x = code === beyond ? Number.POSITIVE_INFINITY : values[code];
      return `${digits(word, width)} ${isNaNCode(code) ? "NaN" : digits(bitsOf(word < sign ? x : -x), 32)}`;
    });
    yield {
      group: "decoding",
      results: await verifyLines(decoded, { ...RELATION, format: name, op: "to-binary32" }),
    };
  }
}
