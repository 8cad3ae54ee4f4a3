// A test to paste, made of plain assertions, so that it needs nothing but the function that it is about.
import { contextOf } from "../../spec/core/context.ts";
import { type Format, hex, type Outcome } from "../../spec/core/format.ts";
import { quietNaN } from "../../spec/core/value.ts";
import { acceptsSigned, NUMBER_WIDTH, type Passing } from "./calling.ts";
import { numberOf } from "./numbers.ts";
import type { Standard } from "./standard.ts";

/** Where an audited function is imported from. */
export interface Origin {
  readonly specifier: string;
  readonly exported: string;
  readonly isCommonJs: boolean;
}

/** Stands for the function in an assertion, until its name is known. */
const CALL = "$call";
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

function literal(format: Format, word: bigint, passing: Passing): string {
  if (passing === "bits") return `0x${hex(word, format)}${format.width > NUMBER_WIDTH ? "n" : ""}`;
  const value = numberOf(format.decode(word));
  return Object.is(value, -0) ? "-0" : String(value);
}

/** The bits that all quiet NaNs share, where the format has more than one. */
function quietMask(format: Format): bigint | undefined {
  const [positive, negative] = [false, true].map((sign) => format.quantize(quietNaN(sign), contextOf()).word);
  return positive === negative ? undefined : positive;
}

function wordAssertion({ operation: { result }, calling, nan }: Standard, got: string, due: bigint): string {
  if (result.width === 1) return `assert.equal(Number(${got}), ${due});`;
  if (calling.out === "number") return `assert.equal(${got}, ${literal(result, due, "number")});`;
  const isNarrow = result.width <= NUMBER_WIDTH;
  const unsigned = (word: string): string => {
    if (!acceptsSigned(result)) return word;
    if (result.width === NUMBER_WIDTH) return `${word} >>> 0`;
    return isNarrow ? `${word} & ${2 ** result.width - 1}` : `BigInt.asUintN(${result.width}, ${word})`;
  };
  const mask = nan !== "bits" && result.decode(due).kind === "nan" ? quietMask(result) : undefined;
  if (mask === undefined) return `assert.equal(${unsigned(got)}, ${literal(result, due, "bits")});`;
  const bits = literal(result, mask, "bits");
  return `assert.equal(${unsigned(`(${got} & ${bits})`)}, ${bits});`;
}

/** `hasFlags` says whether the function returns its flags along with its result. */
export function assertionFor(
  standard: Standard,
  words: readonly bigint[],
  expected: Outcome,
  hasFlags: boolean,
): string {
  const { operation, calling } = standard;
  const call = `${CALL}(${words.map((word, k) => literal(operation.operands[k], word, calling.in)).join(", ")})`;
  if (!hasFlags) return wordAssertion(standard, call, expected.word);
  const flags = standard.flags ? ` assert.equal(parts(${call})[1], ${expected.flags});` : "";
  return wordAssertion(standard, `parts(${call})[0]`, expected.word) + flags;
}

function importOf({ specifier, exported, isCommonJs }: Origin): { line: string; callee: string } {
  const from = JSON.stringify(specifier);
  if (exported === "default") return { line: `import audited from ${from};`, callee: "audited" };
  const path = exported.split(".");
  if (!isCommonJs && path[0] !== "default" && path.every((key) => IDENTIFIER.test(key))) {
    return { line: `import { ${path[0]} } from ${from};`, callee: exported };
  }
  const members = path.map((key) => (IDENTIFIER.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`));
  const isDefault = isCommonJs && path[0] !== "default";
  return {
    line: `import ${isDefault ? "" : "* as "}audited from ${from};`,
    callee: `audited${members.join("")}`,
  };
}

/** The text of a test with one assertion for each class. `origin` is a function's name where it has no module. */
export function regressionTest(
  origin: Origin | string,
  classes: readonly { name: string; assertion: string }[],
): string {
  const { line, callee } =
    typeof origin === "string"
      ? { line: undefined, callee: IDENTIFIER.test(origin) ? origin : "audited" }
      : importOf(origin);
  const needsParts = classes.some(({ assertion }) => assertion.includes("parts("));
  return [
    'import assert from "node:assert/strict";',
    ...(line === undefined ? [] : [line]),
    ...(needsParts ? ["const parts = (r) => (Array.isArray(r) ? r : [r.word ?? r.value, r.flags]);"] : []),
    ...classes.map(({ name, assertion }) => `${assertion.replaceAll(CALL, () => callee)} // ${name}`),
  ].join("\n");
}
