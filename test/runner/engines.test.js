import { describe, expect, test } from "vitest";
import { decide } from "#dist/checker/decide.js";
import { big, bits, bool, float64, int, oneOf, sampled } from "#dist/checker/domain.js";
import { readPoint, showMagnitude, writePoint } from "#dist/checker/notation.js";
import { theorem } from "#dist/checker/theorem.js";

const claim = (fields) => theorem({ name: "claim", statement: "A claim.", ...fields });
const exhaustively = (fields, options) => decide(claim(fields), { engine: "exhaustive", ...options });
const randomly = (fields, options) => decide(claim(fields), { engine: "random", ...options });

describe("the exhaustive engine", () => {
  test("visits every point once, the last variable fastest, across blocks and chunks", async () => {
    const seen = [];
    const forall = { a: int(-3, 3), b: big(-2n, 10n), c: oneOf(["x", "y", "z"]), d: int(5, 304) };
    const result = await exhaustively({
      forall,
      holds: ({ a, b, c, d }) => seen.push(`${a} ${b} ${c} ${d}`) > 0,
    });
    const expected = [];
    for (let a = -3; a <= 3; a++) {
      for (let b = -2n; b <= 10n; b++) {
        for (const c of "xyz") for (let d = 5; d <= 304; d++) expected.push(`${a} ${b} ${c} ${d}`);
      }
    }
    expect(result).toMatchObject({ verdict: "proved", cases: 81_900, failures: 0 });
    expect(seen.join()).toBe(expected.join());
  });

  test.each([0, 65_535, 65_536, 199_999])("finds a fault at point %i alone", async (fault) => {
    const result = await exhaustively({ forall: { x: int(0, 199_999) }, holds: ({ x }) => x !== fault });
    expect(result).toMatchObject({ verdict: "refuted", cases: 200_000, failures: 1 });
    expect(result.counterexamples.map(({ inputs }) => inputs)).toEqual([{ x: String(fault) }]);
  });

  test("counts only the cases that meet the hypotheses, and all failures unless told to stop", async () => {
    const fields = {
      forall: { x: int(0, 999_999) },
      given: ({ x }) => x % 2 === 0,
      holds: ({ x }) => x < 10,
    };
    expect(await exhaustively(fields)).toMatchObject({ cases: 500_000, failures: 499_995 });
    const stopped = await exhaustively(fields, { stopAtFirstFailure: true });
    expect(stopped.verdict).toBe("refuted");
    expect(stopped.cases).toBeLessThan(100);
  });

  test("a claim without variables is one case", async () => {
    expect(await exhaustively({ forall: {}, holds: () => true })).toMatchObject({
      verdict: "proved",
      cases: 1,
    });
  });

  test.each([
    [{ x: bits(64) }, "2^64 points"],
    [{ x: float64() }, "18437736874454810627 points"],
    [{ x: sampled("any", () => 1) }, "can only be sampled"],
  ])("a domain beyond reach is undecided: %#", async (forall, reason) => {
    const result = await exhaustively({ forall, holds: () => true });
    expect(result).toMatchObject({ verdict: "undecided", reason: expect.stringContaining(reason) });
  });

  test("a time-out is undecided, however many cases held", async () => {
    const result = await exhaustively(
      { forall: { x: bits(40) }, holds: () => true },
      { timeoutSeconds: 0.05 },
    );
    expect(result).toMatchObject({ verdict: "undecided", reason: "timed out after 0.05 s" });
  });
});

test("a refutation that runs out of time says that its counts are incomplete", async () => {
  const result = await exhaustively(
    { forall: { x: bits(40) }, holds: ({ x }) => x > 0n },
    { timeoutSeconds: 0.05 },
  );
  expect(result).toMatchObject({
    verdict: "refuted",
    reason: "the counts are incomplete: timed out after 0.05 s",
  });
});

