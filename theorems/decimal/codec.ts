import { big, bits, bool, int } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { engineFor } from "../../refinements/families/trials.ts";
import { decimal, pow10, sameDatum } from "../../spec/decimal/datum.ts";
import type { DecimalFormat } from "../../spec/decimal/format.ts";
import { decimalFormats } from "./instances.ts";

const name = "decimal-codec";
const statement = "Encoding a datum gives a word that decodes to that datum, quantum and payload included.";

const SAMPLES = 500;

function everyNumber({ range, width, datum, encode }: DecimalFormat): Theorem {
  return theorem({
    name,
    statement,
    forall: {
      negative: bool(),
      coefficient: big(0n, pow10(range.precision) - 1n),
      quantum: int(range.leastQuantum, range.mostQuantum),
    },
    samples: SAMPLES,
    holds: ({ negative, coefficient, quantum }) => {
      const x = decimal(negative, coefficient, quantum);
      return encode(x) >> BigInt(width) === 0n && sameDatum(datum(encode(x)), x);
    },
  });
}

/** This takes in infinities, NaNs, and the datums of words that are not canonical. */
function everyWord({ width, datum, encode }: DecimalFormat): Theorem {
  return theorem({
    name,
    statement,
    forall: { word: bits(width) },
    aim: (random) => ({ word: random.bool() ? random.bits(width) : random.runs(width) }),
    samples: SAMPLES,
    holds: ({ word }) => sameDatum(datum(encode(datum(word))), datum(word)),
  });
}

export const decimalCodec = suite({
  name,
  statement,
  paper: "Section 4.4",
  obligations: (selection) =>
    decimalFormats(selection).flatMap((format) => {
      const common = {
        format: format.name,
        backend: "reference",
        engine: engineFor(selection, 2 ** format.width),
      };
      return [
        { ...common, part: "every number", build: () => everyNumber(format) },
        { ...common, part: "every word", build: () => everyWord(format) },
      ];
    }),
});
