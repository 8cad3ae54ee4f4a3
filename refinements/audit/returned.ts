// From whatever a user's function returned to a word and its flags.
import { inspect } from "node:util";
import type { Format } from "../../spec/core/format.ts";
import { finite } from "../../spec/core/value.ts";
import { rational } from "../../spec/numerics/exact.ts";
import { pow2 } from "../../spec/numerics/integer.ts";
import { acceptsSigned, NUMBER_WIDTH, type Passing, wordOfBigint } from "./calling.ts";
import { type Answer, excerpt, type Fault, MOST_FLAGS } from "./implementation.ts";
import { valueOfNumber, wordOfValue } from "./numbers.ts";

export function shown(thing: unknown): string {
  return excerpt(thing instanceof Error ? String(thing) : inspect(thing, { depth: 1, maxArrayLength: 4 }));
}

function malformed(returned: unknown, why: string): Fault {
  return { kind: "malformed", detail: `It returned ${shown(returned)}, ${why}` };
}

/** An integer as a word of the format, or the fault of being too wide for one. */
export function fitted(format: Format, integer: bigint): bigint | Fault {
  const word = wordOfBigint(integer, pow2(format.width), acceptsSigned(format));
  if (word >= 0n) return word;
  const text = integer < 0n ? `${integer}` : `0x${integer.toString(16).toUpperCase()}`;
  const advice = integer < 0n ? " Words are unsigned: mask off the sign bits." : "";
  return {
    kind: "tooWide",
    detail: `It returned ${excerpt(text)}, but ${format.name} has ${format.width} bits.${advice}`,
  };
}

function wordIn(format: Format, out: Passing, result: unknown): bigint | Fault {
  const given = typeof result === "boolean" && format.width === 1 ? Number(result) : result;
  if (given instanceof Promise) {
    given.catch(() => {});
    return malformed(
      given,
      "but the function must be synchronous. Await what it needs at the top of its module.",
    );
  }
  if (typeof given !== "number" && typeof given !== "bigint")
    return malformed(given, "which is not a number.");
  if (out === "number") {
    const value = typeof given === "number" ? valueOfNumber(given) : finite(rational(given));
    return wordOfValue(format, value) ?? malformed(given, `which is not a value of ${format.name}.`);
  }
  if (
    typeof given === "bigint" ||
    (format.width <= NUMBER_WIDTH ? Number.isInteger : Number.isSafeInteger)(given)
  )
    return fitted(format, BigInt(given));
  const advice = format.width > NUMBER_WIDTH ? `Words of over ${NUMBER_WIDTH} bits are bigints. ` : "";
  return malformed(given, `which is not a word. ${advice}If it is a value, use --out number.`);
}

export function areFlags(flags: unknown): flags is number {
  return typeof flags === "number" && (flags & MOST_FLAGS) === flags;
}

/** The result, and the flags if there are any. */
export function partsOf(returned: unknown): readonly unknown[] {
  if (Array.isArray(returned)) return returned.length === 2 ? returned : [returned];
  if (typeof returned !== "object" || returned === null) return [returned];
  const { word, value, flags } = returned as Record<string, unknown>;
  return [word ?? value ?? returned, flags];
}

/** Reads a result alone, `[result, flags]`, `{ word, flags }` or `{ value, flags }`. */
export function readReturned(format: Format, out: Passing, returned: unknown): Answer | Fault {
  const [result, flags] = partsOf(returned);
  const word = wordIn(format, out, result);
  if (typeof word !== "bigint") return word;
  if (flags === undefined) return { word };
  return areFlags(flags) ? { word, flags } : malformed(flags, `as flags, which run from 0 to ${MOST_FLAGS}.`);
}
