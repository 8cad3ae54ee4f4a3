// No named format has a tie rule of its own or an infinite entry, so these codebooks are built here.
import { suite } from "../../checker/suite.ts";
import { type Codebook, codebookFormat, TIE_RULES } from "../../spec/codes/codebook.ts";
import { listedValue } from "../../spec/codes/listed.ts";
import { contextOf, SATURATIONS } from "../../spec/core/context.ts";
import { operationNamed } from "../../spec/operations.ts";
import { agreement } from "./agreement.ts";

const name = "kernels/codebooks";
const statement =
  "A codebook's table equals the spec under every rule for ties, with infinite and NaN entries or none.";

/** Out of order, so that neighbours have codes of either order and of like and unlike parity. */
const LISTS = ["inf 1 -3 -1 nan 3 -inf 0", "2 -4 0 6 -2 4 -6 2", "3 1 -3 -1"];
const RULES: readonly (readonly [string, Omit<Codebook, "values">])[] = [
  ...TIE_RULES.map((ties) => [`ties ${ties}`, { ties }] as const),
  [
    "a third of the way",
    { ties: "down", round: ({ below, above, num, den }) => (3n * num >= den ? above : below) },
  ],
  ["always down", { ties: "down", round: ({ below }) => below }],
];
const CONTEXTS = [...SATURATIONS.map((saturate) => contextOf({ saturate })), contextOf({ rounding: "rna" })];
const OPERATIONS = ["add", "div"];

export const codebookKernels = suite({
  name,
  statement,
  obligations: () =>
    LISTS.flatMap((list) =>
      RULES.flatMap(([rule, rounding]) => {
        const part = `${list}, ${rule}`;
        const format = codebookFormat(part, "codebook", {
          values: list.split(" ").map(listedValue),
          ...rounding,
        });
        return OPERATIONS.flatMap((op) =>
          agreement(operationNamed(format, op), CONTEXTS, { name, statement, samples: 1 }),
        ).map((obligation) => ({ ...obligation, format: undefined, part }));
      }),
    ),
});
