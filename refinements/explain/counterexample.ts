// A stored counterexample laid out for drawing: the fields of its words, and a number line.
import type { Counterexample, Result } from "../../checker/result.ts";
import { contextOf } from "../../spec/core/context.ts";
import { unlessRefused } from "../../spec/core/errors.ts";
import type { Format, Operation } from "../../spec/core/format.ts";
import { showExact } from "../../spec/core/show.ts";
import { formatNamed } from "../../spec/formats.ts";
import { abs, compare, div, type Exact, parts, rational, scale, sub } from "../../spec/numerics/exact.ts";
import { operationNamed } from "../../spec/operations.ts";
import { operandName } from "../operands.ts";
import { exactResult } from "./exact-result.ts";
import { place } from "./placement.ts";
import { viewWord, type WordView } from "./word.ts";

export interface LinePoint {
  readonly role: "below" | "above" | "threshold" | "exact" | "got" | "expected";
  readonly value: string;
  /** 0 at the lower neighbour and 1 at the upper. A point too far away to draw stands at an end. */
  readonly position: number;
  readonly isOffScale: boolean;
}

export interface Anatomy {
  readonly words: readonly (WordView & { readonly name: string })[];
  /** Empty where the operation has no finite exact result. */
  readonly line: readonly LinePoint[];
}

/** How far the line reaches to either side of the lower neighbour's position, in steps between neighbours. */
export const LINE_ENDS = [-1.25, 2.25] as const;
const POSITION_BITS = 16;

function positionOf(x: Exact, origin: Exact, step: Exact): Pick<LinePoint, "position" | "isOffScale"> {
  const steps = div(sub(x, origin), step);
  const isNear = compare(abs(steps), rational(4n)) < 0;
  const size = isNear ? Number(parts(scale(steps, POSITION_BITS)).whole) / 2 ** POSITION_BITS : 4;
  const position = steps.negative ? -size : size;
  const clamped = Math.min(Math.max(position, LINE_ENDS[0]), LINE_ENDS[1]);
  return { position: clamped, isOffScale: clamped !== position };
}

function numberLine(
  operation: Operation,
  words: readonly bigint[],
  results: Record<string, bigint | undefined>,
): LinePoint[] {
  const context = contextOf({ rounding: operation.result.roundings[0] });
  const exact = exactResult(operation, words, context)?.value;
  if (exact?.kind !== "finite") return [];
  const { below, above, threshold } = place(operation.result, exact, context);
  const [got, expected] = [results.got, results.expected].map((word) => {
    const value = word === undefined ? undefined : operation.result.decode(word);
    return value?.kind === "finite" ? value : undefined;
  });
  // An exact result has no gap around it, and one beyond the range only one neighbour; another point sets the scale.
  const origin = below?.value ?? exact;
  const step = [above?.value, got, exact]
    .map((x) => x && abs(sub(x, origin)))
    .find((gap) => gap && gap.num !== 0n);
  if (step === undefined) return [];
  const isHeld = below?.word === above?.word;
  const points = {
    below: isHeld ? undefined : below?.value,
    above: isHeld ? undefined : above?.value,
    threshold,
    exact,
    got,
    expected,
  };
  return Object.entries(points).flatMap(([role, x]) =>
    x === undefined
      ? []
      : [{ role: role as LinePoint["role"], value: showExact(x), ...positionOf(x, origin, step) }],
  );
}

function wordOf(format: Format, text: string | undefined): bigint | undefined {
  if (text === undefined || text.length !== (format.width + 3) >> 2 || !/^[\dA-F]+$/.test(text))
    return undefined;
  const word = BigInt(`0x${text}`);
  return word >> BigInt(format.width) === 0n ? word : undefined;
}

function operationOf({ format, op }: Result): Operation | undefined {
  if (format === undefined || op === undefined) return undefined;
  // The results may be about a format that only their author's files define.
  return unlessRefused(() => operationNamed(formatNamed(format), op));
}

/** Undefined unless the counterexample's inputs are the operand words of a known operation. */
export function anatomyOf(result: Result, example: Counterexample): Anatomy | undefined {
  const operation = operationOf(result);
  if (operation === undefined || operation.format.lanes !== undefined) return undefined;
  const { operands } = operation;
  const names = operands.map((_, i) => operandName(i, operands.length));
  const words = operands.flatMap((format, i) => wordOf(format, example.inputs[names[i]]) ?? []);
  if (words.length < operands.length) return undefined;
  const results = {
    got: wordOf(operation.result, example.got),
    expected: wordOf(operation.result, example.expected),
  };
  return {
    words: [
      ...words.map((word, i) => ({ name: names[i], ...viewWord(operands[i], word) })),
      ...Object.entries(results).flatMap(([name, word]) =>
        word === undefined ? [] : [{ name, ...viewWord(operation.result, word) }],
      ),
    ],
    line: numberLine(operation, words, results),
  };
}
