import { describe, expect, test } from "vitest";
import { audit } from "#dist/api/audit.js";
import { classNames, shortAudit, spec, via } from "./support.js";

const toHalf = (changes, flags) => spec("f32", "to-f16", changes, flags);
const auditToHalf = (fn, options) => shortAudit(fn, "f32", "to-f16", options);
const right = toHalf();

describe("an explanation", () => {
  test.each([
    ["truncates", toHalf({ rounding: "rtz" }), "--round rtz"],
    ["saturates", toHalf({ saturate: "finite" }), "--saturate finite"],
    ["flushes subnormals in results", toHalf({ flushOutputs: true }), "--flush-outputs"],
    ["flushes subnormals in results", (x) => (right(x) & 0x7c00 ? right(x) : right(x) & 0x8000), undefined],
    [
      "rounds ties away from zero and saturates",
      toHalf({ rounding: "rna", saturate: "finite" }),
      "--round rna --saturate finite",
    ],
    ["detects tininess before rounding", toHalf({ tininess: "before" }, true), "--tininess before"],
  ])("says that it %s", async (says, fn, options) => {
    const { diagnosis, cases } = await auditToHalf(fn);
    expect(diagnosis.explanation).toEqual({ says, cases, options });
  });

  test("is withheld when it fits every failure but not every pass", async () => {
    const cut = toHalf({ rounding: "rtz" });
    const { verdict, diagnosis } = await auditToHalf((x) => (x >>> 23 === 130 ? right(x) : cut(x)));
    expect(verdict).toBe("refuted");
    expect(diagnosis.explanation).toBeUndefined();
  });

  test("is withheld when only a case after the first hard ones contradicts it", async () => {
    const cut = toHalf({ rounding: "rtz" });
    let calls = 0;
    const { diagnosis } = await auditToHalf((x) => (++calls === 30_500 ? cut(x) ^ 0x4444 : cut(x)), {
      samples: 31_000,
    });
    expect(diagnosis.explanation).toBeUndefined();
  });

  test("says so when NaNs are wrong besides", async () => {
    const { diagnosis, cases } = await shortAudit((x) => x >>> 16, "f32", "to-bf16");
    expect(diagnosis.explanation).toMatchObject({ says: "truncates", exceptNaNs: true });
    expect(diagnosis.explanation.cases).toBeLessThan(cases);
  });

  test("names a posit rounded through a double", async () => {
    const { diagnosis } = await shortAudit(via("posit64", "f64", "posit16"), "posit64", "to-posit16");
    expect(diagnosis.explanation.says).toBe("rounds twice through binary64");
  });
});

test("classes have exact counts, the worst error and the simplest example", async () => {
  const [add, away] = [{}, { rounding: "rna" }].map((changes) => spec("e3m2fn", "add", changes));
  const wrong = Array.from({ length: 4096 }, (_, i) => [i >> 6, i & 63]).filter(
    ([a, b]) => add(a, b) !== away(a, b),
  );
  const { verdict, cases, failures, diagnosis } = await audit(away, { format: "e3m2fn", op: "add" });
  expect([verdict, cases, failures]).toEqual(["refuted", 4096, wrong.length]);
  expect(diagnosis.classes.reduce((sum, { count }) => sum + count, 0)).toBe(failures);
  expect(diagnosis.classes[0]).toMatchObject({ name: "tie rounded away from zero", worstUlps: 0.5 });
  expect(diagnosis.classes[0].example.values).toMatchObject({ a: "1", b: "1.25", got: "2.5", expected: "2" });
  const total = (field) => diagnosis.plot.cells.reduce((sum, cell) => sum + cell[field], 0);
  expect([total("cases"), total("failures")]).toEqual([cases, failures]);
  expect(new Set(diagnosis.plot.errors.map(({ ulps }) => ulps))).toEqual(new Set([0.5]));
});

