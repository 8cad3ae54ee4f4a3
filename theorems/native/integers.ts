import { big } from "../../checker/domain.ts";
import { type Obligation, type Suite, suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import type { BinaryFormat } from "../../spec/binary/format.ts";
import { DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { finite } from "../../spec/core/value.ts";
import { rational } from "../../spec/numerics/exact.ts";
import { pow2 } from "../../spec/numerics/integer.ts";
import { FLOAT32, type HostType, hostFormats } from "./host.ts";

type Heading = Pick<Suite, "name" | "statement" | "expect">;

const SAMPLES = 2000;
const DOUBLE_PRECISION = 53;
/** Integers of this many bits reach past the largest binary64. */
const BEYOND_RANGE = 1030;

/** The host's conversion of an integer of up to `width` bits is that integer rounded once. */
function constructs(heading: Heading, format: BinaryFormat, host: HostType, width: number): Obligation {
  const build = (): Theorem<{ n: bigint }> =>
    theorem({
      ...heading,
      forall: { n: big(-pow2(width), pow2(width)) },
      holds: ({ n }) =>
        host.toWord(host.round(Number(n))) === format.quantize(finite(rational(n)), DEFAULT_CONTEXT).word,
      // A value, a midpoint, or an integer next to one.
      aim: (random) => {
        const { precision } = format.layout;
        const midpoint = random.bits(precision + 1) << BigInt(random.int(0, width - precision - 1));
        return { n: (midpoint + BigInt(random.int(-1, 1))) * random.pick([1n, -1n]) };
      },
      samples: SAMPLES,
    });
  return { format: format.name, engine: "random", build };
}

const integers: Heading = {
  name: "native-bridge/integers",
  statement: "The host rounds any integer once to binary64, and one of up to 53 bits once to binary32.",
};

export const nativeIntegers = suite({
  ...integers,
  paper: "Section 3.6",
  obligations: (selection) =>
    hostFormats(selection).map(([format, host]) =>
      constructs(integers, format, host, host === FLOAT32 ? DOUBLE_PRECISION : BEYOND_RANGE),
    ),
});

const longIntegers: Heading = {
  name: "native-bridge/long-integers",
  statement: "Math.fround(Number(n)) rounds a 64-bit integer once to binary32.",
  expect: "refuted",
};

export const nativeLongIntegers = suite({
  ...longIntegers,
  paper: "Section 3.6",
  obligations: (selection) =>
    hostFormats(selection)
      .filter(([, host]) => host === FLOAT32)
      .map(([format, host]) => constructs(longIntegers, format, host, 64)),
});
