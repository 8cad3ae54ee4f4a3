// Each claim here is false, or true only by luck of what ran before it, in a way that samples do not show.
import { describe, expect, test } from "vitest";
import { big, float64, int, sampled } from "#dist/checker/domain.js";
import { floatcheck, folderWith } from "../support/index.js";
import { compiled, NEEDLE, solve, U32 } from "./support/claims.js";

const check = (source, forall = { x: U32 }) => solve(forall, compiled(source, { N: NEEDLE }));

describe("the solver refutes", () => {
  test.each([
    ["a fault on one input", "return ({ x }) => (x === N ? 0 : x) === x"],
    ["-0 taken for 0", "return ({ x }) => !Object.is((x - N) * -1, -0)"],
    [
      "a sum beyond 2^53 taken as exact",
      "return ({ x }) => { const y = x === N ? 2 ** 53 : 5; return y + 1 !== y; }",
    ],
    ["a shift count of 32", "return ({ x }) => 1 << (x === N ? 32 : 3) !== 1"],
    ["a read past the end", "const t = new Uint8Array(4); return ({ x }) => t[x === N ? 4 : x & 3] === 0"],
    ["a zero divisor", "return ({ x }) => 0n / BigInt(x - N) === 0n"],
    ["a throw", "return ({ x }) => { if (x === N) throw new Error('at ' + x); return true; }"],
    [
      "a write through an alias",
      "return ({ x }) => { const p = { v: 0 }, q = x === N ? p : { v: 0 }; q.v = 1; return p.v === 0; }",
    ],
    [
      "a write through another view",
      "const u = new Uint32Array(1), b = new Uint8Array(u.buffer); return ({ x }) => { u[0] = 0; b[1] = x === N; return u[0] === 0; }",
    ],
    ["a getter", "const o = { get limit() { return N; } }; return ({ x }) => x !== o.limit"],
    [
      "a shadowed Math",
      "const Math = { abs: (v) => (v === N ? -1 : v) }; return ({ x }) => Math.abs(x) >= 0",
    ],
    [
      "a late iteration",
      "return ({ x }) => { let n = 0; for (let v = x === N ? 60 : x & 3; v > 0; v--) n++; return n < 60; }",
    ],
    [
      "a fall through",
      "return ({ x }) => { let n = 0; switch (x) { case N: n++; case 1: n++; } return n < 2; }",
    ],
    [
      "a closure over a loop variable",
      "return ({ x }) => { const fs = []; for (let i = 0; i < 2; i++) fs.push(() => i); return x !== N + fs[1]() - fs[0]() - 1 || fs[0]() === 2; }",
    ],
    ["a fault beside what cannot be lifted", "return ({ x }) => (x < 9 ? Math.log(x + 1) >= 0 : x !== N)"],
  ])("%s", async (_, source) => {
    const { verdict, counterexamples, queries } = await check(source);
    expect({ verdict, solved: queries > 0 }).toEqual({ verdict: "refuted", solved: true });
    expect(counterexamples[0].inputs.x).toMatch(new RegExp(`${NEEDLE}|${NEEDLE.toString(16)}`, "i"));
  });

  test("a fault at one double", async () => {
    const result = await check("return ({ x }) => x + 0.25 !== 1234.8178", { x: float64() });
    expect(result.verdict).toBe("refuted");
  });
});

