// Datums as the decimal arithmetic specification writes them, with nothing rounded and the cohort kept.
import { type Datum, decimal, leadingExponent } from "./datum.ts";

const NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const SPECIAL = /^([+-]?)(?:(inf|infinity)|(s?)nan(\d*))$/i;
/** Beyond every format's range, and small enough that sums of exponents stay exact. */
const EXPONENT_LIMIT = 1e15;
/** Smaller numbers are written with an exponent. */
const LEAST_PLAIN_EXPONENT = -6;

export function parseDatum(text: string): Datum | undefined {
  const number = NUMBER.exec(text);
  if (number !== null) {
    const [, sign, whole, fraction = "", written = "0"] = number;
    const exponent = Math.max(-EXPONENT_LIMIT, Math.min(Number(written), EXPONENT_LIMIT)) + 0;
    return decimal(sign === "-", BigInt(whole + fraction), exponent - fraction.length);
  }
  const special = SPECIAL.exec(text);
  if (special === null) return undefined;
  const [, sign, infinite, signalling, payload] = special;
  if (infinite !== undefined) return { kind: "infinite", negative: sign === "-" };
  return { kind: "nan", negative: sign === "-", signalling: signalling !== "", payload: BigInt(payload) };
}

export function showDatum(x: Datum): string {
  const sign = x.negative ? "-" : "";
  if (x.kind === "infinite") return `${sign}Infinity`;
  if (x.kind === "nan") return `${sign}${x.signalling ? "s" : ""}NaN${x.payload || ""}`;
  const digits = x.coefficient.toString();
  const exponent = leadingExponent(x);
  if (x.quantum > 0 || exponent < LEAST_PLAIN_EXPONENT) {
    return `${sign}${withPlaces(digits, digits.length - 1)}E${exponent < 0 ? "" : "+"}${exponent}`;
  }
  return `${sign}${withPlaces(digits.padStart(1 - x.quantum, "0"), -x.quantum)}`;
}

function withPlaces(digits: string, places: number): string {
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}
