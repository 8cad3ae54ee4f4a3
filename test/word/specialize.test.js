import { expect, test } from "vitest";
import { specialize } from "#dist/impl/specialize.js";

const STEP = 3;
const twice = (x) => 2 * x;
function stepped(x) {
  return twice(x) + STEP;
}
function factory(offset) {
  return { run: (x) => stepped(x) + offset, helper: stepped };
}

test("a copy has the same text, with helpers of its own", () => {
  const [first, second] = [1, 2].map((offset) => specialize(factory, { stepped, twice }, { STEP })(offset));
  expect([first.run(5), second.run(5)]).toEqual([14, 15]);
  expect(String(first.helper)).toBe(String(stepped));
  expect(new Set([first.helper, second.helper, stepped]).size).toBe(3);
});

test("a name that no scope holds is an error, not a silent default", () => {
  expect(() => specialize(factory, { stepped, twice })(0).run(1)).toThrow(/STEP is not defined/);
});
