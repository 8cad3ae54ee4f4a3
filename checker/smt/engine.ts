import type { Engine } from "../engine.ts";

export const smtEngine: Engine = {
  best: "proved",
  plan: async () => [{}],
  run: async () => ({ cases: 0, failures: 0, counterexamples: [], undecided: "no solver is connected" }),
};
