import { decimal } from "../../spec/decimal/datum.ts";
import { decimalLaw, exactly, gives, givesValue } from "./laws.ts";

export const decimalReduce = decimalLaw(
  "decimal-reduce",
  "reduce gives the member of the cohort with the greatest quantum, and a zero with quantum 0.",
  ({ x, range, general }) => {
    const got = general("reduce");
    const { datum } = got;
    if (x.kind !== "finite" || datum.kind !== "finite") return datum.kind === x.kind;
    if (x.coefficient === 0n) return gives(got, decimal(x.negative, 0n, 0));
    const isShortest = datum.coefficient % 10n !== 0n || datum.quantum === range.mostQuantum;
    return givesValue(got, exactly(x)) && isShortest && datum.quantum <= range.mostQuantum;
  },
);
