import type { Context } from "../../spec/core/context.ts";
import type { Format, Operation } from "../../spec/core/format.ts";
import type { Ledger } from "./ledger.ts";
import { LF } from "./source.ts";

/** What the options and the file's name say about its cases. */
export interface Subject {
  /** The operation, for files whose lines do not name it. Throws an InputError if nothing does. */
  readonly operation: () => Operation;
  /** Likewise the format, for a table of values. */
  readonly format: () => Format;
  /** The fields of the context that were given. */
  readonly context: Partial<Context>;
  readonly ignoreFlags: boolean;
}

/** Reads one kind of file into a ledger. Its methods throw an InputError for the current line. */
export abstract class Reader {
  /** The number of the line being read, from 1. */
  line = 0;
  /** Files in the same folder that this one asks to have run, each under the names that it may have. */
  readonly included: { readonly line: number; readonly names: readonly string[] }[] = [];
  protected readonly ledger: Ledger;
  protected readonly subject: Subject;

  constructor(ledger: Ledger, subject: Subject) {
    this.ledger = ledger;
    this.subject = subject;
  }

  /** Takes a block of whole lines. */
  read(block: Buffer): void {
    for (let at = this.readPlainLines(block, 0); at < block.length && !this.ledger.isFull; ) {
      const end = block.indexOf(LF, at) + 1 || block.length;
      const bytes = block.subarray(at, end);
      this.line++;
      // trim() also drops a carriage return and a byte-order mark. DOS ends a file with Ctrl-Z.
      const text = bytes.toString().trim();
      if (text !== "" && text !== "\x1a") this.readLine(text, bytes);
      at = this.readPlainLines(block, end);
    }
  }

  /** Called after the last line. */
  end(): void {}

  /** Takes a line that is not blank. `bytes` is all of it, with its line end if it has one. */
  protected abstract readLine(text: string, bytes: Buffer): void;

  /** A reader may take lines straight from the bytes at `start`. It returns where it stopped. */
  protected readPlainLines(_block: Buffer, start: number): number {
    return start;
  }
}
