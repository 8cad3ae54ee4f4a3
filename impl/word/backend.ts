import { type BinaryFormat, isBinary } from "../../spec/binary/format.ts";
import type { Context } from "../../spec/core/context.ts";
import { ARITHMETIC, type ArithmeticName, type Format, type Operation } from "../../spec/core/format.ts";
import type { Backend, Cost, Kernel } from "../backend.ts";
import { roundsDeterministically } from "../wide/target.ts";
import { type Aligned, longCalls, shortCalls } from "./calls.ts";
import { longConverter, shortConverter } from "./convert.ts";
import { MAX_WORD_WIDTH, shapeOf } from "./shape.ts";
import { isShort } from "./short/unit.ts";
import { fresh, longUnitOf, shortUnitOf } from "./units.ts";

function isWord(format: Format): format is BinaryFormat {
  return isBinary(format) && format.width <= MAX_WORD_WIDTH;
}

function isArithmetic(name: string): name is ArithmeticName {
  return (ARITHMETIC as readonly string[]).includes(name);
}

export function isWordContext(context: Context): boolean {
  const { flushInputs, flushOutputs, convention } = context;
  return roundsDeterministically(context) && !flushInputs && !flushOutputs && convention !== "x87";
}

function supports({ name, format, result }: Operation, context: Context): boolean {
  const isKnown = isArithmetic(name) || name === `to-${result.name}`;
  return isKnown && isWord(format) && isWord(result) && isWordContext(context);
}

function runsShort({ format, result }: Operation): boolean {
  return [format, result].every((each) => isWord(each) && isShort(each.layout));
}

function kernel(operation: Operation, context: Context): Kernel {
  const { name, operands } = operation;
  const source = (operation.format as BinaryFormat).layout;
  const target = (operation.result as BinaryFormat).layout;
  const signature = { arity: operands.length, operandWidth: source.width, resultWidth: target.width };
  if (runsShort(operation)) {
    const unit = shortUnitOf(target, context);
    const run = isArithmetic(name) ? unit[name] : fresh(shortConverter)(shapeOf(source, context), unit);
    return fresh(shortCalls)(run, unit.out, signature);
  }
  const unit = longUnitOf(target, context);
  const run = isArithmetic(name) ? unit[name] : fresh(longConverter)(shapeOf(source, context), unit);
  return fresh(longCalls)(run as Aligned, unit.out, signature);
}

/** Compiling a copy, and running it slowly until V8 has optimized it. */
const WARM_UP_NS = 4e6;
const CODE_BYTES = 100_000;

function cost(operation: Operation): Cost {
  const twoOperandNs = runsShort(operation) ? 7 : 25;
  const operationNs = operation.name === "fma" ? 2 * twoOperandNs : twoOperandNs;
  return { setupNs: WARM_UP_NS, operationNs, bytes: CODE_BYTES };
}

export const binaryWord: Backend = {
  name: "word",
  summary: "Binary layouts of up to 64 bits, in int32 words and pairs of them.",
  checkedOn: {
    quick: ["e2m1fn", "e4m3fn", "binary16", "bfloat16", "binary32", "binary64"],
    full: ["e5m2", "e5m2fnuz", "tf32", "e3m28-fn", "e9m30-fnuz", "e2m61-finite"],
  },
  supports,
  kernel,
  cost,
};

export const wordBackends: readonly Backend[] = [binaryWord];
