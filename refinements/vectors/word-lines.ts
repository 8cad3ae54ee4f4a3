// Files of one operation, a case to a line: operand words, the result word and perhaps flags.
import type { Context } from "../../spec/core/context.ts";
import { InputError, quoted } from "../../spec/core/errors.ts";
import type { Operation } from "../../spec/core/format.ts";
import { Batch } from "./batch.ts";
import {
  type Column,
  cellsOf,
  claimIn,
  digitsOf,
  FLAGS,
  refuseSpreadsheetNumbers,
  uncommented,
  wordIn,
} from "./cells.ts";
import { looksLikeCase, type Shape, unusualShape } from "./headings.ts";
import type { Ledger } from "./ledger.ts";
import { contextFor } from "./names.ts";
import { Reader, type Subject } from "./reader.ts";
import { LF } from "./source.ts";

/** More lines of prose than this before the first case mean that the file is something else. */
const MAX_HEADINGS = 20;

function columns(count: number): string {
  return count === 1 ? "1 column" : `${count} columns`;
}

export class WordLinesReader extends Reader {
  private readonly operation: Operation;
  private readonly context: Context;
  private readonly headings: { readonly text: string; readonly line: number }[] = [];
  private header: Shape | undefined;
  private shape: Shape | undefined;
  private batch: Batch | undefined;
  private slowCases = 0;
  /** Whether the last word of every line so far had all its digits. */
  private isPadded = true;

  constructor(ledger: Ledger, subject: Subject) {
    super(ledger, subject);
    this.operation = subject.operation();
    this.context = contextFor(this.operation, subject.context);
    ledger.note({
      format: this.operation.format.name,
      op: this.operation.name,
      rounding: this.context.rounding,
    });
  }

  override end(): void {
    if (this.shape !== undefined || this.headings.length === 0) return;
    const [{ text, line }] = this.headings;
    this.line = line;
    throw new InputError(`${quoted(text)} is not a case, and none follows. ${this.wanted()}`);
  }

  protected override readPlainLines(block: Buffer, start: number): number {
    const { batch, ledger } = this;
    if (batch === undefined) return start;
    const { lines } = batch;
    let at = start;
    do {
      at = lines.fill(block, at);
      if (lines.count > 0) ledger.checkBatch(batch, this.line + 1);
      this.line += lines.count;
    } while (lines.count === lines.capacity && !ledger.isFull);
    return at;
  }

  protected readLine(text: string, bytes: Buffer): void {
    const data = uncommented(text);
    const cells = cellsOf(data);
    // Files that were joined repeat their headings.
    const isRepeat = this.shape !== undefined && this.headings.some((heading) => heading.text === text);
    if (cells.length === 0 || isRepeat) return;
    if (this.shape === undefined && !looksLikeCase(cells, this.operation)) {
      this.takeHeading(text, cells);
      return;
    }
    try {
      this.takeCase(cells, bytes.at(-1) !== LF);
    } catch (error) {
      refuseSpreadsheetNumbers(data);
      throw error;
    }
    // A file may change its style, but one that has none should not pay for learning at every line.
    this.slowCases++;
    if (Number.isInteger(Math.log2(this.slowCases))) this.batch?.lines.learn(bytes, cells);
  }

  private takeHeading(text: string, cells: readonly string[]): void {
    this.headings.push({ text, line: this.line });
    if (this.headings.length > MAX_HEADINGS) this.end();
    this.header = unusualShape(cells, this.operation, this.line) ?? this.header;
  }

  private takeCase(cells: readonly string[], isUnfinished: boolean): void {
    const { operation, context } = this;
    const arity = operation.operands.length;
    this.shape ??= this.firstShape(cells.length);
    if (cells.length !== this.shape.cells) {
      const cause = cells.length < this.shape.cells ? ": the line is cut or a word is missing" : "";
      throw new InputError(
        `found ${columns(cells.length)}, but ${this.shape.source} has ${this.shape.cells}${cause}.`,
      );
    }
    const chosen = this.shape.positions.map((position) => cells[position]);
    const words = operation.operands.map((format, i) => wordIn(chosen[i], format));
    const claim = claimIn(chosen[arity], operation.result);
    const flags = chosen.length > arity + 1 ? Number(wordIn(chosen[arity + 1], FLAGS)) : undefined;
    this.refuseCutEnd(cells[cells.length - 1], flags === undefined ? operation.result : FLAGS, isUnfinished);
    this.ledger.check({ line: this.line, operation, context, words, claim: { ...claim, flags } });
  }

  /** A word with 0x may be short, but not as the very end of a file whose other lines are padded. */
  private refuseCutEnd(last: string, column: Column, isUnfinished: boolean): void {
    if (!/^0x/i.test(last) || last.length - 2 >= digitsOf(column)) return;
    if (isUnfinished && this.isPadded && this.ledger.total > 0) {
      throw new InputError(
        `${quoted(last)} is shorter than the words above it and ends the file: the line is cut.`,
      );
    }
    this.isPadded = false;
  }

  private firstShape(count: number): Shape {
    const { operands, result } = this.operation;
    const inOrder = Array.from({ length: count }, (_, i) => i);
    // A title may happen to mention a, b and a result; a header also has a cell for each column.
    const header = this.header?.cells === count ? this.header : undefined;
    const shape = header ?? { cells: count, positions: inOrder, source: `line ${this.line}` };
    const extra = shape.positions.length - operands.length - 1;
    if (extra < 0 || extra > (result.hasFlags || this.subject.ignoreFlags ? 1 : 0)) {
      throw new InputError(`found ${columns(count)}. ${this.wanted()}`);
    }
    if (header === undefined) this.batch = new Batch(this.operation, this.context, extra === 1);
    return shape;
  }

  private wanted(): string {
    const { format, name, operands, result } = this.operation;
    const flags = result.hasFlags
      ? "then flags if there are any"
      : "and no flags (--ignore-flags passes over them)";
    return `A line of ${format.name} ${name} has ${operands.length} operand${operands.length > 1 ? "s" : ""} and the result, ${flags}.`;
  }
}
