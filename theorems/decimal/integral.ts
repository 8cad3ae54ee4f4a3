import { INEXACT } from "../../spec/core/flags.ts";
import { decimal } from "../../spec/decimal/datum.ts";
import { roundMagnitude } from "../../spec/numerics/rounding.ts";
import { decimalLaw, exactly, gives } from "./laws.ts";

export const decimalIntegral = decimalLaw(
  "decimal-integral",
  "Rounding to an integer keeps the sign and a quantum of 0 or more. Only its exact forms signal inexact.",
  ({ x, context, ieee, general }) => {
    const [own, quiet, signalling] = [ieee("roundToInt"), general("tointegral"), general("tointegralx")];
    if (x.kind === "nan") return own.datum.kind === "nan";
    if (x.kind === "infinite" || x.quantum >= 0)
      return [own, quiet, signalling].every((got) => gives(got, x));
    const { whole, inexact } = roundMagnitude(exactly(x), context);
    const [integer, flags] = [decimal(x.negative, whole, 0), inexact ? INEXACT : 0];
    return (
      gives(quiet, integer) &&
      gives(signalling, integer, flags) &&
      gives(own, integer, context.exact ? flags : 0)
    );
  },
);
