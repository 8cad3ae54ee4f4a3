import { expect, test } from "vitest";
import { decide } from "#dist/checker/decide.js";
import { registerBackend } from "#dist/impl/backends.js";
import { batchFromScalar } from "#dist/impl/batch.js";
import { reference } from "#dist/impl/reference.js";
import { checkJobs } from "#dist/refinements/catalog.js";

function plant(name, fault, batchFault = fault) {
  registerBackend({
    ...reference,
    name,
    kernel: (operation, context) => ({
      apply: (words) => fault(operation, words, context),
      batch: batchFromScalar(operation, (words) => batchFault(operation, words, context)),
      declined: () => 0,
    }),
  });
}

const right = (operation, words, context) => operation.apply(words, context);
const changed = (changes) => (operation, words, context) =>
  operation.apply(words, { ...context, ...changes });

plant("sound", right);
plant("truncating", changed({ rounding: "rtz" }));
plant("ties-away", changed({ rounding: "rna" }));
plant("flushing", changed({ flushOutputs: true }));
plant("flagless", (...args) => ({ ...right(...args), flags: 0 }));
plant("wrong-in-batches", right, changed({ tininess: "after" }));

async function verdicts(claim, backend, format, op, part) {
  const jobs = await checkJobs({ targets: [claim], backends: [backend], formats: [format], ops: [op] });
  const own = jobs.filter((job) => job.claim === claim && job.part === part);
  return Promise.all(
    own.map(async (job) => (await decide(await job.build(), { engine: job.engine })).verdict),
  );
}

test.each([
  ["rounding-error", "truncating", "div"],
  ["arithmetic-bridge", "ties-away", "add"],
  ["arithmetic-bridge", "truncating", "sqrt"],
  ["arithmetic-bridge", "truncating", "div", "directed enclosure"],
  ["arithmetic-bridge", "ties-away", "sqrt", "directed enclosure"],
  ["sterbenz", "flushing", "sub"],
])("%s holds for a sound backend and refutes a %s %s", async (claim, backend, op, part) => {
  expect(await verdicts(claim, "sound", "e3m2-ieee", op, part)).toEqual(["proved"]);
  expect(await verdicts(claim, backend, "e3m2-ieee", op, part)).toEqual(["refuted"]);
  expect(await verdicts(claim, "sound", "binary128", op, part)).toEqual(["tested"]);
  expect(await verdicts(claim, backend, "binary128", op, part)).toEqual(["refuted"]);
});

test("a registration alone brings obligations on flags, and on batches in every mode", async () => {
  const batches = "batches, every mode";
  expect(await verdicts("refines/sound", "sound", "e3m2-ieee", "mul")).toEqual(["proved"]);
  expect(await verdicts("refines/sound", "sound", "binary16", "mul", batches)).toEqual(["tested"]);
  expect(await verdicts("refines/flagless", "flagless", "e3m2-ieee", "mul")).toEqual(["refuted"]);
  expect(await verdicts("refines/wrong-in-batches", "wrong-in-batches", "e3m2-ieee", "mul", batches)).toEqual(
    ["refuted"],
  );
});