test("an elementary function's error is measured from the real result", async () => {
  const exp = spec("f32", "exp");
  const { diagnosis, failures } = await shortAudit((x) => exp(x) + (x === 0x3f800000 ? 2 : 0), "f32", "exp", {
    samples: 300,
  });
  // e is 2.71828182845..., 0.3462 ulp above the nearest binary32 number.
  expect(diagnosis.classes).toMatchObject([{ name: "an ulp or more off", count: failures }]);
  expect(diagnosis.classes[0].worstUlps).toBeCloseTo(2 - 0.3462, 3);
});

describe("semantics", () => {
  test.each([
    [{ rounding: "rdn" }, { round: "rdn" }],
    [{ tininess: "before" }, { tininess: "before" }],
    [{ saturate: "propagate" }, { saturate: "propagate" }],
    [{ flushInputs: true }, { flushInputs: true }],
    [{ flushOutputs: true }, { flushOutputs: true }],
  ])("%o passes when asked for, and only then", async (changes, options) => {
    const fn = spec("f16", "mul", changes, true);
    expect((await shortAudit(fn, "f16", "mul", options)).verdict).toBe("tested");
    expect((await shortAudit(fn, "f16", "mul")).verdict).toBe("refuted");
  });

  test("NaNs match by class, by bits or always", async () => {
    const riscv = toHalf({ convention: "riscv" });
    const signalling = (x) => (riscv(x) === 0x7e00 ? 0x7c01 : riscv(x));
    const verdict = async (fn, options) => (await auditToHalf(fn, { samples: 300, ...options })).verdict;
    expect(await verdict(riscv)).toBe("tested");
    expect(await verdict(riscv, { nan: "bits" })).toBe("refuted");
    expect(await verdict(riscv, { nan: "bits", convention: "riscv" })).toBe("tested");
    expect(await verdict(signalling)).toBe("refuted");
    expect(await verdict(signalling, { nan: "any" })).toBe("tested");
  });

  test("any usual invalid integer passes unless a convention is named, but one that wraps never does", async () => {
    const arm = spec("f32", "to-i32", { convention: "arm", rounding: "rtz" });
    const run = (fn, options) => shortAudit(fn, "f32", "to-i32", { round: "rtz", ...options });
    expect((await run(arm)).verdict).toBe("tested");
    expect((await run(arm, { convention: "x86" })).diagnosis.explanation.says).toBe(
      "follows the arm convention",
    );
    expect(classNames(await run((x) => x | 0, { in: "number" }))).toEqual([
      "wrong integer from an invalid conversion",
    ]);
  });

  test("a format without a NaN may give anything for one, unless bits must match", async () => {
    const toFp4 = spec("f32", "to-e2m1fn");
    const nanToSix = (x) => ((x & 0x7fffffff) > 0x7f800000 ? 7 : toFp4(x));
    expect((await shortAudit(nanToSix, "f32", "to-e2m1fn", { samples: 300 })).verdict).toBe("tested");
    expect((await shortAudit(nanToSix, "f32", "to-e2m1fn", { samples: 300, nan: "bits" })).verdict).toBe(
      "refuted",
    );
  });

  test("flags are compared when they are given", async () => {
    const flagged = toHalf({}, true);
    const neverInexact = (x) => ({ word: flagged(x)[0], flags: flagged(x)[1] & ~1 });
    expect(classNames(await auditToHalf(neverInexact))).toEqual(["right word, but omits inexact"]);
    expect((await auditToHalf(neverInexact, { ignoreFlags: true })).verdict).toBe("tested");
  });
});

