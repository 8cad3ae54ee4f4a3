import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { formatsOf } from "../../refinements/selection.ts";
import { gridOf } from "../../spec/binary/descriptor.ts";
import { isBinary } from "../../spec/binary/format.ts";
import { roundToGrid } from "../../spec/numerics/grid.ts";
import { overReals, type Real, realAt } from "./reals.ts";
import { withinRelativeBound } from "./rounding-error.ts";

const name = "rounding-error/relative-among-subnormals";
const statement = "The relative bound 2^-P also holds below the normal range.";

export const relativeBoundAmongSubnormals = suite({
  name,
  statement,
  paper: "Theorem 1",
  expect: "refuted",
  obligations: (selection) =>
    formatsOf(selection, { quick: ["e4m3-ieee", "binary32"], full: [] }, isBinary).map((format) => ({
      format: format.name,
      rounding: "rne",
      backend: "reference",
      engine: format.width <= 12 ? "exhaustive" : "random",
      build: () =>
        theorem<Real>({
          name,
          statement,
          expect: "refuted",
          ...overReals(format),
          holds: (real) => {
            const x = realAt(format, real);
            return withinRelativeBound(
              format.layout,
              x,
              roundToGrid(gridOf(format.layout), x, { rounding: "rne" }),
            );
          },
        }),
    })),
});
