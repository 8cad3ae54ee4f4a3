import { bits } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { INVALID } from "../../spec/core/flags.ts";
import { unpack } from "../../spec/mx/block.ts";
import type { BlockFormat } from "../../spec/mx/format.ts";
import { operationNamed } from "../../spec/operations.ts";
import { blockFormats } from "./instances.ts";

const name = "mx-dot/invalid";
const statement = "On blocks without a NaN, the dot product raises invalid exactly when it is a NaN.";

/** So few and such short elements that infinities often meet zeros, and one another. */
const FORMATS = { quick: ["block2-of-e2m1-ieee-by-e8m0"], full: [] };
const SAMPLES = 300;

function invalidOn(format: BlockFormat): Theorem {
  const { layout, width } = format;
  const dot = operationNamed(format, "dot");
  const hasNaN = (word: bigint): boolean => {
    const { scale, elements } = unpack(layout, word);
    return [layout.scale.decode(scale), ...elements.map(layout.element.decode)].some((x) => x.kind === "nan");
  };
  return theorem({
    name,
    statement,
    forall: { a: bits(width), b: bits(width) },
    given: ({ a, b }) => !hasNaN(a) && !hasNaN(b),
    holds: ({ a, b }) => {
      const { word, flags } = dot.apply([a, b], DEFAULT_CONTEXT);
      return ((flags & INVALID) !== 0) === (dot.result.decode(word).kind === "nan");
    },
    samples: SAMPLES,
  });
}

export const dotInvalid = suite({
  name,
  statement,
  obligations: (selection) =>
    blockFormats(selection, FORMATS).map((format) => ({
      format: format.name,
      engine: "random",
      build: () => invalidOn(format),
    })),
});
