// Codebooks whose name is the list of their values, such as codebook:-1:0:1/3:2.
import { InputError, quoted } from "../core/errors.ts";
import type { Family } from "../core/format.ts";
import type { Value } from "../core/value.ts";
import { literalValue, parseLiteral } from "../text/literal.ts";
import { codebookFormat } from "./codebook.ts";

/** Entries are written out in full. */
const MAX_EXPONENT = 4096;
const PREFIX = "codebook:";

/** The exact value of a codebook's entry. Throws an InputError. */
export function listedValue(text: string): Value {
  const literal = parseLiteral(text);
  if (literal.kind === "numeral" && Math.abs(Number(literal.exponent)) > MAX_EXPONENT) {
    throw new InputError(
      `The exponent of ${quoted(text)} is beyond ${MAX_EXPONENT}, the limit for a codebook.`,
    );
  }
  return literalValue(literal);
}

export const codebookFamily: Family = {
  name: "codebook",
  pattern: "codebook:<value>:<value>..., or the path of a .json or .ts file",
  examples: ["codebook:-1:0:1/3:2"],
  parse(name) {
    if (!name.startsWith(PREFIX)) return undefined;
    const values = name.slice(PREFIX.length).split(":").map(listedValue);
    return codebookFormat(name, "codebook", { values, ties: "lower-code" });
  },
};
