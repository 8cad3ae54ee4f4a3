// Domains and points as text: to be read in a result, and to be read back by a replay.
import { inspect } from "node:util";
import type { AnyDomain } from "./domain.ts";
import { describeError, UsageError } from "./errors.ts";
import { isInDomain, type Point, tryPoint, variablesOf } from "./points.ts";
import type { Counterexample } from "./result.ts";
import type { Theorem } from "./theorem.ts";

const LONGEST_VALUE = 2000;
const LONGEST_MEMBER = 40;
const LISTED_MEMBERS = 8;
/** Integers below this are written in decimal. */
const SMALL = 100_000n;

function showValue(value: unknown, longest = LONGEST_VALUE): string {
  if (typeof value === "bigint") return String(value);
  const text = typeof value === "string" ? value : inspect(value, { breakLength: Infinity, compact: true });
  return text.length > longest ? `${text.slice(0, longest)}...` : text;
}

function hexadecimal(value: bigint): string {
  return value < 0n ? `-${hexadecimal(-value)}` : `0x${value.toString(16).toUpperCase()}`;
}

/** A large integer in terms of a power of two, which is how bounds and sizes are meant. */
export function showMagnitude(value: bigint): string {
  const magnitude = value < 0n ? -value : value;
  if (magnitude < SMALL) return String(value);
  const exponent = (magnitude + 1n).toString(2).length - 1;
  const excess = magnitude - (1n << BigInt(exponent));
  if (excess === 0n) return `${value < 0n ? "-" : ""}2^${exponent}`;
  if (excess === -1n) return value < 0n ? `1 - 2^${exponent}` : `2^${exponent} - 1`;
  return exponent < 64 ? String(value) : `about ${value < 0n ? "-" : ""}2^${exponent}`;
}

function showDomain(domain: AnyDomain): string {
  if (domain.kind === "float64") return "binary64";
  if (domain.kind === "sampled") return domain.description;
  if (domain.kind !== "oneOf")
    return `[${showMagnitude(BigInt(domain.lo))}, ${showMagnitude(BigInt(domain.hi))}]`;
  if (domain.values.length > LISTED_MEMBERS) return `${domain.values.length} listed values`;
  return `{${domain.values.map((value) => showValue(value, LONGEST_MEMBER)).join(", ")}}`;
}

export function describeDomain(theorem: Theorem): string {
  const ranges = variablesOf(theorem).map(([name, domain]) => `${name} in ${showDomain(domain)}`);
  return theorem.domain ?? (ranges.join(", ") || "one case");
}

function plainCounterexample(theorem: Theorem, point: Point): Counterexample {
  const names = variablesOf(theorem).map(([name]) => name);
  const words = variablesOf(theorem).flatMap(([name, { kind }]) => {
    const value = kind === "int" || kind === "big" ? BigInt(point[name] as bigint) : 0n;
    return value > 9n ? [[name, hexadecimal(value)]] : [];
  });
  return {
    inputs: Object.fromEntries(names.map((name) => [name, showValue(point[name])])),
    ...(words.length > 0 && { values: Object.fromEntries(words) }),
  };
}

/** A failing point as a result shows it. */
export function describeFailure(theorem: Theorem, point: Point): Counterexample {
  const { thrown } = tryPoint(theorem, point);
  const plain = plainCounterexample(theorem, point);
  let shown = plain;
  try {
    const explanation = theorem.explain?.(point);
    shown = { ...(explanation?.inputs === undefined && plain), ...explanation } as Counterexample;
  } catch (error) {
    // `explain` usually runs the code that made the claim throw.
    if (thrown === undefined) return { ...plain, note: `explain threw ${describeError(error)}` };
  }
  return thrown === undefined ? shown : { ...shown, note: `threw ${thrown}` };
}

function writeValue(domain: AnyDomain, value: unknown): string {
  if (domain.kind === "big") return hexadecimal(value as bigint);
  if (domain.kind !== "oneOf") return showValue(value);
  const text = showValue(value);
  const namesakes = domain.values.filter((member) => showValue(member) === text);
  if (/^[\w.+-]+$/.test(text) && namesakes.length === 1) return text;
  return `#${domain.values.findIndex((member) => Object.is(member, value))}`;
}

function readValue(domain: AnyDomain, text: string): unknown {
  if (domain.kind === "oneOf") {
    if (/^#\d+$/.test(text)) return domain.values[Number(text.slice(1))];
    return domain.values.find((member) => showValue(member) === text);
  }
  if (domain.kind === "float64")
    return text === "NaN" || /\d|Infinity/.test(text) ? readDouble(text) : undefined;
  const [, sign, digits] = /^(-?)(\d+|0x[\da-f]+)$/i.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const value = sign ? -BigInt(digits) : BigInt(digits);
  return domain.kind === "int" ? Number(value) : value;
}

function readDouble(text: string): number | undefined {
  return Number.isNaN(Number(text)) && text !== "NaN" ? undefined : Number(text);
}

export function hasSampledVariable(theorem: Theorem): boolean {
  return variablesOf(theorem).some(([, { kind }]) => kind === "sampled");
}

/** A point as `name=value,...`. Requires that no variable is sampled. */
export function writePoint(theorem: Theorem, point: Point): string {
  return variablesOf(theorem)
    .map(([name, domain]) => `${name}=${writeValue(domain, point[name])}`)
    .join(",");
}

/** The point that `writePoint` wrote, or undefined if it names other variables. Throws a UsageError. */
export function readPoint(theorem: Theorem, text: string): Point | undefined {
  const pairs = text === "" ? [] : text.split(",").map((pair) => pair.split("=").map((side) => side.trim()));
  const written = new Map(pairs.map(([name, value = ""]) => [name, value]));
  const variables = variablesOf(theorem);
  if (hasSampledVariable(theorem) || written.size !== variables.length) return undefined;
  if (!variables.every(([name]) => written.has(name))) return undefined;
  const point = Object.fromEntries(
    variables.map(([name, domain]) => [name, readValue(domain, written.get(name) ?? "")]),
  );
  if (isInDomain(theorem, point)) return point;
  throw new UsageError(`--at ${text} is outside the domain of ${theorem.name}: ${describeDomain(theorem)}.`);
}
