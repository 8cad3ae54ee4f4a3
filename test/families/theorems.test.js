// Each family's claims pass on the real code, and are refuted once a fault is planted.
import { beforeAll, expect, test } from "vitest";
import { decide } from "#dist/checker/decide.js";
import { registerBackend } from "#dist/impl/backends.js";
import { reference } from "#dist/impl/reference.js";
import { builtInSuites } from "#dist/refinements/catalog/suites.js";
import { UNDERFLOW } from "#dist/spec/core/flags.js";
import { addFormat, formatNamed } from "#dist/spec/formats.js";

let fault;
let suites;

beforeAll(async () => {
  registerBackend({
    ...reference,
    name: "planted",
    kernel: (operation, context) => ({
      apply: (words) => fault(operation, words, context),
      declined: () => 0,
    }),
  });
  suites = (await builtInSuites()).map(({ suite }) => suite);
});

async function verdicts(claim, format, backend, ops) {
  const selection = { level: "quick", formats: [format], backends: [backend], ops };
  const obligations = suites
    .filter(({ name }) => name === claim)
    .flatMap((suite) => suite.obligations(selection));
  const found = new Set();
  for (const { build, engine } of obligations) {
    found.add((await decide(build(), { engine, seed: 1, stopAtFirstFailure: true })).verdict);
  }
  return [...found];
}

const under = (changes) => (operation, words, context) => operation.apply(words, { ...context, ...changes });
const altered = (change) => (operation, words, context) => {
  const outcome = operation.apply(words, context);
  return { ...outcome, ...change(outcome, operation.result) };
};
const lastBit = altered(({ word }) => ({ word: word ^ 1n }));
const otherCohort = altered(({ word }, format) => {
  const x = format.datum(word);
  const canRise = x.kind === "finite" && x.coefficient % 10n === 0n && x.quantum < format.range.mostQuantum;
  return canRise
    ? { word: format.encode({ ...x, coefficient: x.coefficient / 10n, quantum: x.quantum + 1 }) }
    : {};
});

test.each([
  ["p3109-direction", "binary4p2se", "add", under({ rounding: "rne" })],
  ["p3109-error", "binary4p2se", "add", under({ rounding: "rtz" })],
  ["p3109-projection", "binary4p2sf", "add", under({ saturate: "finite" })],
  ["p3109-membership", "binary4p2se", "add", lastBit],
  ["p3109-bias", "binary4p2se", "add", under({ rounding: "srb" })],
  ["p3109-comparisons", "binary4p2sf", "add", under({ rounding: "rna" })],
  ["decimal-validity", "decimal32-bid", "mul", altered(({ flags }) => ({ flags: flags | UNDERFLOW }))],
  ["decimal-encodings", "decimal32-bid", "add", otherCohort],
  ["decimal-cohort", "decimal32-dpd", "add", otherCohort],
  ["decimal-half-unit", "decimal32-bid", "div", under({ rounding: "rtz" })],
  ["decimal-half-unit", "decimal32-bid", "sqrt", under({ rounding: "rup" })],
  ["codebook-nearest", "codebook:0:1:2:4", "div", under({ rounding: "rna" })],
  ["fixed-product", "fixed4f2", "mul", lastBit],
  ["logarithmic-product", "log4b2", "mul", lastBit],
  ["mx-lane-error", "mxfp4", "quantize", under({ rounding: "rtz" })],
  ["mx-dot", "mxfp8-e5m2", "dot", under({ rounding: "rtz" })],
])("%s on %s %s finds a planted fault", async (claim, format, op, planted) => {
  fault = under({});
  const sound = await verdicts(claim, format, "planted", [op]);
  expect(sound.length).toBeGreaterThan(0);
  expect(sound.filter((verdict) => verdict !== "proved" && verdict !== "tested")).toEqual([]);
  fault = planted;
  expect(await verdicts(claim, format, "planted", [op])).toContain("refuted");
});

const small = formatNamed("e2m2-ieee");
const flipped = (value, context) => ({ word: small.quantize(value, context).word ^ 1n, flags: 0 });
const decimal = formatNamed("decimal-p1w1-bid");

test.each([
  ["grid-representability", small, { quantize: () => ({ word: small.layout.maxFinite + 1n, flags: 0 }) }],
  ["grid-monotonicity", small, { quantize: flipped }],
  ["grid-exactness", small, { quantize: flipped }],
  [
    "grid-enclosure",
    small,
    { quantize: (value, context) => small.quantize(value, { ...context, rounding: "rne" }) },
  ],
  ["decimal-codec", decimal, { encode: (x) => decimal.encode({ ...x, negative: false }) }],
])("%s finds a fault in a format", async (claim, format, changes) => {
  const name = claim.replace("-", "_");
  addFormat(name, { ...format, ...changes, name });
  expect(await verdicts(claim, format.name, "reference")).toEqual(["proved"]);
  expect(await verdicts(claim, name, "reference")).toEqual(["refuted"]);
});
