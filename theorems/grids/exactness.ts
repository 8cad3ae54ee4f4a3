import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { order } from "../../spec/core/arithmetic.ts";
import { finite } from "../../spec/core/value.ts";
import { onEveryLine, type Point } from "./lines.ts";

const name = "grid-exactness";
const statement = "Every mode leaves a representable value unchanged.";

export const gridExactness = suite({
  name,
  statement,
  paper: "Section 2.3",
  obligations: (selection) =>
    onEveryLine(selection, ({ setting, ends, round }) =>
      theorem<Point>({
        name,
        statement,
        ...setting,
        given: (point) => point.step === 0 && ends(point).length === 2,
        aim: (random) => ({ ...(setting.aim?.(random) as Point), step: 0 }),
        holds: (point) => ends(point).every((x) => order(round(x, point.rounding), finite(x)) === 0),
      }),
    ),
});
