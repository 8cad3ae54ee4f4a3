import { floatcheck } from "../support/index.js";

export const HOSTILE =
  '<script>document.title = "run"</script> <img src=x> "quoted" & `ticks` | *stars* ``` ]]> \u0001';

const counts = { cases: 4, failures: 0, seconds: 0.5 };

/** One result of each verdict, one of them with markup in every text, and a real audit. */
export function sampleResults() {
  const audit = floatcheck([
    ...["audit", "docs/examples/audit/bfloat.js", "--export", "toBfloat16"],
    ...["--format", "f32", "--op", "to-bf16", "--samples", "3000", "--json"],
  ]).results;
  return [
    {
      claim: "sure",
      format: "binary16",
      backend: "word",
      engine: "smt",
      verdict: "proved",
      ...counts,
      lemmas: [{ claim: "helper-lemma", verdict: "proved" }],
    },
    {
      claim: "likely",
      format: "binary32",
      backend: "word",
      engine: "random",
      verdict: "tested",
      ...counts,
      seed: 7,
    },
    { claim: "open", engine: "smt", verdict: "undecided", ...counts, reason: "the solver ran out of time" },
    {
      ...{
        claim: HOSTILE,
        format: HOSTILE,
        backend: HOSTILE,
        part: HOSTILE,
        statement: HOSTILE,
        domain: HOSTILE,
        replay: HOSTILE,
      },
      ...{ engine: "exhaustive", verdict: "refuted", ...counts, failures: 1, source: { holds: HOSTILE } },
      counterexamples: [{ inputs: { [HOSTILE]: HOSTILE }, got: HOSTILE, note: HOSTILE }],
    },
    ...audit,
  ];
}
