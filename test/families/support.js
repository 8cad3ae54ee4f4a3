import { contextOf } from "#dist/spec/core/context.js";
import { showWord } from "#dist/spec/core/show.js";
import { formatNamed } from "#dist/spec/formats.js";
import { operationNamed } from "#dist/spec/operations.js";
import { readNumber } from "#dist/spec/text/parse.js";

/** The outcome of an operation on operands that are numbers in text, or words. */
export function outcome(format, op, operands, changes = {}) {
  const operation = operationNamed(formatNamed(format), op);
  const words = operands.map((x, i) =>
    typeof x === "bigint" ? x : readNumber(operation.operands[i], String(x), contextOf()).word,
  );
  const result = operation.apply(words, contextOf(changes));
  return { ...result, text: showWord(operation.result, result.word) };
}

export function evaluate(...call) {
  return outcome(...call).text;
}

/** How a number rounds into a format. */
export function rounded(name, text, changes = {}) {
  const format = formatNamed(name);
  return showWord(format, readNumber(format, String(text), contextOf(changes)).word);
}
