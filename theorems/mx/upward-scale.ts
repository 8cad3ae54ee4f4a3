import { int } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { type Finite, finite } from "../../spec/core/value.ts";
import { largestElement, selectScale } from "../../spec/mx/block.ts";
import { E8M0 } from "../../spec/mx/e8m0.ts";
import { compare, mul, rational } from "../../spec/numerics/exact.ts";
import { onE8M0Blocks } from "./instances.ts";

const name = "mx-upward-scale";
const statement =
  "The E8M0 scale that is rounded up is the least at which the largest lane does not saturate.";

export const mxUpwardScale = suite({
  name,
  statement,
  obligations: (selection) =>
    onE8M0Blocks(selection, (layout) =>
      theorem({
        name,
        statement,
        domain: "blocks of the one lane (m / 16) * 2^k",
        forall: { m: int(16, 31), k: int(0, 4) },
        holds: ({ m, k }) => {
          const lane = rational(BigInt(m), 16n, k);
          const holdsLane = (code: bigint): boolean =>
            compare(lane, mul(E8M0.decode(code) as Finite, largestElement(layout))) <= 0;
          const code = selectScale(layout, [finite(lane)], "up");
          return holdsLane(code) && (code === 0n || !holdsLane(code - 1n));
        },
      }),
    ),
});
