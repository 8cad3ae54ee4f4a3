import type { Kernel } from "../../impl/backend.ts";
import { limbCount, loadWord } from "../../impl/batch.ts";
import type { Context } from "../../spec/core/context.ts";
import type { Operation, Outcome } from "../../spec/core/format.ts";
import { FLAGS } from "./cells.ts";
import type { Case } from "./judge.ts";
import { PlainLines } from "./plain-lines.ts";

/** A run of plain lines of one operation, with room for a kernel's results beside the file's. */
export class Batch {
  readonly operation: Operation;
  readonly context: Context;
  readonly lines: PlainLines;
  private readonly operands: Uint32Array[];
  private readonly claimed: Uint32Array;
  private readonly claimedFlags: Uint32Array | undefined;
  private readonly results: Uint32Array;
  private readonly flags: Uint8Array;
  private readonly limbs: number;

  constructor(operation: Operation, context: Context, hasFlags: boolean) {
    this.operation = operation;
    this.context = context;
    this.lines = new PlainLines([...operation.operands, operation.result, ...(hasFlags ? [FLAGS] : [])]);
    this.operands = this.lines.columns.slice(0, operation.operands.length);
    [this.claimed, this.claimedFlags] = this.lines.columns.slice(operation.operands.length);
    this.limbs = limbCount(operation.result);
    this.results = new Uint32Array(this.claimed.length);
    this.flags = new Uint8Array(this.lines.capacity);
  }

  run(kernel: Kernel): void {
    kernel.batch(this.operands, this.results, this.flags, this.lines.count);
  }

  /** The first row from `from` on where the file and the kernel differ in any bit, or else the count of rows. */
  nextDifference(from: number, ignoreFlags: boolean): number {
    const { results, flags, claimed, limbs } = this;
    const claimedFlags = ignoreFlags ? undefined : this.claimedFlags;
    const { count } = this.lines;
    for (let row = from; row < count; row++) {
      if (claimedFlags !== undefined && claimedFlags[row] !== flags[row]) return row;
      for (let i = row * limbs; i < (row + 1) * limbs; i++) if (claimed[i] !== results[i]) return row;
    }
    return count;
  }

  caseAt(row: number, line: number): Case {
    const { operation, context } = this;
    const words = operation.operands.map((format, k) => loadWord(this.operands[k], row, limbCount(format)));
    const claim = { word: loadWord(this.claimed, row, this.limbs), flags: this.claimedFlags?.[row] };
    return { line, operation, context, words, claim };
  }

  computedAt(row: number): Outcome {
    return { word: loadWord(this.results, row, this.limbs), flags: this.flags[row] };
  }
}
