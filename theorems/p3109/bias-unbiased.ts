import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { formatsOf } from "../../refinements/selection.ts";
import { isP3109 } from "../../spec/p3109/format.ts";
import { type Gap, onEveryDraw } from "./draws.ts";

const name = "p3109-bias/unbiased";
const statement =
  "With fewer random bits than the input has to lose, the mean of a stochastic mode's results is still the input.";

export const p3109Unbiased = suite({
  name,
  statement,
  paper: "Section 4.4",
  expect: "refuted",
  obligations: (selection) =>
    onEveryDraw(
      // Level full goes on to as many random bits as extra ones, where the statement is true.
      { ...selection, level: "quick" },
      formatsOf(selection, { quick: ["binary4p2sf"], full: [] }, isP3109),
      ({ setting, biases }) =>
        theorem<Gap>({
          name,
          statement,
          expect: "refuted",
          ...setting,
          holds: (gap) => biases(gap).every(({ num }) => num === 0n),
        }),
    ),
});