describe("a sweep", () => {
  const forall = { x: int(0, 9999) };
  const clean = (_, count) => ({ cases: count, failures: 0, suspects: [] });

  test("decides the points in place of holds, and may be asynchronous", async () => {
    let calls = 0;
    const sweep = async (start, count) => ({ ...clean(start, count), details: { counts: { seen: count } } });
    const result = await exhaustively({ forall, sweep, holds: () => ++calls > 0 });
    expect(result).toMatchObject({ verdict: "proved", cases: 10_000, details: { counts: { seen: 10_000 } } });
    expect(calls).toBeLessThan(100);
  });

  const blaming = (x) => (start, count) =>
    start <= x && x < start + count ? { cases: count, failures: 1, suspects: [{ x }] } : clean(start, count);

  test.each([
    ["a suspect that fails", "refuted", blaming(7777), ({ x }) => x !== 7777],
    ["a suspect that holds", "undecided", blaming(7777), () => true],
    ["a sweep that sees no fault in a broken claim", "refuted", clean, ({ x }) => x % 2 === 0],
    ["a sweep that skips points", "undecided", (start, count) => clean(start, count - 1), () => true],
    [
      "failures without a suspect",
      "undecided",
      (_, cases) => ({ cases, failures: 1, suspects: [] }),
      () => true,
    ],
    ["a sweep that throws", "undecided", () => JSON.parse("{"), () => true],
  ])("%s gives %s", async (_, verdict, sweep, holds) => {
    expect((await exhaustively({ forall, sweep, holds })).verdict).toBe(verdict);
  });

  test("must agree with given", async () => {
    const result = await exhaustively({
      forall,
      sweep: clean,
      given: ({ x }) => x % 2 === 0,
      holds: () => true,
    });
    expect(result).toMatchObject({ verdict: "undecided", reason: expect.stringContaining("disagree") });
  });
});

describe("the random engine", () => {
  test("tests, never proves, and repeats itself only for the same seed", async () => {
    const drawn = async (seed) => {
      const seen = [];
      const result = await randomly(
        { forall: { x: bits(80) }, samples: 500, holds: ({ x }) => seen.push(x) > 0 },
        { seed },
      );
      expect(result).toMatchObject({ verdict: "tested", cases: 500, seed });
      return seen;
    };
    expect(await drawn(5)).toEqual(await drawn(5));
    expect(await drawn(5)).not.toEqual(await drawn(6));
  });

  test("stays within the domain and reaches its edges", async () => {
    const reaches = {
      least: ({ x }) => x === -(2n ** 100n),
      greatest: ({ n }) => n === 1e9,
      "limb boundary": ({ x }) => x === 2n ** 64n - 1n,
      "negative zero": ({ f }) => Object.is(f, -0),
      NaN: ({ f }) => Number.isNaN(f),
    };
    const result = await randomly({
      forall: { x: big(-(2n ** 100n), 2n ** 90n), n: int(7, 1e9), f: float64() },
      reaches,
      holds: ({ x, n }) => x >= -(2n ** 100n) && x <= 2n ** 90n && n >= 7 && n <= 1e9 && Number.isInteger(n),
    });
    expect(result.reason).toBeUndefined();
    expect(Object.keys(result.reached)).toEqual(Object.keys(reaches));
  });

  test("shrinks the first counterexample, within the hypotheses", async () => {
    const result = await randomly({
      forall: { x: bits(128), y: int(0, 1e6), z: bool() },
      given: ({ y }) => y >= 77,
      samples: 100,
      holds: ({ x }) => x < 123_456n,
    });
    expect(result.counterexamples[0].inputs).toEqual({ x: "123456", y: "77", z: "false" });
  });

  test("finds what aim points at, and drops aimed points outside the domain", async () => {
    const fields = {
      forall: { x: int(0, 2 ** 50) },
      samples: 100,
      holds: ({ x }) => x !== 987_654_321_987 && x >= 0,
    };
    expect((await randomly(fields)).verdict).toBe("tested");
    expect((await randomly({ ...fields, aim: () => ({ x: 987_654_321_987 }) })).verdict).toBe("refuted");
    expect((await randomly({ ...fields, aim: () => ({ x: -1 }) })).verdict).toBe("tested");
  });
});

