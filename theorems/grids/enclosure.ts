import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { compare, signOf } from "../../spec/numerics/exact.ts";
import { onEveryLine, type Point } from "./lines.ts";

const name = "grid-enclosure";
const statement =
  "Rounding down gives at most x, rounding up at least x, and no mode passes a representable value on either side of x.";

export const gridEnclosure = suite({
  name,
  statement,
  paper: "Section 2.3",
  obligations: (selection) =>
    onEveryLine(selection, ({ setting, ends, at, round }) =>
      theorem<Point>({
        name,
        statement,
        ...setting,
        holds: (point) => {
          const { rounding } = point;
          const x = at(point);
          const [low, high] = ends(point);
          const rounded = round(x, rounding);
          const mustNotRise = rounding === "rdn" || (rounding === "rtz" && signOf(x) > 0);
          const mustNotFall = rounding === "rup" || (rounding === "rtz" && signOf(x) < 0);
          if (rounded.kind !== "finite") return false;
          return (
            compare(mustNotFall ? x : low, rounded) <= 0 && compare(rounded, mustNotRise ? x : high) <= 0
          );
        },
      }),
    ),
});
