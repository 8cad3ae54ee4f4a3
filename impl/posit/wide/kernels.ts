import { type BinaryFormat, isBinary } from "../../../spec/binary/format.ts";
import type { Context } from "../../../spec/core/context.ts";
import { ARITHMETIC, type ArithmeticName, type Operation } from "../../../spec/core/format.ts";
import { quietNaN } from "../../../spec/core/value.ts";
import { narWord } from "../../../spec/posit/decode.ts";
import { isPosit, type PositFormat } from "../../../spec/posit/format.ts";
import type { Kernel } from "../../backend.ts";
import { termOperation } from "../../bigint/operations.ts";
import { packer } from "../../bigint/pack.ts";
import { unpacker } from "../../bigint/terms.ts";
import { NOT_FINITE } from "../../wide/exponents.ts";
import { roundsDeterministically, targetOf } from "../../wide/target.ts";
import { pack, shapeOf, unpack } from "./codec.ts";
import { quireFunctions } from "./quire.ts";

type Apply = Kernel["apply"];

/** One of the six operations, or a conversion to another posit. */
function arithmetic(kind: ArithmeticName | "convert", from: number, to: number): Apply {
  const source = shapeOf(from);
  const target = shapeOf(to);
  const operate = termOperation(kind, source.precision, 0);
  return (words) => {
    if (words.includes(source.nar)) return { word: target.nar, flags: 0 };
    const x = unpack(source, words[0]);
    const y = words.length > 1 ? unpack(source, words[1]) : x;
    const term = operate(x, y, words.length > 2 ? unpack(source, words[2]) : x);
    return { word: term === undefined ? target.nar : pack(target, term), flags: 0 };
  };
}

function quireUpdate({ name, format, operands, result }: Operation): Apply {
  const compute = quireFunctions(shapeOf(format.width))[name];
  const nars = operands.map(({ width }) => narWord(width));
  const nar = narWord(result.width);
  return (words) => ({ word: nars.some((each, i) => words[i] === each) ? nar : compute(words), flags: 0 });
}

function fromBinary({ layout }: BinaryFormat, { width }: PositFormat, context: Context): Apply {
  const read = unpacker(layout, context.flushInputs);
  const shape = shapeOf(width);
  return (words) => {
    const term = read(words[0]);
    return { word: term.exponent === NOT_FINITE ? shape.nar : pack(shape, term), flags: 0 };
  };
}

function toBinary({ width }: PositFormat, binary: BinaryFormat, context: Context): Apply {
  const shape = shapeOf(width);
  const write = packer(targetOf(binary.layout, context));
  const nan = binary.quantize(quietNaN(), context);
  return (words) => (words[0] === shape.nar ? nan : write(unpack(shape, words[0])));
}

/** How to build the scalar call for an operation, or undefined if there is no wide posit kernel for it. */
export function wideApply(operation: Operation, context: Context): (() => Apply) | undefined {
  const { name, format, operands, result } = operation;
  const kind = name.startsWith("to-") ? "convert" : ARITHMETIC.find((known) => known === name);
  if (kind === undefined) {
    const isQuireOperation = isPosit(format) && [result, ...operands].includes(format.quire);
    return isQuireOperation ? () => quireUpdate(operation) : undefined;
  }
  if (isPosit(format) && isPosit(result)) return () => arithmetic(kind, format.width, result.width);
  if (isBinary(format) && isPosit(result)) return () => fromBinary(format, result, context);
  const rounds = isPosit(format) && isBinary(result) && roundsDeterministically(context);
  return rounds ? () => toBinary(format, result, context) : undefined;
}
