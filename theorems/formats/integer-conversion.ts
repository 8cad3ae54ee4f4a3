import { bool, int, oneOf } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { formatsOf } from "../../refinements/selection.ts";
import { contextOf } from "../../spec/core/context.ts";
import { INEXACT, INVALID } from "../../spec/core/flags.ts";
import type { Format } from "../../spec/core/format.ts";
import { finite } from "../../spec/core/value.ts";
import { isInteger } from "../../spec/integer/format.ts";
import { rational } from "../../spec/numerics/exact.ts";
import { pow2 } from "../../spec/numerics/integer.ts";
import { ROUNDINGS, type StandardRounding } from "../../spec/numerics/rounding.ts";

const name = "integer-conversion";
const statement =
  "A number converts to its rounding if that is in range, and is otherwise invalid. Only an exact conversion raises inexact.";

const FORMATS = { quick: ["i32", "ui32"], full: ["i1", "ui1", "i8", "i64", "ui64"] };

/** The rounding of `quarters` / 4. */
function rounded(quarters: bigint, rounding: StandardRounding): bigint {
  const [floor, rest] = [quarters >> 2n, quarters & 3n];
  const isOdd = (floor & 1n) === 1n;
  const goesUp = {
    rne: rest > 2n || (rest === 2n && isOdd),
    rna: rest > 2n || (rest === 2n && quarters > 0n),
    rtz: quarters < 0n,
    rup: true,
    rdn: false,
    rto: !isOdd,
  };
  return rest !== 0n && goesUp[rounding] ? floor + 1n : floor;
}

function conversionTo(format: Format): Theorem {
  const least = format.name.startsWith("i") ? -pow2(format.width - 1) : 0n;
  const most = least + pow2(format.width) - 1n;
  return theorem({
    name,
    statement,
    domain: "the multiples of 1/4 within 2 of zero or of either end of the range",
    forall: { near: oneOf([least, 0n, most]), offset: int(-8, 8), rounding: oneOf(ROUNDINGS), exact: bool() },
    holds: ({ near, offset, rounding, exact }) => {
      const quarters = 4n * near + BigInt(offset);
      const integer = rounded(quarters, rounding);
      const { word, flags } = format.quantize(finite(rational(quarters, 4n)), contextOf({ rounding, exact }));
      if (integer < least || integer > most) return flags === INVALID;
      return (
        word === BigInt.asUintN(format.width, integer) && flags === (exact && offset % 4 !== 0 ? INEXACT : 0)
      );
    },
  });
}

export const integerConversion = suite({
  name,
  statement,
  obligations: (selection) =>
    formatsOf(selection, FORMATS, isInteger).map((format) => ({
      format: format.name,
      engine: "exhaustive",
      build: () => conversionTo(format),
    })),
});
