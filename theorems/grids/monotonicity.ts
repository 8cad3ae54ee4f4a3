import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { order } from "../../spec/core/arithmetic.ts";
import { onEveryLine, type Point } from "./lines.ts";

const name = "grid-monotonicity";
const statement = "Rounding keeps order: if x <= y, then R(x) <= R(y).";

export const gridMonotonicity = suite({
  name,
  statement,
  paper: "Section 2.3",
  obligations: (selection) =>
    onEveryLine(selection, ({ setting, at, round }) =>
      theorem<Point>({
        name,
        statement,
        ...setting,
        // Each point is compared with the one before it; the order of any other pair follows from that chain.
        holds: (point) => {
          const before = at({ ...point, step: Math.max(point.step - 1, 0) });
          const sign = order(round(before, point.rounding), round(at(point), point.rounding));
          return sign === -1 || sign === 0;
        },
      }),
    ),
});
