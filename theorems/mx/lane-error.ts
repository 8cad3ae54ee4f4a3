import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { MAX_LISTED_WIDTH, rivalsIn } from "../../refinements/families/values.ts";
import { isCodebook } from "../../spec/codes/codebook.ts";
import type { Format } from "../../spec/core/format.ts";
import { type Finite, isZero } from "../../spec/core/value.ts";
import { unpack } from "../../spec/mx/block.ts";
import { div } from "../../spec/numerics/exact.ts";
import { blockFormats, type Call, type Calls, onBlocks } from "./instances.ts";
import { everyLane } from "./lanes.ts";

const name = "mx-lane-error";
const statement =
  "At the selected scale, if it is not zero, no finite element is nearer to a lane's value than the one chosen.";

/** Posits, E8M0 and users' rules do not always take the nearest value. */
function roundsToNearest(element: Format): boolean {
  return isCodebook(element)
    ? element.codebook.round === undefined
    : !["posit", "e8m0"].includes(element.family);
}

function leastError({ format: { layout }, setting, inputs, result }: Calls): Theorem<Call> {
  const rivals = rivalsIn(layout.element);
  return theorem<Call>({
    name,
    statement,
    ...setting,
    given: (call) => !isZero(layout.scale.decode(unpack(layout, result(call)).scale)),
    holds: (call) => {
      const { scale, elements } = unpack(layout, result(call));
      const unit = layout.scale.decode(scale) as Finite;
      return inputs(call).every(
        (x, i) => !rivals(div(x, unit), elements[i]).some(({ isNearer }) => isNearer),
      );
    },
  });
}

export const mxLaneError = suite({
  name,
  statement,
  paper: "Section 4.4",
  obligations(selection) {
    const formats = blockFormats(selection).filter(
      ({ layout }) => layout.element.width <= MAX_LISTED_WIDTH && roundsToNearest(layout.element),
    );
    const small = formats.filter(({ layout }) => Math.max(layout.element.width, layout.scale.width) <= 8);
    return [
      ...onBlocks(selection, formats, ["quantize", "quantizeUp"], leastError),
      ...onBlocks(selection, small, ["quantizeAt"], leastError, everyLane(selection.level)),
    ];
  },
});