describe.each(["exhaustive", "random"])("the %s engine", (engine) => {
  const byEngine = (fields) =>
    decide(claim({ forall: { x: int(0, 99) }, samples: 500, ...fields }), { engine });

  test("refutes a claim that throws, and says what it threw", async () => {
    const result = await byEngine({
      holds: ({ x }) => 1n / BigInt(x) >= 0n,
      explain: ({ x }) => ({ got: `${1n / BigInt(x)}` }),
    });
    expect(result.counterexamples[0]).toEqual({
      inputs: { x: "0" },
      note: "threw RangeError: Division by zero",
    });
    expect((await byEngine({ given: () => null.x, holds: () => true })).verdict).toBe("refuted");
  });

  test("calls a claim vacuous if nothing meets its hypotheses", async () => {
    expect(await byEngine({ given: () => false, holds: () => true })).toMatchObject({
      verdict: "vacuous",
      cases: 0,
    });
  });

  test("takes neither a promise nor a missing answer for true", async () => {
    await expect(byEngine({ holds: async () => false })).rejects.toThrow("returned a promise");
    expect((await byEngine({ holds: () => {} })).verdict).toBe("refuted");
  });

  test("is undecided if a named branch is never reached", async () => {
    const result = await byEngine({
      reaches: { low: ({ x }) => x < 50, high: ({ x }) => x > 99 },
      holds: () => true,
    });
    expect(result).toMatchObject({ verdict: "undecided", reason: "no case reached: high" });
  });

  test("reports declined cases, and is undecided if the kernel declined all", async () => {
    let declined = 1000;
    const declining = (limit) => ({
      counters: () => ({ declined }),
      holds({ x }) {
        if (x < limit) declined++;
        return true;
      },
    });
    const some = await byEngine(declining(10));
    expect(some.reason).toBeUndefined();
    expect(some.declined).toBe(declined - 1000);
    expect(await byEngine(declining(100))).toMatchObject({
      verdict: "undecided",
      reason: expect.stringContaining("declined"),
    });
  });
});

describe("points as text", () => {
  const members = ["a b", "1", 1, { deep: true }];
  const mixed = claim({
    forall: { n: int(-9, 9), x: big(-99n, 99n), f: float64(), m: oneOf(members) },
    holds: () => true,
  });

  test.each([-0, Number.NaN, -Infinity, 5e-324, 0.1])("read back exactly, with %d", (f) => {
    for (const m of members) {
      const point = { n: -9, x: -77n, f, m };
      expect(readPoint(mixed, writePoint(mixed, point))).toEqual(point);
    }
  });

  test("are refused outside the domain, and passed over if they name other variables", () => {
    expect(() => readPoint(mixed, "n=10,x=0,f=0,m=#0")).toThrow("outside the domain");
    expect(() => readPoint(mixed, "n=1,x=0,f=,m=#0")).toThrow("outside the domain");
    expect(readPoint(mixed, "n=1")).toBeUndefined();
  });

  test("give bounds in powers of two", () => {
    expect([2n ** 128n - 1n, -(2n ** 31n), 65_535n, 10n ** 6n].map(showMagnitude)).toEqual([
      "2^128 - 1",
      "-2^31",
      "65535",
      "1000000",
    ]);
  });
});

test.each([
  [{ engine: "z3" }, "`engine` must be one of"],
  [{ uses: [undefined] }, "`uses` must be a list"],
  [{ samples: 0 }, "`samples` must be"],
  [{ expect: "proved" }, "`expect` can only be"],
])("a theorem with %o is refused", (fields, message) => {
  expect(() => claim({ forall: {}, holds: () => true, ...fields })).toThrow(message);
});
