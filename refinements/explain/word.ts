import { type Format, hex } from "../../spec/core/format.ts";
import { showValue } from "../../spec/core/show.ts";

/** Enough significant digits to tell neighbours apart up to 128 bits. */
export const SHOWN_DIGITS = 40;

/** A word as people read it: hex, value, and the bits of each field. */
export interface WordView {
  readonly word: string;
  readonly value: string;
  readonly fields: readonly { readonly name: string; readonly bits: string }[];
}

export function viewWord(format: Format, word: bigint): WordView {
  const digits = word.toString(2).padStart(format.width, "0");
  let end = 0;
  const fields = format
    .fields(word)
    .filter(({ width }) => width > 0)
    .map(({ name, width }) => {
      end += width;
      return { name, bits: digits.slice(end - width, end) };
    });
  return {
    word: hex(word, format),
    value: format.show?.(word) ?? showValue(format.decode(word), SHOWN_DIGITS),
    fields,
  };
}
