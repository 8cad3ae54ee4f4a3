import { describe, expect, test } from "vitest";
import { byLemma, contract, invariant } from "#dist/checker/contract.js";
import { big, int } from "#dist/checker/domain.js";
import { theorem } from "#dist/checker/theorem.js";
import { compiled, NEEDLE, solve, U32 } from "./support/claims.js";

const about = (of, more) => contract({ name: "step", statement: "", of, engine: "smt", ...more });

describe("a contract", () => {
  const bitLength = compiled("return (x) => Math.floor(Math.log2(x)) + 1");
  const length = about(bitLength, {
    forall: { x: int(1, 4095) },
    engine: "exhaustive",
    returns: int(1, 12),
    ensures: ({ x }, n) => x >> (n - 1) === 1,
  });
  const use = (source) =>
    solve({ x: U32 }, compiled(`return ({ x }) => ${source}`, { bitLength, N: NEEDLE }), { uses: [length] });

  test("stands in for a function that cannot be lifted", async () => {
    expect(await use("(x & 255) + 1 < 2 ** bitLength((x & 255) + 1)")).toMatchObject({
      verdict: "proved",
      lemmas: [{ claim: "step", verdict: "proved" }],
    });
  });

  test("is not used outside its domain", async () => {
    expect((await use("bitLength(x === N ? 4096 : 5) < 99")).reason).toMatch(
      /outside the domain or precondition of the contract step/,
    );
    expect((await use("bitLength(x === N ? 4096 : 5) <= 12")).verdict).toBe("refuted");
  });

  test("is not used where its precondition fails", async () => {
    const half = (x) => x >>> 1;
    const even = about(half, { forall: { x: U32 }, given: ({ x }) => x % 2 === 0, equals: ({ x }) => x / 2 });
    const claim = (odd) =>
      compiled(`return ({ x }) => { const y = x === N ? ${odd} : 2; return 2 * half(y) === y; }`, {
        half,
        N: NEEDLE,
      });
    expect((await solve({ x: U32 }, claim(4), { uses: [even] })).verdict).toBe("proved");
    expect((await solve({ x: U32 }, claim(3), { uses: [even] })).verdict).toBe("refuted");
  });

  const mix = (x) => ({ low: Math.imul(x, 77) & 255 });
  const bounded = about(mix, { forall: { x: U32 }, ensures: (_, { low }) => low < 256 });

  test("gives equal results for equal arguments", async () => {
    const holds = ({ x, y }) => x !== y || mix(x).low === mix(y).low;
    expect((await solve({ x: U32, y: U32 }, holds, { uses: [bounded] })).verdict).toBe("proved");
  });

  test("that says too little leaves the claim undecided", async () => {
    const { reason } = await solve({ x: U32 }, ({ x }) => (mix(x).low & 1) === (x & 1), { uses: [bounded] });
    expect(reason).toMatch(/contracts and invariants allow a failure/);
  });

  test("that is false proves nothing", async () => {
    const same = compiled("return (x) => (x === N ? 0 : x)", { N: NEEDLE });
    const wrong = about(same, { forall: { x: U32 }, equals: ({ x }) => x });
    expect((await solve({ x: U32 }, ({ x }) => same(x) === x, { uses: [wrong] })).reason).toMatch(
      /rests on step, which is refuted/,
    );
  });

  test("does not equate a result that its caller has changed with a later one", async () => {
    const { boxed, holds } = compiled(
      "const boxed = (x) => Uint32Array.of(x & 1); return { boxed, holds: ({ x }) => { if (x !== N) return true; boxed(x)[0] = 7; return boxed(x)[0] === 7; } }",
      { N: NEEDLE },
    );
    const any = about(boxed, { forall: { x: U32 }, ensures: () => true });
    expect((await solve({ x: U32 }, holds, { uses: [any] })).verdict).toBe("refuted");
  });

  test("does not hide what its function writes", async () => {
    const { step, holds } = compiled(
      "let flag; const step = (x) => { flag = x === N; return x; }; return { step, holds: ({ x }) => { flag = false; step(x); return !flag; } }",
      { N: NEEDLE },
    );
    const identity = about(step, { forall: { x: U32 }, equals: ({ x }) => x });
    expect((await solve({ x: U32 }, holds, { uses: [identity] })).verdict).toBe("refuted");
  });
});

