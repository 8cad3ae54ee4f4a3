// What a user may write to define a format, and its check.
import { createRequire } from "node:module";
import type { ZodType } from "zod";
import { POLICIES } from "../../spec/binary/descriptor.ts";
import { type Gap, TIE_RULES } from "../../spec/codes/codebook.ts";
import { InputError } from "../../spec/core/errors.ts";

/** A string is exact as written, such as "1/3", "0.1", "3*2^-5", "inf" or "nan". A number is its binary64 value. */
type Written = string | number | bigint;

interface Described {
  readonly name?: string;
  readonly description?: string;
}

/** At most one of these replaces the default rule: the nearest entry, with ties to the lower code. */
interface Rule {
  readonly ties?: (typeof TIE_RULES)[number];
  /** Round away from zero once the input is at least this fraction of the way to the next entry. */
  readonly threshold?: Written;
  /** The code for an input strictly between two neighbouring entries. */
  readonly round?: (gap: Gap) => number;
}

export type CodebookDefinition = Described &
  Rule &
  (
    | { readonly values: readonly Written[] }
    | { readonly width: number; readonly decode: (code: number) => Written }
  );

export interface BinaryDefinition extends Described {
  readonly exponentBits: number;
  readonly fractionBits: number;
  readonly bias?: number;
  readonly policy?: (typeof POLICIES)[number];
}

export interface BlockDefinition extends Described {
  readonly lanes: number;
  /** A format's name, or a definition. */
  readonly element: string | FormatDefinition;
  readonly scale: string | FormatDefinition;
}

/** A format given by its values, by its binary fields, or as a block of elements under one scale. */
export type FormatDefinition = CodebookDefinition | BinaryDefinition | BlockDefinition;

const MAX_CODEBOOK_WIDTH = 16;

/** The schema of each kind of definition, by the key that tells it apart. zod is slow to load, so it waits until now. */
function schemas(): Record<string, ZodType> {
  const { z }: typeof import("zod") = createRequire(import.meta.url)("zod");
  const isWritten = (x: unknown): boolean => ["string", "number", "bigint"].includes(typeof x);
  const written = z.custom(isWritten, 'expected a number, or a string such as "1/3" or "nan"');
  const code = z.custom((x) => typeof x === "function", "expected a function, which needs a .ts or .js file");
  const part = z.custom(
    (x) => typeof x === "string" || Object(x) === x,
    "expected a format's name or definition",
  );
  const text = z.string().optional();
  const described = { $schema: text, name: text, description: text };
  const rule = {
    ...described,
    ties: z.enum(TIE_RULES).optional(),
    threshold: written.optional(),
    round: code.optional(),
  };
  return {
    values: z.strictObject({ ...rule, values: z.array(written).max(2 ** MAX_CODEBOOK_WIDTH) }),
    decode: z.strictObject({ ...rule, width: z.int().min(1).max(MAX_CODEBOOK_WIDTH), decode: code }),
    exponentBits: z.strictObject({
      ...described,
      exponentBits: z.int(),
      fractionBits: z.int(),
      bias: z.int().optional(),
      policy: z.enum(POLICIES).optional(),
    }),
    lanes: z.strictObject({ ...described, lanes: z.int(), element: part, scale: part }),
  };
}

/** Throws an InputError that starts with `place` unless `given` has the shape of a definition. */
export function checkDefinition(given: unknown, place: string): FormatDefinition {
  const kinds = schemas();
  const kind = Object.keys(kinds).find((key) => Object.hasOwn(Object(given), key));
  if (kind === undefined) {
    throw new InputError(
      `${place}: a format is an object with "values", or "width" and "decode", or "exponentBits" and "fractionBits", or "lanes", "element" and "scale".`,
    );
  }
  const issue = kinds[kind].safeParse(given).error?.issues[0];
  if (issue === undefined) return given as FormatDefinition;
  const path = issue.path.map((key) => (typeof key === "number" ? `[${key}]` : `, ${String(key)}`));
  throw new InputError(`${place}${path.join("")}: ${issue.message}.`);
}
