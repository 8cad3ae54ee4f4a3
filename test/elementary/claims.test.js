import { afterEach, expect, it, vi } from "vitest";
import { decide } from "#dist/checker/decide.js";
import { finite } from "#dist/spec/core/value.js";
import { FUNCTIONS } from "#dist/spec/elementary/functions.js";
import { add, scale } from "#dist/spec/numerics/exact.js";
import { hostAgreement } from "#dist/theorems/elementary/host-agreement.js";
import { identities } from "#dist/theorems/elementary/identities.js";
import { elementaryNarrowing } from "#dist/theorems/elementary/narrowing.js";
import { specialValues } from "#dist/theorems/elementary/special-values.js";

/** Makes each result that needs rounding too large by one part in 2^bits. */
const offBy = (bits) => (y) => {
  if (y.kind !== "real") return y;
  const close = y.estimate(300);
  return finite(add(close, scale(close, -bits)));
};

/** Halves the real when few bits are asked for, so that only narrow formats are wrong. */
const unsteady = (y) => {
  if (y.kind !== "real") return y;
  let shift = 0;
  const estimate = (bits) => {
    shift = bits < 100 ? 1 : 0;
    return scale(y.estimate(bits), -shift);
  };
  return { ...y, estimate, compare: (t) => y.compare(scale(t, shift)) };
};

const unsigned = (y) => (y.kind === "finite" ? { ...y, negative: false } : y);

afterEach(() => vi.restoreAllMocks());

it.each([
  ["a result that is wrong in bit 44", hostAgreement, "binary64", offBy(44)],
  ["a result that is wrong in bit 190", identities, "binary256", offBy(190)],
  ["a lost sign", specialValues, "binary32", unsigned],
  ["a result that depends on the precision asked for", elementaryNarrowing, "bfloat16", unsteady],
])("a claim holds of sinh, and refutes %s", async (_, claim, format, spoil) => {
  const [{ build, engine }] = claim.obligations({ level: "quick", formats: [format], ops: ["sinh"] });
  const verdict = async () => (await decide(build(), { engine, seed: 1 })).verdict;
  expect(await verdict()).toBe(engine === "exhaustive" ? "proved" : "tested");
  const sound = FUNCTIONS.sinh.at;
  vi.spyOn(FUNCTIONS.sinh, "at").mockImplementation((operands) => spoil(sound(operands)));
  expect(await verdict()).toBe("refuted");
});
