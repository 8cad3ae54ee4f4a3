// Result tables. An entry is worked out the first time that it is asked for, so an unused table costs nothing.
import { ROOT_BITS_FOR_RULES } from "../../spec/codes/codebook.ts";
import type { Context } from "../../spec/core/context.ts";
import type { Format, Operation } from "../../spec/core/format.ts";
import { operand } from "../../spec/core/operators.ts";
import { isP3109 } from "../../spec/p3109/format.ts";
import { variantOf } from "../../spec/p3109/variants.ts";
import type { Kernel } from "../backend.ts";
import { scalarFromBatch } from "../batch.ts";
import { FLAGS_AT, type RounderBuilder } from "./rounders.ts";
import { ON_TERMS, product, type Setting, sum, type Term, termOf } from "./terms.ts";

/** Set in every entry that has been worked out, so that none of them is 0. */
const FILLED = 0x8000;
const CODE_MASK = (1 << FLAGS_AT) - 1;
const FLAGS_MASK = 0x1f;

/** Entry (row << columnBits) | column is the result for the last operand `column`, after the others have chosen `row`. */
interface Table {
  readonly entries: Uint16Array;
  readonly columnBits: number;
  readonly fill: (index: number) => number;
  /** For fma, the row of each pair of factors. Pairs with one product share a row, so the table stays in cache. */
  readonly rows: Uint16Array;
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
  const fill = (index: number): number => {
    const column = index & ((1 << columnBits) - 1);
    columns[column] ??= read(last, BigInt(column));
    const exact = compute(products[index >> columnBits] ?? columns[column], columns[column], setting);
    const entry = round(exact) | (exact.flags << FLAGS_AT);
    entries[index] = FILLED | (result.hasFlags ? entry : entry & CODE_MASK);
    return entries[index];
  };
  return { entries, columnBits, fill, rows };
}

/** Runs a table of one, two or three operands. Each arity has its own loop, so that the loop tests nothing. */
function batchOf({ entries, columnBits, fill, rows }: Table, { operands }: Operation): Kernel["batch"] {
  const factorBits = operands[1]?.width;
  const loops: Kernel["batch"][] = [
    ([a], results, flags, count) => {
      for (let i = 0; i < count; i++) {
        const entry = entries[a[i]] || fill(a[i]);
        results[i] = entry & CODE_MASK;
        flags[i] = (entry >> FLAGS_AT) & FLAGS_MASK;
      }
    },
    ([a, b], results, flags, count) => {
      for (let i = 0; i < count; i++) {
        const index = (a[i] << columnBits) | b[i];
        const entry = entries[index] || fill(index);
        results[i] = entry & CODE_MASK;
        flags[i] = (entry >> FLAGS_AT) & FLAGS_MASK;
      }
    },
    ([a, b, c], results, flags, count) => {
      for (let i = 0; i < count; i++) {
        const index = (rows[(a[i] << factorBits) | b[i]] << columnBits) | c[i];
        const entry = entries[index] || fill(index);
        results[i] = entry & CODE_MASK;
        flags[i] = (entry >> FLAGS_AT) & FLAGS_MASK;
      }
    },
  ];
  return loops[operands.length - 1];
}

export function tableKernel(operation: Operation, context: Context, buildRounder: RounderBuilder): Kernel {
  const batch = batchOf(buildTable(operation, context, buildRounder), operation);
  return { batch, apply: scalarFromBatch(operation, batch), declined: () => 0 };
}
