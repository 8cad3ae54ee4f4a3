import { type Datum, isZeroDatum } from "../../spec/decimal/datum.ts";
import { decimalLaw, gives } from "./laws.ts";

export const decimalSigns = decimalLaw(
  "decimal-signs",
  "The copies change only the sign, and raise nothing. plus, minus and abs do likewise to a number, but sign a zero as 0 + x does.",
  ({ x, y, context, ieee, general }) => {
    const signed = (negative: boolean): Datum => ({ ...x, negative });
    const copies = [
      ["copy", "copy", x.negative],
      ["negate", "copynegate", !x.negative],
      ["abs", "copyabs", false],
      ["copySign", "copysign", y.negative],
    ] as const;
    const sums = Object.entries({ plus: x.negative, minus: !x.negative, abs: false });
    const keepsSign = !isZeroDatum(x) || context.rounding === "rdn";
    return (
      copies.every(
        ([own, other, sign]) => gives(ieee(own), signed(sign)) && gives(general(other), signed(sign)),
      ) &&
      (x.kind === "nan" || sums.every(([op, sign]) => gives(general(op), signed(sign && keepsSign))))
    );
  },
);
