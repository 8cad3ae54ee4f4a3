// Enumerations that compare with a fast backend in place of the spec.
import { cachedDataVersionTag } from "node:v8";
import { expect, test } from "vitest";
import { audit } from "#dist/api/audit.js";
import { Auditor } from "#dist/refinements/audit/auditor.js";
import { functionImplementation } from "#dist/refinements/audit/function.js";
import { standardOf, strategyOf } from "#dist/refinements/audit/request.js";
import { add, toHalf } from "../../docs/examples/audit/half.js";
import { folderWith } from "../support/index.js";
import { auditCommand, spec } from "./support.js";

const COUNT = 3000;
const LAST = { start: 2 ** 32 - COUNT, count: COUNT, rivals: [] };
const TO_HALF = { format: "f32", op: "to-f16" };
/** A digest of V8's version and settings, before any audit. */
const SETTINGS = cachedDataVersionTag();

function runStretch(fn, semantics, stretch, changeOracle = (backend) => backend) {
  const standard = standardOf(semantics);
  const strategy = strategyOf(standard, { engine: "exhaustive" });
  const implementation = functionImplementation(fn, standard.operation, standard.calling, 20);
  return new Auditor(implementation, standard, { ...strategy, oracle: changeOracle(strategy.oracle) }).run(
    stretch,
    1,
    100,
  );
}

test("the last of 2^32 inputs is run, and NaNs match by class on the way", async () => {
  const planted = (a, b) => (a === 0xffff && b === 0xffff ? 0xfdff : add(a, b));
  const finding = await runStretch(planted, { format: "f16", op: "add" }, LAST);
  expect(finding).toMatchObject({ cases: COUNT, failures: 1, counterexamples: [{ a: 0xffffn, b: 0xffffn }] });
  expect((await runStretch(toHalf, TO_HALF, LAST)).failures).toBe(0);
  expect((await runStretch(toHalf, { ...TO_HALF, nan: "bits" }, LAST)).failures).toBe(COUNT);
});

test("a wrong flag and a throw are not cleared", async () => {
  const flagged = spec("f32", "to-f16", {}, true);
  const stretch = { ...LAST, start: 0 };
  const noUnderflowAt7 = (x) => (x === 7 ? [0, 1] : flagged(x));
  expect((await runStretch(noUnderflowAt7, TO_HALF, stretch)).counterexamples).toEqual([{ a: 7n }]);
  const throwsAt9 = (x) => (x === 9 ? JSON.parse("") : toHalf(x));
  expect((await runStretch(throwsAt9, TO_HALF, stretch)).counterexamples).toEqual([{ a: 9n }]);
});

test("a wrong backend refutes nothing, and leaves the audit undecided", async () => {
  const broken = (backend) => ({ ...backend, kernel: () => ({ batch: (_, results) => results.fill(1) }) });
  const finding = await runStretch(toHalf, TO_HALF, { ...LAST, start: 0 }, broken);
  expect(finding).toMatchObject({
    failures: 0,
    undecided: expect.stringMatching(/word backend itself differs/),
  });
});

test("the verdict is proved only if the backend is", async () => {
  const effort = { level: "full", samples: 100 };
  const proved = await audit((x) => toHalf(x << 7), { format: "e8m16-ieee", op: "to-f16", ...effort });
  expect(proved).toMatchObject({
    verdict: "proved",
    oracle: "word",
    cases: 2 ** 25,
    lemmas: [{ claim: "refines/word", verdict: "proved" }],
  });
  const tested = await audit((x) => x << 7, { format: "posit25", op: "to-posit32", ...effort });
  expect(tested).toMatchObject({
    verdict: "tested",
    cases: 2 ** 25,
    reason: expect.stringMatching(/not proved/),
  });
});

test("an enumeration changes V8's settings in a worker, and not in the user's process", async () => {
  await runStretch(toHalf, TO_HALF, LAST);
  expect(cachedDataVersionTag()).toBe(SETTINGS);

  const cwd = folderWith({
    "tuned.cjs": `const { cachedDataVersionTag: tag } = require("node:v8");
      const atLoad = tag();
      exports.f = () => { throw new Error(tag() === atLoad ? "as it was" : "tuned"); };`,
  });
  const settingsIn = (engine) => {
    const args = ["tuned.cjs", "--export", "f", "--format", "e8m16-ieee", "--op", "to-f16"];
    const { result } = auditCommand([...args, "--engine", engine, "--samples", "10"], { cwd });
    return JSON.stringify(result.diagnosis).match(/as it was|tuned(?!\.)/)[0];
  };
  expect(["random", "exhaustive"].map(settingsIn)).toEqual(["as it was", "tuned"]);
});