describe("is undecided, with the cause and the place", () => {
  test.each([
    ["a counter", "let calls = 0; return ({ x }) => ++calls < 1e9", /outlives a call \(`calls`/],
    ["a counter in an object", "const s = { n: 0 }; return ({ x }) => s.n++ < 1e9", /outlives a call/],
    [
      "a mode with a setter",
      "let mode = 0; const holds = ({ x }) => mode === 0; holds.set = (m) => { mode = m; }; return holds",
      /`mode`/,
    ],
    [
      "a field with a setter",
      "const s = { mode: 0 }; const holds = ({ x }) => s.mode === 0; holds.set = (m) => { s.mode = m; }; return holds",
      /`s.mode`/,
    ],
    [
      "a field that a method sets",
      "class K { mode = 0; set(m) { this.mode = m; } ok() { return this.mode === 0; } } const k = new K(); return ({ x }) => k.ok()",
      /`this.mode`/,
    ],
    [
      "scratch written on one path",
      "const t = new Int32Array(1); return ({ x }) => { const ok = t[0] === 0; if (x === N) t[0] = 1; return ok; }",
      /outlives a call/,
    ],
    [
      "scratch left unwritten on one path",
      "let t = 0; return ({ x }) => { if (x !== N) t = 0; const ok = t === 0; t = x === N ? 1 : 0; return ok; }",
      /outlives a call/,
    ],
    [
      "a table written through a parameter",
      "const t = [0, 0]; const put = (l) => { l[1] = 1; }; return ({ x }) => { const ok = t[x & 1] === 0; if (x === N) put(t); return ok; }",
      /outlives a call/,
    ],
    [
      "state in the hypotheses' way",
      "let seen = false; return ({ x }) => { seen ||= x === N; return x === N || !seen; }",
      /outlives a call/,
    ],
    [
      "an unbounded loop",
      "return ({ x }) => { let n = 0; for (let v = (x & 1023) + 1; v > 0; v--) n++; return n > 0; }",
      /a loop that may run more than/,
    ],
    ["a loop that never ends", "return ({ x }) => { while (x === N); return true; }", /a loop that may/],
    ["Math.log", "return ({ x }) => Math.log(x + 1) >= 0", /Math\.log/],
    ["Math.random", "return ({ x }) => Math.random() < 1", /Math\.random/],
    ["a Proxy", "const p = new Proxy({}, { get: () => 1 }); return ({ x }) => p.one === 1", /Proxy/],
    ["`arguments`", "return function () { return arguments.length === 1; }", /`arguments`/],
  ])("%s", async (_, source, cause) => {
    const { verdict, reason } = await check(source);
    expect(verdict).toBe("undecided");
    expect(reason).toMatch(cause);
    expect(reason).toMatch(/ at .*:\d+; --engine /);
  });

  test("the bits of a NaN", async () => {
    const source =
      "const f = new Float32Array(1), u = new Uint32Array(f.buffer); return ({ x }) => { f[0] = x; return x === x || (u[0] & 0xff) === 0; }";
    expect((await check(source, { x: float64() })).reason).toMatch(/bits that a NaN is stored with/);
  });

  test("a domain that can only be sampled", async () => {
    const result = await solve({ x: sampled("lists", () => []) }, ({ x }) => x.length === 0);
    expect(result.reason).toMatch(/x can only be sampled/);
  });

  test.each([
    [
      "an import",
      "mjs",
      "export let mode = 0;\nexport function set(m) { mode = m; }",
      'import { mode } from "./lib.mjs";\nexport const holds = () => mode === 0;',
    ],
    [
      "a namespace",
      "mjs",
      "export let mode = 0;\nexport function set(m) { mode = m; }",
      'import * as lib from "./lib.mjs";\nexport const holds = () => lib.mode === 0;',
    ],
    [
      "a CommonJS export",
      "cjs",
      "exports.mode = 0;\nexports.set = (m) => { exports.mode = m; };",
      'const lib = require("./lib.cjs");\nexports.holds = () => lib.mode === 0;',
    ],
  ])("a mode behind %s", (_, extension, library, main) => {
    const cwd = folderWith({ [`lib.${extension}`]: library, [`main.${extension}`]: main });
    const file = `main.${extension}`;
    const [{ reason }] = floatcheck(
      ["prove", file, "--against", file, "--export", "holds", "--args", "u32", "--jobs", "1", "--json"],
      { cwd },
    ).results;
    expect(reason).toMatch(new RegExp(`lib.${extension}:2 can change\\) at .*main.${extension}:2`));
  });
});

describe("proves", () => {
  test.each([
    [
      "scratch written before it is read",
      "let t; const put = (v) => { t = v; }; return ({ x }) => { put(x); return t === x; }",
    ],
    [
      "a table built at load",
      "let t; function build() { t = []; for (let i = 0; i < 9; i++) t[i] = i * i; } build(); return ({ x }) => t[x & 7] === (x & 7) ** 2",
    ],
    [
      "a loop whose bound the solver must show",
      "return ({ x }) => { let n = 0; for (let v = x; v !== 0; v >>>= 1) n++; return n === 32 - Math.clz32(x); }",
    ],
    [
      "a normalising loop",
      "return ({ x }) => { let m = x & 1023; if (m === 0) return true; while ((m & 1024) === 0) m <<= 1; return m < 2048; }",
    ],
    [
      "past dead code that it cannot lift",
      "return ({ x }) => ((x | 1) === (x & ~1) ? Math.log(x) > 0 : true)",
    ],
    [
      "a class, and a bound function",
      "class P { k = 1; constructor(v) { this.v = v; } get next() { return this.v + this.k; } } const f = ((k, v) => new P(v).next - k).bind(null, 1); return ({ x }) => f(x) === x",
    ],
  ])("%s", async (_, source) => {
    expect(await check(source)).toMatchObject({ verdict: "proved" });
  });

  test("a product from halves, over the integers", async () => {
    const holds = ({ x, y }) =>
      BigInt(x * (y & 0xffff)) + (BigInt(x * (y >>> 16)) << 16n) === BigInt(x) * BigInt(y);
    expect((await solve({ x: U32, y: U32 }, holds)).verdict).toBe("proved");
  });
});

describe("hypotheses", () => {
  test("that nothing meets make a claim vacuous", async () => {
    expect(
      (await solve({ x: U32 }, () => false, { given: ({ x }) => (x & 3) === 1 && x % 2 === 0 })).verdict,
    ).toBe("vacuous");
  });

  test("that one input meets do not", async () => {
    const given = ({ x }) => x === 0x1234_5678_9abcn;
    expect(await solve({ x: big(0n, 2n ** 64n) }, ({ x }) => x > 5n, { given })).toMatchObject({
      verdict: "proved",
      cases: 1,
    });
  });
});

test("what split hints leave out is still searched", async () => {
  const splits = [{ on: ({ j }) => j, cases: [0, [1, 3], 5] }];
  const holds = compiled("return ({ x, j }) => x !== N || j !== 4", { N: NEEDLE });
  expect((await solve({ x: U32, j: int(0, 6) }, holds, { splits })).verdict).toBe("refuted");
});
