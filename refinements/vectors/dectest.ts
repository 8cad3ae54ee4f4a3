// Mike Cowlishaw's decTest files: directives that hold until changed, and cases `id op operands -> result conditions`.
import { contextOf } from "../../spec/core/context.ts";
import { InputError, quoted, unknownName } from "../../spec/core/errors.ts";
import { rangeOf } from "../../spec/decimal/datum.ts";
import type { Rounding } from "../../spec/numerics/rounding.ts";
import { checkDecimalCase, type DecimalCase, whySkipped } from "./dectest-cases.ts";
import { Reader } from "./reader.ts";

/** The most digits of a context or a number. The published tests that can be run at all stay below a thousand. */
const MAX_DIGITS = 10_000;

const ROUNDINGS: ReadonlyMap<string, Rounding> = new Map([
  ["half_even", "rne"],
  ["half_up", "rna"],
  ["half_down", "rnz"],
  ["down", "rtz"],
  ["up", "raz"],
  ["ceiling", "rup"],
  ["floor", "rdn"],
  ["05up", "r05"],
]);

/** The directives that take an integer, with its bounds. */
const BOUNDS: Readonly<Record<string, readonly [number, number]>> = {
  precision: [1, 999_999_999],
  maxexponent: [0, 999_999_999],
  minexponent: [-999_999_999, 0],
  clamp: [0, 1],
  extended: [0, 1],
};

const DIRECTIVE = /^([a-z]+)\s*:\s*(.*)$/is;

/** Every decTest file sets the exponent range or runs other files. */
export function isDecTestLine(text: string): boolean {
  return /^(maxexponent|dectest)\s*:/i.test(text);
}

/** `--` starts a comment except inside quotes, where a doubled quote stands for itself. */
function tokensOf(text: string): string[] {
  const tokens: string[] = [];
  for (const [token] of text.matchAll(/'[^']*(?:''[^']*)*'|"[^"]*(?:""[^"]*)*"|--.*|\S+/gs)) {
    if (token.startsWith("--")) break;
    if (token.length > MAX_DIGITS)
      throw new InputError(`${quoted(token)} is longer than the limit of ${MAX_DIGITS} characters.`);
    const quote = /^['"]/.exec(token)?.[0];
    if (quote === undefined && token.includes("--")) return [...tokens, token.slice(0, token.indexOf("--"))];
    if (quote !== undefined && (token.length < 2 || !token.endsWith(quote))) {
      throw new InputError(`${quoted(token)} lacks its closing quote: the line is cut.`);
    }
    tokens.push(quote === undefined ? token : token.slice(1, -1).replaceAll(quote + quote, quote));
  }
  return tokens;
}

function parseCase(tokens: readonly string[]): DecimalCase {
  const arrow = tokens.indexOf("->");
  if (arrow < 3 || arrow === tokens.length - 1) {
    throw new InputError(
      "this is neither `keyword: value` nor `id operation operands -> result`: the line may be cut.",
    );
  }
  return {
    id: tokens[0],
    operation: tokens[1].toLowerCase(),
    operands: tokens.slice(2, arrow),
    result: tokens[arrow + 1],
    conditions: tokens.slice(arrow + 2).map((condition) => condition.toLowerCase()),
  };
}

export class DecTestReader extends Reader {
  private readonly settings: Record<string, number> = { clamp: 0, extended: 1 };
  private rounding: Rounding | undefined;

  protected readLine(text: string): void {
    const tokens = tokensOf(text);
    if (tokens.length === 0) return;
    const directive = DIRECTIVE.exec(tokens.join(" "));
    if (directive === null) this.takeCase(parseCase(tokens));
    else this.takeDirective(directive[1].toLowerCase(), directive[2]);
  }

  private takeDirective(keyword: string, value: string): void {
    if (keyword === "rounding") {
      this.rounding = ROUNDINGS.get(value.toLowerCase());
      if (this.rounding === undefined) throw unknownName("rounding", value, [...ROUNDINGS.keys()]);
    } else if (keyword === "dectest") {
      if (!/^\w[\w.-]*$/.test(value))
        throw new InputError(`${quoted(value)} is not the name of a file in the same folder.`);
      this.included.push({ line: this.line, names: [`${value}.decTest`, `${value}.decTest.gz`] });
    } else if (Object.hasOwn(BOUNDS, keyword)) {
      const [least, most] = BOUNDS[keyword];
      if (!/^[-+]?\d+$/.test(value) || Number(value) < least || Number(value) > most) {
        throw new InputError(`${keyword} takes an integer from ${least} to ${most}, not ${quoted(value)}.`);
      }
      this.settings[keyword] = Number(value);
    } else if (keyword !== "version") {
      throw unknownName("directive", keyword, [...Object.keys(BOUNDS), "rounding", "version", "dectest"]);
    }
  }

  private takeCase(given: DecimalCase): void {
    const { settings, rounding, ledger } = this;
    const unset = Object.keys(BOUNDS).find((keyword) => settings[keyword] === undefined);
    if (unset !== undefined || rounding === undefined) {
      throw new InputError(`a case comes before the ${unset ?? "rounding"} directive.`);
    }
    const reason = this.whyOutOfScope() ?? whySkipped(given);
    if (reason !== undefined) {
      ledger.skip(reason);
      return;
    }
    const range = rangeOf(
      settings.precision,
      settings.maxexponent,
      settings.minexponent,
      settings.clamp === 1,
    );
    ledger.note({ op: given.operation, rounding });
    ledger.checkedBySpec(
      this.line,
      checkDecimalCase(given, range, contextOf({ rounding }), this.subject.ignoreFlags),
    );
  }

  private whyOutOfScope(): string | undefined {
    if (this.settings.extended === 0) return "subset arithmetic, which is not IEEE 754's";
    return this.settings.precision > MAX_DIGITS ? `precision above ${MAX_DIGITS} digits` : undefined;
  }
}
