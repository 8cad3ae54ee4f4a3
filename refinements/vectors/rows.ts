// Tables in which each row names its own format, operation and rounding mode.
import { InputError, unknownName } from "../../spec/core/errors.ts";
import { ALL_ROUNDINGS } from "../../spec/numerics/rounding.ts";
import { cellsOf, claimIn, FLAGS, refuseSpreadsheetNumbers, unquoted, wordIn } from "./cells.ts";
import { contextFor, operationOf } from "./names.ts";
import { Reader } from "./reader.ts";

const REQUIRED = ["format", "op", "operands"];

/** The first of these that a table has is the result to check. */
const RESULTS = ["result", "right", "expected", "reported"];

/** Splits at a separator that is not inside quotes. */
function split(text: string, separator: string): string[] {
  const cells = [""];
  text.split('"').forEach((part, i) => {
    const [first, ...others] = i % 2 === 1 ? [part] : part.split(separator);
    cells[cells.length - 1] += first;
    for (const other of others) cells.push(other);
  });
  return cells.map(unquoted);
}

export function isRowsHeader(text: string): boolean {
  const names = cellsOf(text.toLowerCase());
  return REQUIRED.every((name) => names.includes(name));
}

export class RowsReader extends Reader {
  private separator = "";
  private names: string[] = [];

  protected readLine(text: string): void {
    if (/^"?(#|\/\/)/.test(text) || cellsOf(text).length === 0) return;
    if (isRowsHeader(text)) this.takeHeader(text);
    else if (this.names.length > 0) this.takeRow(text);
  }

  private takeHeader(text: string): void {
    const separator = /[\t,;|]/.exec(text)?.[0];
    if (separator === undefined)
      throw new InputError("the columns need tabs, commas or semicolons between them.");
    this.separator = separator;
    this.names = split(text.toLowerCase(), separator);
    if (!RESULTS.some((name) => this.names.includes(name))) {
      throw new InputError(`no column holds results. Name one ${RESULTS.join(" or ")}.`);
    }
  }

  private takeRow(text: string): void {
    const cells = split(text, this.separator);
    const cell = (name: string): string | undefined => cells[this.names.indexOf(name)] || undefined;
    const needed = (name: string): string => {
      const found = cell(name);
      if (found === undefined)
        throw new InputError(`the row has no ${name}: the line is cut or a cell is empty.`);
      return found;
    };
    const operation = operationOf({ format: needed("format"), op: needed("op") });
    const mode = cell("rounding")?.toLowerCase();
    const rounding = ALL_ROUNDINGS.find((known) => known === mode);
    if (mode !== undefined && rounding === undefined) throw unknownName("rounding mode", mode, ALL_ROUNDINGS);
    const context = contextFor(operation, { ...this.subject.context, ...(rounding && { rounding }) });
    const result = needed(RESULTS.find((name) => this.names.includes(name)) as string);
    refuseSpreadsheetNumbers(`${needed("operands")} ${result}`);
    const operands = cellsOf(needed("operands"));
    if (operands.length !== operation.operands.length) {
      throw new InputError(
        `found ${operands.length} operands, but ${operation.name} takes ${operation.operands.length}.`,
      );
    }
    const words = operation.operands.map((format, i) => wordIn(operands[i], format));
    const flags = this.names.includes("flags") ? Number(wordIn(needed("flags"), FLAGS)) : undefined;
    const claim = { ...claimIn(result, operation.result), flags };
    this.ledger.check({ line: this.line, operation, context, words, claim });
  }
}
