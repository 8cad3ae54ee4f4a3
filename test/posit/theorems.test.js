import { describe, expect, it } from "vitest";
import { decide } from "#dist/checker/decide.js";
import { registerBackend } from "#dist/impl/backends.js";
import { reference } from "#dist/impl/reference.js";
import { rationalComparator } from "#dist/spec/numerics/comparator.js";
import { elementaryRounding } from "#dist/theorems/elementary/elementary-rounding.js";
import { isRounding, positValue } from "#dist/theorems/posit/definition.js";
import { positComparison } from "#dist/theorems/posit/posit-comparison.js";
import { quireExactness } from "#dist/theorems/posit/quire-exactness.js";

/** The reference, with the low bit of one result in eight flipped. */
registerBackend({
  ...reference,
  name: "faulty",
  kernel(operation, context) {
    const sound = reference.kernel(operation, context);
    const apply = (words) => ({
      word: sound.apply(words).word ^ (words.at(-1) % 8n === 5n ? 1n : 0n),
      flags: 0,
    });
    return { ...sound, apply };
  },
});

describe("the definition of posit rounding", () => {
  it("gives each real exactly one word", () => {
    const words = Array.from({ length: 32 }, (_, word) => BigInt(word));
    for (let place = -63n; place < 64n; place++) {
      const y = rationalComparator(positValue(7, BigInt.asUintN(7, place)));
      expect(words.filter((word) => isRounding(5, word, y))).toHaveLength(1);
    }
  });
});

describe.each([positComparison, quireExactness, elementaryRounding])("$name", (claim) => {
  it.each([
    ["posit5", "proved"],
    ["posit40", "tested"],
  ])("holds of the reference and refutes a faulty backend in %s", async (format, best) => {
    const obligations = claim.obligations({ level: "quick", formats: [format] });
    for (const [backend, verdict] of Object.entries({ reference: best, faulty: "refuted" })) {
      const chosen = obligations.filter((each) => each.backend === backend);
      const results = await Promise.all(
        chosen.map(({ build, engine }) => decide(build(), { engine, seed: 1 })),
      );
      expect(new Set(results.map((result) => result.verdict))).toEqual(new Set([verdict]));
    }
  });
});
