import { INVALID } from "../../spec/core/flags.ts";
import { decimalLaw, gives } from "./laws.ts";

const OF_ONE = "squareroot tointegral tointegralx nextplus nextminus logb reduce plus minus abs".split(" ");
const OF_TWO =
  "add subtract multiply divide divideint remainder remaindernear quantize nexttoward scaleb compare".split(
    " ",
  );

export const decimalNaNOperands = decimalLaw(
  "decimal-nan-operands",
  "An operation on NaNs gives the first signalling one, made quiet, and is invalid; failing that, the first quiet one.",
  ({ x, y, general }) =>
    [OF_ONE, OF_TWO].every((ops, i) => {
      const nans = [x, y].slice(0, i + 1).filter((z) => z.kind === "nan");
      const nan = nans.find(({ signalling }) => signalling) ?? nans[0];
      if (nan === undefined) return true;
      return ops.every((op) =>
        gives(general(op), { ...nan, signalling: false }, nan.signalling ? INVALID : 0),
      );
    }),
);
