// From a user's definition to a format.
import { createHash } from "node:crypto";
import { describe } from "../../spec/binary/descriptor.ts";
import { binaryFormat } from "../../spec/binary/format.ts";
import { type Codebook, codebookFormat, type Gap } from "../../spec/codes/codebook.ts";
import { listedValue } from "../../spec/codes/listed.ts";
import { InputError, quoted } from "../../spec/core/errors.ts";
import type { Format } from "../../spec/core/format.ts";
import type { Value } from "../../spec/core/value.ts";
import { formatNamed } from "../../spec/formats.ts";
import { blockFormat } from "../../spec/mx/format.ts";
import { compare, ONE, rational, signOf } from "../../spec/numerics/exact.ts";
import { type CodebookDefinition, checkDefinition } from "./definition.ts";

const DIGEST_LENGTH = 8;

/** Where a definition came from. */
export interface Origin {
  /** A file's path, or the name under which it is registered. */
  readonly label: string;
  /** The code that its functions run. */
  readonly source: string;
  /** The format that a name inside the definition stands for. */
  readonly resolve: (name: string) => Format;
}

/** Runs `compute`, and puts the place in front of whatever it throws. */
export function at<T>(place: string, compute: () => T): T {
  try {
    return compute();
  } catch (error) {
    throw new InputError(`${place}: ${Object(error).message ?? String(error)}`);
  }
}

function exactValue(written: unknown): Value {
  if (typeof written === "number") {
    return formatNamed("binary64").decode(new BigUint64Array(Float64Array.of(written).buffer)[0]);
  }
  if (typeof written !== "string" && typeof written !== "bigint") {
    throw new InputError(`${quoted(String(written))} is neither a number nor a string such as "1/3".`);
  }
  return listedValue(String(written));
}

function thresholdRule(written: unknown): Codebook["round"] {
  const threshold = exactValue(written);
  if (threshold.kind !== "finite" || signOf(threshold) < 0 || compare(threshold, ONE) > 0) {
    throw new InputError(`${written} is not a fraction from 0 to 1.`);
  }
  return ({ below, above, num, den, negative }) => {
    const goesOutward = compare(rational(negative ? den - num : num, den), threshold) >= 0;
    return goesOutward === negative ? below : above;
  };
}

function checkedRule(round: (gap: Gap) => number, size: number, place: string): Codebook["round"] {
  return (gap) =>
    at(`${place}, round between codes ${gap.below} and ${gap.above}`, () => {
      const code = round(gap);
      if (Number.isInteger(code) && code >= 0 && code < size) return code;
      throw new InputError(`it returned the ${typeof code} ${code}, and not a code from 0 to ${size - 1}.`);
    });
}

function codebookOf(definition: CodebookDefinition, place: string): Codebook {
  const { ties, threshold, round } = definition;
  if ([ties, threshold, round].filter((rule) => rule !== undefined).length > 1) {
    throw new InputError(`${place}: give only one of ties, threshold and round.`);
  }
  const values =
    "values" in definition
      ? definition.values.map((written, code) => at(`${place}, values[${code}]`, () => exactValue(written)))
      : Array.from({ length: 2 ** definition.width }, (_, code) =>
          at(`${place}, decode(${code})`, () => exactValue(definition.decode(code))),
        );
  const byThreshold =
    threshold === undefined ? undefined : at(`${place}, threshold`, () => thresholdRule(threshold));
  return {
    values,
    ties: ties ?? "lower-code",
    round: round ? checkedRule(round, values.length, place) : byThreshold,
  };
}

/** A name that changes with the format's content, so that no stored result outlives an edit. */
function nameWithDigest(label: string, content: unknown): string {
  const text = JSON.stringify(content, (_, x) =>
    typeof x === "bigint" || typeof x === "function" ? String(x) : x,
  );
  return `${label}@${createHash("sha256").update(text).digest("hex").slice(0, DIGEST_LENGTH)}`;
}

/** Throws an InputError that names the place. */
export function buildFormat(given: unknown, origin: Origin): Format {
  const { label, source } = origin;
  const definition = checkDefinition(given, label);
  if ("exponentBits" in definition) {
    const { exponentBits, fractionBits, policy, bias } = definition;
    return at(label, () => binaryFormat(describe(exponentBits, fractionBits, policy, bias)));
  }
  if ("lanes" in definition) {
    const [element, scale] = (["element", "scale"] as const).map((key) => {
      const [part, place] = [definition[key], `${label}, ${key}`];
      return typeof part === "string"
        ? at(place, () => origin.resolve(part))
        : buildFormat(part, { ...origin, label: place });
    });
    const name = nameWithDigest(label, [definition.lanes, element.name, scale.name]);
    return blockFormat({ lanes: definition.lanes, element, scale }, name);
  }
  const codebook = codebookOf(definition, label);
  const { values, ties } = codebook;
  const name = nameWithDigest(label, [values, ties, definition.threshold, definition.round, source]);
  return codebookFormat(name, "codebook", codebook);
}