describe("a lemma", () => {
  const fact = (engine) =>
    theorem({ name: "fact", statement: "", engine, forall: { x: int(1, 255) }, holds: ({ x }) => x !== 0 });

  test("caps the verdict", async () => {
    const tested = fact("random");
    const holds = compiled("return ({ x }) => byLemma(tested, { x }) && x >= 0", { byLemma, tested });
    expect((await solve({ x: U32 }, holds, { uses: [tested] })).verdict).toBe("tested");
  });

  test("says nothing outside its domain, or when it is not listed", async () => {
    const small = theorem({
      name: "small",
      statement: "",
      forall: { x: int(0, 9) },
      holds: compiled("return ({ x }) => x !== N", { N: NEEDLE }),
    });
    const unproved = { ...small, forall: { x: U32 } };
    for (const lemma of [small, unproved]) {
      const holds = compiled("return ({ x }) => byLemma(lemma, { x }) && x !== N", {
        byLemma,
        lemma,
        N: NEEDLE,
      });
      expect((await solve({ x: U32 }, holds, { uses: [small] })).verdict).toBe("refuted");
    }
  });

  test("supplies what a contract leaves out", async () => {
    const twist = (x) => Math.imul(x, 77) & 255;
    const opaque = about(twist, { forall: { x: U32 }, ensures: () => true });
    const parity = theorem({
      name: "parity",
      statement: "",
      engine: "smt",
      forall: { x: U32 },
      holds: ({ x }) => (twist(x) & 1) === (x & 1),
    });
    const holds = compiled("return ({ x }) => byLemma(parity, { x }) && (twist(x) + x) % 2 === 0", {
      byLemma,
      parity,
      twist,
    });
    expect((await solve({ x: U32 }, holds, { uses: [opaque, parity] })).verdict).toBe("proved");
    expect((await solve({ x: U32 }, holds, { uses: [opaque] })).verdict).toBe("undecided");
  });
});

describe("a loop invariant", () => {
  const triple = compiled(
    "return (n) => { let sum = 0n; for (let i = 0; i < n; i++) sum += 3n; return sum; }",
  );
  const right = {
    of: triple,
    ranges: { i: int(0, 5000), sum: big(0n, 15000n) },
    holds: ({ i, n, sum }) => i <= n && sum === 3n * BigInt(i),
    decreases: ({ i, n }) => n - i,
  };
  const using = (changes) =>
    solve({ n: int(0, 5000) }, ({ n }) => triple(n) === BigInt(3 * n), {
      invariants: [invariant({ ...right, ...changes })],
    });

  test("must range over what the loop changes in an object made deep in a branch", async () => {
    const count = compiled(
      "return (n) => { const box = n > 0 ? (n > 1 ? (n > 2 ? (n > 3 ? (n > 4 ? (n > 5 ? { v: 0 } : null) : null) : null) : null) : null) : null; for (let i = 0; i < n; i++) if (box && i === 4998) box.v = 1; return n !== 4999 || box.v === 0; }",
    );
    const blind = {
      of: count,
      ranges: { i: int(0, 5000) },
      holds: ({ i, n }) => i <= n,
      decreases: right.decreases,
    };
    const { verdict } = await solve({ n: int(0, 5000) }, ({ n }) => count(n), {
      invariants: [invariant(blind)],
    });
    expect(["refuted", "undecided"]).toContain(verdict);
  });

  test("proves a loop too long to unroll", async () => {
    expect((await using({})).verdict).toBe("proved");
  });

  test.each([
    ["false on entry", { holds: ({ i }) => i > 0 }, /may not hold on entry/],
    ["not kept", { holds: ({ i, sum }) => i < 7 && sum === 3n * BigInt(i) }, /may not keep/],
    ["too weak", { holds: ({ i, n, sum }) => i <= n && sum <= 3n * BigInt(i) }, /allow a failure/],
    ["silent on a variable", { ranges: { i: int(0, 5000) }, holds: ({ i, n }) => i <= n }, /gives no range/],
    ["without a falling measure", { decreases: ({ n }) => n }, /measure may not fall/],
  ])("that is %s proves nothing", async (_, changes, cause) => {
    expect(await using(changes)).toMatchObject({
      verdict: "undecided",
      reason: expect.stringMatching(cause),
    });
  });
});
