import { expect, test } from "vitest";
import { floatcheck } from "../support/index.js";

const ENGINES_OF = {
  "rounding-error": ["exhaustive", "random", "smt"],
  "arithmetic-bridge": ["exhaustive", "random"],
  sterbenz: ["exhaustive", "random", "smt"],
  jamming: ["exhaustive", "random", "smt"],
  "quotient-soundness": ["exhaustive", "random", "smt"],
  "posit-comparison": ["exhaustive", "random"],
  "quire-exactness": ["exhaustive", "random", "smt"],
};

test("level quick, which `npm start` runs, passes with every engine that each theorem promises", {
  timeout: 720_000,
}, () => {
  const { status, results } = floatcheck(["check", "--json", "--no-cache"]);
  const isExpected = ({ verdict, expect: edge }) =>
    edge ? verdict === "refuted" : verdict === "proved" || verdict === "tested";
  expect(results.filter((result) => !isExpected(result))).toEqual([]);
  expect(status).toBe(0);
  for (const [name, engines] of Object.entries(ENGINES_OF)) {
    const used = results.filter(({ claim }) => claim === name).map(({ engine }) => engine);
    expect([...new Set(used)].sort(), name).toEqual(engines);
  }
});
