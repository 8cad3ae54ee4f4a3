// A format's range, precision and special values, found through its own decoder and quantizer.
import { contextOf } from "../../spec/core/context.ts";
import type { Format } from "../../spec/core/format.ts";
import { showExact } from "../../spec/core/show.ts";
import { type Finite, finite, infinity, quietNaN, type Value } from "../../spec/core/value.ts";
import { add, compare, ONE, power, sub, withSign, ZERO } from "../../spec/numerics/exact.ts";
import { ones } from "../../spec/numerics/integer.ts";
import { operationNames } from "../../spec/operations.ts";
import { readNumber } from "../../spec/text/parse.ts";
import { place } from "./placement.ts";

export interface FormatFacts {
  readonly name: string;
  readonly family: string;
  readonly width: number;
  /** The number of elements, for a block. A block has no range of its own. */
  readonly lanes?: number;
  readonly largest?: string;
  readonly leastPositive?: string;
  /** The gap between 1 and the next value above it. */
  readonly epsilon?: string;
  readonly specials: readonly string[];
  readonly roundings: readonly string[];
  readonly operations: readonly string[];
}

const ENUMERATED_WIDTH = 12;
const DIGITS = 7;

/** Values among which are the format's extremes and each kind of special value that it has. */
function landmarks(format: Format): Value[] {
  if (format.width <= ENUMERATED_WIDTH)
    return Array.from({ length: 2 ** format.width }, (_, word) => format.decode(BigInt(word)));
  const context = contextOf({ rounding: format.roundings[0] });
  const specials = [infinity(false), quietNaN(), finite(withSign(ZERO, true))].map(
    (value) => format.quantize(value, context).word,
  );
  const largest = readNumber(format, "1e999999999", { ...context, saturate: "finite" }).word;
  return [...specials, largest, 1n, ones(format.width), ones(format.width - 1)].map((word) =>
    format.decode(word),
  );
}

function rangeOf(format: Format): Pick<FormatFacts, "largest" | "leastPositive" | "epsilon" | "specials"> {
  const values = landmarks(format);
  const positive = values
    .filter((x): x is Finite => x.kind === "finite" && compare(x, ZERO) > 0)
    .sort(compare);
  const { below, above } = place(format, add(ONE, power(2, -4 * format.width)), contextOf());
  const hasStep = below !== undefined && above !== undefined && compare(below.value, ONE) === 0;
  const kinds = {
    "-0": values.some((x) => x.kind === "finite" && x.num === 0n && x.negative),
    infinity: values.some(({ kind }) => kind === "infinite"),
    NaN: values.some(({ kind }) => kind === "nan"),
  };
  return {
    largest: positive[0] && showExact(positive[positive.length - 1], DIGITS),
    leastPositive: positive[0] && showExact(positive[0], DIGITS),
    epsilon: hasStep ? showExact(sub(above.value, ONE), DIGITS) : undefined,
    specials: Object.entries(kinds).flatMap(([kind, isThere]) => (isThere ? [kind] : [])),
  };
}

export function factsOf(format: Format): FormatFacts {
  const { name, family, width, lanes, roundings } = format;
  const range = lanes === undefined ? rangeOf(format) : { lanes, specials: [] };
  return { name, family, width, ...range, roundings, operations: operationNames(format) };
}
