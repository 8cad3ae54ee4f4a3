import { describe, expect, it } from "vitest";
import { seededRandom } from "#dist/checker/random.js";
import * as interval from "#dist/spec/elementary/interval.js";
import { ln2, pi } from "#dist/spec/elementary/series.js";
import * as exact from "#dist/spec/numerics/exact.js";

const contains = (bounds, x) =>
  exact.compare(interval.lower(bounds), x) <= 0 && exact.compare(x, interval.upper(bounds)) <= 0;

describe("interval arithmetic", () => {
  it("contains the exact result at every precision", () => {
    const random = seededRandom(5);
    const draw = () =>
      exact.rational(2n * random.bits(12) - 4095n, random.pick([1n, 3n, 1001n]), random.int(-20, 20));
    for (let i = 0; i < 2000; i++) {
      const [x, y] = [draw(), draw()];
      const [a, b] = [x, y].map((each) => interval.around(each, random.int(2, 16)));
      expect(contains(interval.add(a, b), exact.add(x, y))).toBe(true);
      expect(contains(interval.sub(a, b), exact.sub(x, y))).toBe(true);
      expect(contains(interval.mul(a, b), exact.mul(x, y))).toBe(true);
      expect(contains(interval.div(a, b), exact.div(x, y))).toBe(true);
      expect(contains(interval.sqrt(interval.mul(a, a)), exact.abs(x))).toBe(true);
    }
  });

  it.each([
    [pi, 314159265358979323846264338327950288419716939937510n],
    [ln2, 69314718055994530941723212145817656807550013436025n],
  ])("encloses a constant tightly", (constant, digits) => {
    const bounds = constant(140);
    expect(contains(bounds, exact.rational(digits, 10n ** 50n))).toBe(true);
    expect(interval.isAccurate(bounds, 137)).toBe(true);
  });
});
