import { expect, test } from "vitest";
import { and } from "#dist/checker/ir/logic.js";
import { problemOf } from "#dist/checker/smt/problem.js";
import { Solver } from "#dist/checker/smt/solvers/solver.js";
import { proveJobs } from "#dist/refinements/prove/jobs.js";

// `prove` finds these faults in its first samples. Here the solver has to find them with no sample run.
test.each([
  ["apache-arrow", "util.float64ToUint16", "binary64"],
  ["three", "DataUtils.toHalfFloat", "binary32"],
])("the solver alone refutes %s", async (file, name, format) => {
  const [job] = await proveJobs({ file, export: name, format, op: "to-binary16", in: "number" });
  const claim = await job.build();
  const problem = problemOf(claim, {});
  const answer = await new Solver({ seed: 1, timeoutSeconds: 120 }).find(
    and(problem.context, problem.goal),
    60,
  );
  expect(answer).toBeTypeOf("object");
  expect(claim.holds(problem.inputsAt(answer))).toBe(false);
});
