import { expect, test } from "vitest";
import { plan } from "#dist/impl/planner.js";
import { contextOf } from "#dist/spec/core/context.js";
import { formatNamed } from "#dist/spec/formats.js";
import { operationNamed } from "#dist/spec/operations.js";

const planned = (format, preferences, changes) =>
  plan(operationNamed(formatNamed(format), "mul"), contextOf(changes), preferences);
const chosen = (...request) => planned(...request).backend.name;

test("throughput takes the kernel that is fastest once warm", () => {
  expect(["e4m3fn", "binary32", "binary64", "binary128"].map((format) => chosen(format))).toEqual([
    "table",
    "word",
    "word",
    "two-word",
  ]);
});

test("set-up counts under the latency policy, and for few cases", () => {
  expect(chosen("binary32", { policy: "latency" })).not.toBe("word");
  expect(chosen("binary32", { cases: 10 })).not.toBe("word");
  expect(chosen("binary32", { policy: "latency", cases: 1e8 })).toBe("word");
});

test("the memory ceiling rules out replacements but never the baseline", () => {
  const { backend, candidates } = planned("e4m3fn", { maxBytes: 1000 });
  expect(backend.name).not.toBe("table");
  expect(candidates.find((each) => each.backend === "table").reason).toBe("over the ceiling of 1000 bytes");
  expect(chosen("e4m3fn", { maxBytes: -1 })).toBe("reference");
});

test("native is cheapest, yet chosen only when asked for", () => {
  const { candidates } = planned("binary64");
  const native = candidates.find(({ backend }) => backend === "native");
  expect(native.operationNs).toBe(Math.min(...candidates.map(({ operationNs }) => operationNs)));
  expect(native).toMatchObject({ selected: false, reason: "unchecked, so used only when asked for" });
  expect(chosen("binary64", { backend: "NATIVE" })).toBe("native");
});

test("the explanation starts with the baseline and marks one choice", () => {
  const { candidates } = planned("binary32");
  expect(candidates[0].backend).toBe("reference");
  expect(candidates.filter(({ selected }) => selected)).toMatchObject([
    { backend: "word", reason: "fastest once warm" },
  ]);
});

test("a backend that cannot serve is refused with those that can", () => {
  expect(() => chosen("binary64", { backend: "native" }, { rounding: "rtz" })).toThrow(
    /Choose from reference, word/,
  );
  expect(() => chosen("binary64", { backend: "wrod" })).toThrow(/Did you mean word/);
});
