// Result tables. An entry is worked out the first time that it is asked for, so an unused table costs nothing.
import { ROOT_BITS_FOR_RULES } from "../../spec/codes/codebook.ts";
import type { Context } from "../../spec/core/context.ts";
import type { Format, Operation } from "../../spec/core/format.ts";
import { operand } from "../../spec/core/operators.ts";
import { isP3109 } from "../../spec/p3109/format.ts";
import { variantOf } from "../../spec/p3109/variants.ts";
import type { Kernel } from "../backend.ts";
import { scalarFromBatch } from "../batch.ts";
import { specialize } from "../specialize.ts";
import * as staging from "../word/staging.ts";
import * as lookUp from "./look-up.ts";
import { CODE_MASK, type Entries, FILLED, FLAGS_AT, FLAGS_MASK } from "./look-up.ts";
import type { RounderBuilder } from "./rounders.ts";
import { ON_TERMS, product, type Setting, sum, type Term, termOf } from "./terms.ts";

interface Table extends Entries {
  readonly fill: (index: number) => void;
}

function everyCode<T>({ width }: Format, read: (word: bigint) => T): T[] {
  return Array.from({ length: 1 << width }, (_, code) => read(BigInt(code)));
}

/** The distinct products, and which of them each pair of factors gives. */
function productRows(
  [left, right]: readonly (readonly Term[])[],
  setting: Setting,
): { rows: Uint16Array; products: Term[] } {
  const rows = new Uint16Array(left.length * right.length);
  const products: Term[] = [];
  const known = new Map<string, number>();
  for (let i = 0; i < rows.length; i++) {
    const term = product(left[Math.floor(i / right.length)], right[i % right.length], setting);
    const { negative, num, den, nan, flags } = term;
    const twos = (num | den) & -(num | den) || 1n;
    const key = `${negative} ${num / twos}/${den / twos} ${nan?.payload}/${nan?.payloadBits} ${flags}`;
    if (!known.has(key)) known.set(key, products.push(term) - 1);
    rows[i] = known.get(key) as number;
  }
  return { rows, products };
}

function buildTable(operation: Operation, context: Context, buildRounder: RounderBuilder): Table {
  const { operands, result } = operation;
  const { base } = variantOf(operation);
  const { ladder, round } = buildRounder(
    everyCode(result, (word) => termOf(result.decode(word))),
    context,
  );
  const setting: Setting = {
    context,
    oneZero: [...operands, result].some(isP3109),
    resolution: ladder.unit << BigInt(ROOT_BITS_FOR_RULES + 1 + (context.random?.bits ?? 0)),
  };
  const last = operands[operands.length - 1];
  const read = (format: Format, word: bigint): Term => termOf(operand(format, word, context));
  const leading = operands.slice(0, -1).map((format) => everyCode(format, (word) => read(format, word)));
  const { rows, products } =
    base === "fma" ? productRows(leading, setting) : { rows: new Uint16Array(0), products: leading[0] ?? [] };
  const compute = base === "fma" ? sum : ON_TERMS[base];

  const columnBits = last.width;
  const columns: Term[] = [];
  const entries = new Uint16Array(Math.max(products.length, 1) << columnBits);
  const fill = (index: number): void => {
    const column = index & ((1 << columnBits) - 1);
    columns[column] ??= read(last, BigInt(column));
    const exact = compute(products[index >> columnBits] ?? columns[column], columns[column], setting);
    const entry = round(exact) | (exact.flags << FLAGS_AT);
    entries[index] = FILLED | (result.hasFlags ? entry : entry & CODE_MASK);
  };
  return { arity: operands.length, entries, columnBits, rows, factorBits: operands[1]?.width ?? 0, fill };
}

export function tableKernel(operation: Operation, context: Context, buildRounder: RounderBuilder): Kernel {
  const table = buildTable(operation, context, buildRounder);
  const { arity, entries, fill } = table;
  const { indexAt, read } = specialize(lookUp.reader, lookUp, staging)(table);
  const loop = (count: number): void => {
    if (read(count)) return;
    const indexes = Array.from({ length: count }, (_, i) => indexAt(i));
    // A user's rounding rule may itself run a kernel, so the staged arrays are written only after all the filling.
    for (const index of indexes) if (!entries[index]) fill(index);
    indexes.forEach((index, i) => {
      staging.RESULTS[i] = entries[index] & CODE_MASK;
      staging.RAISED[i] = (entries[index] >> FLAGS_AT) & FLAGS_MASK;
    });
  };
  const batch = staging.staged(loop, {
    arity,
    operandWidth: operation.format.width,
    resultWidth: operation.result.width,
  });
  return { batch, apply: scalarFromBatch(operation, batch), declined: () => 0 };
}
