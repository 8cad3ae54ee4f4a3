import { expect, test } from "vitest";
import { floatcheck } from "../support/index.js";

const list = (...args) => JSON.parse(floatcheck(["list", ...args, "--json"]).stdout);

test("formats are described by range, precision and special values", () => {
  const { formats } = list("formats");
  const named = (wanted) => formats.find(({ name }) => name === wanted);
  expect(named("e4m3fn")).toMatchObject({
    largest: "448",
    leastPositive: "0.001953125",
    epsilon: "0.125",
    specials: ["-0", "NaN"],
  });
  expect(named("binary16")).toMatchObject({ largest: "65504", specials: ["-0", "infinity", "NaN"] });
  expect(named("decimal32-dpd")).toMatchObject({ largest: "9.999999e96", leastPositive: "1e-101" });
});

test("the planner's choice is explained, and is never the unchecked backend", () => {
  const [{ candidates }] = list("backends", "--format", "f32", "--op", "div").plans;
  expect(candidates.filter(({ selected }) => selected)).toMatchObject([{ backend: "word" }]);
  expect(candidates.find(({ backend }) => backend === "native").reason).toMatch(/unchecked/);
});

test("every theorem of the paper is a claim, and every claim has an engine", () => {
  const { claims } = list("claims");
  const ofPaper = [
    "rounding-error",
    "arithmetic-bridge",
    "sterbenz",
    "jamming",
    "quotient-soundness",
    "posit-comparison",
    "quire-exactness",
    "enclosure-comparison",
  ];
  expect(claims.map(({ name }) => name)).toEqual(expect.arrayContaining(ofPaper));
  expect(claims.filter(({ engines }) => engines.length === 0)).toEqual([]);
});

test("an unknown topic exits 2 with the nearest", () => {
  expect(floatcheck(["list", "fromats"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Did you mean formats"),
  });
});