describe("calling conventions", () => {
  test("signed words pass at 32 and 64 bits, and are too wide at 16", async () => {
    const [negate32, negate64] = ["f32", "f64"].map((format) => spec(format, "negate"));
    expect((await shortAudit((x) => negate32(x) | 0, "f32", "negate")).verdict).toBe("tested");
    expect((await shortAudit((x) => BigInt.asIntN(64, negate64(x)), "f64", "negate")).verdict).toBe("tested");
    expect(classNames(await auditToHalf((x) => (right(x) << 16) >> 16))).toEqual(["returns a word too wide"]);
  });

  test("values go in and out as numbers, and an unrounded one is no result", async () => {
    const numbers = { in: "number", out: "number" };
    expect((await shortAudit((a, b) => a / b, "f64", "div", numbers)).verdict).toBe("tested");
    expect((await shortAudit((a, b) => Math.fround(a * b), "f32", "mul", numbers)).verdict).toBe("tested");
    expect((await shortAudit((a, b) => a < b, "f32", "lt", numbers)).verdict).toBe("tested");
    expect(classNames(await shortAudit((a, b) => a * b, "f32", "mul", numbers))).toEqual([
      "returns no result of the format",
    ]);
    expect(classNames(await shortAudit((a, b) => a * b + 0, "f64", "mul", numbers))).toEqual([
      "wrong sign of zero",
    ]);
  });

  test.each([
    [{ format: "f128", op: "add", in: "number" }, /does not hold every value of binary128/],
    [{ format: "f32", op: "add", out: "number", nan: "bits" }, /keeps no NaN payload/],
    [{ format: "posit8", op: "add", round: "rtz" }, /posit8 has no rounding mode rtz/],
    [{ format: "f32", op: "add", engine: "exhaustive" }, /2\^64 inputs/],
    [{ format: "f32", op: "add", rounding: "rtz" }, /rounding/],
  ])("%o is refused", async (options, message) => {
    await expect(audit(() => 0, options)).rejects.toThrow(message);
  });
});

describe("misbehaviour names its input", () => {
  const at = (misbehave) => (x) => (x === 0x3fc00000 ? misbehave() : right(x));
  test.each([
    ["throws", () => JSON.parse("{"), /SyntaxError/],
    ["hangs", () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0), /did not return/],
    ["exits", () => process.exit(0), /process.exit\(0\)/],
    ["prints noise", () => process.stdout.write("\u001b[2Jdebug\n") && 0x3e00, /printed "\[2Jdebug"/],
    ["returns a word too wide", () => 0x13e00, /0x13E00, but binary16 has 16 bits/],
    ["returns no result of the format", () => undefined, /undefined/],
    ["returns no result of the format", async () => 0x3e00, /must be synchronous/],
  ])("where it %s", async (name, misbehave, note) => {
    const result = await auditToHalf(at(misbehave), { samples: 300, hangAfter: 0.5 });
    expect(classNames(result)).toEqual([name]);
    expect(result).toMatchObject({
      verdict: "refuted",
      counterexamples: [{ inputs: { a: "3FC00000" }, note: expect.stringMatching(note) }],
    });
  });
});

test("a failure among the hard cases stands even if the enumeration does not repeat it", async () => {
  const sqrt = spec("e5m2", "sqrt");
  let calls = 0;
  const result = await audit((x) => sqrt(x) ^ (++calls === 1 ? 1 : 0), { format: "e5m2", op: "sqrt" });
  expect(result).toMatchObject({ verdict: "refuted", cases: 256, failures: 1 });
});

test.each([
  ["posit8", "div", "proved"],
  ["binary6p3se", "mul", "proved"],
  ["decimal32-dpd", "add", "tested"],
  ["extf80", "sqrt", "tested"],
  ["e19m500-ieee", "div", "tested"],
  ["fixed16f8", "mul", "tested"],
  ["mxfp4", "dot", "tested"],
])("%s %s passes when right, and is refuted by one wrong bit", async (format, op, verdict) => {
  const fn = spec(format, op);
  expect((await shortAudit(fn, format, op, { samples: 500 })).verdict).toBe(verdict);
  const flipped = (...words) => BigInt(fn(...words)) ^ (BigInt(words[0]) % 5n === 0n ? 1n : 0n);
  const refuted = await shortAudit(flipped, format, op, { samples: 500, engine: "random" });
  expect(refuted).toMatchObject({ verdict: "refuted", diagnosis: { classes: expect.any(Array) } });
});
