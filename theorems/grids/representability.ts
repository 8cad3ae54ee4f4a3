import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";

import { onEveryLine, type Point } from "./lines.ts";

const name = "grid-representability";
const statement = "Rounding a real within the range gives a finite member of the grid or format.";

export const gridRepresentability = suite({
  name,
  statement,
  paper: "Section 2.3",
  obligations: (selection) =>
    onEveryLine(selection, ({ setting, at, round, has }) =>
      theorem<Point>({
        name,
        statement,
        ...setting,
        holds: (point) => has(round(at(point), point.rounding)),
      }),
    ),
});
