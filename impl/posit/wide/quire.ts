// The quire of a posit of any width, as one signed bigint that counts units.
import { narWord } from "../../../spec/posit/decode.ts";
import { product, type Term } from "../../bigint/terms.ts";
import { pack, type Shape, unpack } from "./codec.ts";

/** The quire operations on words, none of them NaR. */
export function quireFunctions(shape: Shape): Record<string, (words: readonly bigint[]) => bigint> {
  const width = 16 * shape.width;
  const unit = -2 * shape.maxScale;
  const nar = narWord(width);
  const lowest = -nar;
  const read = (word: bigint): bigint => BigInt.asIntN(width, word);
  const write = (units: bigint): bigint =>
    units >= nar || units <= lowest ? nar : BigInt.asUintN(width, units);
  // Posits and their products are whole numbers of units, so a shift to the right drops only zeros.
  const unitsOf = ({ sign, significand, exponent }: Term): bigint =>
    (sign === 1 ? -significand : significand) << BigInt(exponent - unit);
  const one = (word: bigint): bigint => unitsOf(unpack(shape, word));
  const two = (a: bigint, b: bigint): bigint => unitsOf(product(unpack(shape, a), unpack(shape, b)));
  const magnitude = (word: bigint): bigint => (word > nar ? -read(word) : word);
  return {
    pToQ: ([p]) => write(one(p)),
    qNegate: ([q]) => write(-read(q)),
    qAbs: ([q]) => magnitude(q),
    qAddP: ([q, p]) => write(read(q) + one(p)),
    qSubP: ([q, p]) => write(read(q) - one(p)),
    qAddQ: ([q, r]) => write(read(q) + read(r)),
    qSubQ: ([q, r]) => write(read(q) - read(r)),
    qMulAdd: ([q, a, b]) => write(read(q) + two(a, b)),
    qMulSub: ([q, a, b]) => write(read(q) - two(a, b)),
    qToP: ([q]) =>
      pack(shape, { sign: q > nar ? 1 : 0, significand: magnitude(q), exponent: unit, bound: width }),
  };
}
