// Tables of what each code denotes, as the P3109 working group publishes them: `codepoint,value`.
import { order } from "../../spec/core/arithmetic.ts";
import { InputError } from "../../spec/core/errors.ts";
import { hex } from "../../spec/core/format.ts";
import { showValue } from "../../spec/core/show.ts";
import { boundedValue } from "../../spec/text/parse.ts";
import { cellsOf, uncommented, wordIn } from "./cells.ts";
import { Reader } from "./reader.ts";

export function isValueTableHeader(text: string): boolean {
  return cellsOf(text.toLowerCase()).slice(0, 2).join() === "codepoint,value";
}

export class ValueTableReader extends Reader {
  private hasHeader = false;

  protected readLine(text: string): void {
    const [code, stated] = cellsOf(uncommented(text));
    if (isValueTableHeader(text)) this.hasHeader = true;
    else if (this.hasHeader && code !== undefined) this.takeRow(code, stated);
  }

  private takeRow(code: string, stated: string | undefined): void {
    if (stated === undefined) throw new InputError("the code has no value: the line is cut.");
    const format = this.subject.format();
    const word = wordIn(code, format);
    const claimed = boundedValue(format, stated);
    const right = format.decode(word);
    const agrees =
      right.kind === "nan"
        ? claimed.kind === "nan"
        : order(claimed, right) === 0 && claimed.negative === right.negative;
    const failure = { inputs: { a: hex(word, format) }, got: stated, expected: showValue(right) };
    this.ledger.note({ format: format.name, op: "decode" });
    this.ledger.checkedBySpec(this.line, agrees ? undefined : failure);
  }
}
