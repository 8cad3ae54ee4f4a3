import type { Context } from "../../spec/core/context.ts";
import type { Operation } from "../../spec/core/format.ts";
import { ROUNDINGS } from "../../spec/numerics/rounding.ts";
import { variantOf } from "../../spec/p3109/variants.ts";
import type { Backend } from "../backend.ts";
import { p3109Word } from "../p3109/backend.ts";
import { tableKernel } from "./kernel.ts";
import { type RounderBuilder, rounderFor } from "./rounders.ts";
import { ON_TERMS } from "./terms.ts";

const MAX_TABLE_WIDTH = 8;
/** An operation of one operand, such as a conversion, may read a wider word. */
const MAX_INDEX_BITS = 16;
/** Working out one entry, and sorting the products of an fma into rows. */
const FILL_NS = 400;
/** About how many distinct products an 8-bit format has. */
const PRODUCT_ROWS = 4096;

function supports(operation: Operation, { rounding, random }: Context): boolean {
  const { operands, result } = operation;
  const { base, randomBits } = variantOf(operation);
  const widest = operands.length === 1 ? MAX_INDEX_BITS : MAX_TABLE_WIDTH;
  return (
    result.width <= MAX_TABLE_WIDTH &&
    operands.every(({ width }) => width <= widest) &&
    (base === "fma" || Object.hasOwn(ON_TERMS, base)) &&
    randomBits === 0 &&
    [...operands, result].every((format) => rounderFor(format) !== undefined) &&
    result.roundings.includes(rounding) &&
    (random !== undefined || ROUNDINGS.some((deterministic) => deterministic === rounding))
  );
}

const table: Backend = {
  name: "table",
  summary: "Look-up tables for formats up to 8 bits, filled by searching the sorted list of values.",
  checkedOn: {
    quick: ["e2m1fn", "e2m2-ieee", "posit4", "binary4p2sf"],
    full: [
      ...["e4m3fn", "e5m2", "e4m3fnuz", "e5m2fnuz", "e3m2fn", "e2m3fn", "e3m2-ieee"],
      ...["posit2", "posit3", "posit5", "posit6", "posit7", "posit8"],
      ...["binary8p4se", "binary5p1ue", "fixed5d1", "log5b3over2"],
    ],
  },
  supports,
  kernel: (operation, context) =>
    tableKernel(operation, context, rounderFor(operation.result) as RounderBuilder),
  cost({ operands }) {
    const leadingBits = operands.slice(0, -1).reduce((sum, { width }) => sum + width, 0);
    const entries = Math.min(2 ** leadingBits, PRODUCT_ROWS) * 2 ** operands[operands.length - 1].width;
    return { setupNs: entries * FILL_NS, operationNs: operands.length === 3 ? 3 : 2, bytes: 2 * entries };
  },
};

export const tableBackends: readonly Backend[] = [table, p3109Word];
