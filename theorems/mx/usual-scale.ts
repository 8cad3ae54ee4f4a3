import { int } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { type Finite, finite } from "../../spec/core/value.ts";
import { largestElement, selectScale } from "../../spec/mx/block.ts";
import { E8M0 } from "../../spec/mx/e8m0.ts";
import { div, floorLog2, rational } from "../../spec/numerics/exact.ts";
import { onE8M0Blocks } from "./instances.ts";

const name = "mx-usual-scale";
const statement = "The usual E8M0 scale brings the largest lane into the binade of the largest element.";

export const mxUsualScale = suite({
  name,
  statement,
  obligations: (selection) =>
    onE8M0Blocks(selection, (layout) =>
      theorem({
        name,
        statement,
        domain: "blocks of the lanes 2^k and -(m / 16) * 2^k",
        forall: { m: int(16, 31), k: int(-10, 10) },
        holds: ({ m, k }) => {
          const largest = rational(BigInt(-m), 16n, k);
          const code = selectScale(layout, [rational(1n, 1n, k), largest].map(finite), "usual");
          return floorLog2(div(largest, E8M0.decode(code) as Finite)) === floorLog2(largestElement(layout));
        },
      }),
    ),
});
