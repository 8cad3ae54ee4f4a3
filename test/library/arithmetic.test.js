import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { arithmetic, defineFormat, flagNames } from "#dist/api/arithmetic.js";
import { folderWith, ROOT } from "../support/index.js";

const half = arithmetic("binary16");
const one = half.fromNumber(1);

describe("single words", () => {
  test("operations round once and report their own flags", () => {
    const third = half.div(one, half.parse("3"));
    expect([third.bits, flagNames(third.flags), half.print(third)]).toEqual([0x3555n, ["inexact"], "0.3333"]);
    expect(half.print(third, { notation: "exact" })).toBe("0.333251953125");
    expect(half.sub(third, third)).toMatchObject({ bits: 0n, flags: 0 });
    expect(half.toNumber(half.fma(third, half.fromNumber(3), half.fromNumber(-1)))).toBe(-(2 ** -12));
    expect(half.toNumber(half.sqrt(half.mul(half.fromNumber(2), half.add(one, one))))).toBe(2);
  });

  test("options choose the semantics, but toNumber stays nearest", () => {
    expect(arithmetic("f16", { rounding: "rup" }).fromNumber(1 / 3).bits).toBe(0x3556n);
    expect(arithmetic("e4m3fn", { saturate: "finite" }).fromNumber(1e9).bits).toBe(0x7en);
    const quad = arithmetic("binary128", { rounding: "rtz" });
    expect(quad.toNumber(quad.parse("0.1"))).toBe(0.1);
  });

  test.each(["posit32", "decimal64-bid", "binary8p4se", "binary256", "e9m30-fnuz"])("%s works", (name) => {
    const format = arithmetic(name);
    expect(format.toNumber(format.mul(format.parse("1.5"), format.convert(half.fromNumber(-2))))).toBe(-3);
  });

  test("apply runs operations with other result formats", () => {
    expect(half.apply("lt", one, half.fromNumber(2))).toMatchObject({ format: "bool", bits: 1n });
  });

  test("a user's format works by name", () => {
    defineFormat("thirds", { values: [0, "1/3", "2/3", 1] });
    const thirds = arithmetic("thirds");
    expect(thirds.fromNumber(0.6).bits).toBe(2n);
  });
});

describe("arrays", () => {
  test.each(["e4m3fn", "binary16", "tf32", "binary64", "binary128", "posit64"])(
    "%s agrees with single words",
    (name) => {
      const format = arithmetic(name);
      const numbers = Array.from({ length: 40 }, (_, i) => (i + 1) / 7);
      const words = format.batch.fromNumbers(numbers);
      for (const [op, arity] of Object.entries({ add: 2, sub: 2, mul: 2, div: 2, sqrt: 1, fma: 3 })) {
        const results = format.batch[op](...Array(arity).fill(words));
        const expected = numbers.map((x) => format[op](...Array(arity).fill(format.fromNumber(x))));
        expect(numbers.map((_, i) => results.at(i))).toEqual(expected);
      }
      expect(format.batch.fromBits(words.toBits()).toBits()).toEqual(words.toBits());
      expect([...format.batch.toNumbers(words)]).toEqual(
        numbers.map((x) => format.toNumber(format.fromNumber(x))),
      );
    },
  );

  test("an array does not share memory with what it was made from", () => {
    const codes = Uint32Array.of(1);
    const words = arithmetic("binary32").batch.fromBits(codes);
    codes[0] = 2;
    words.toBits()[0] = 3;
    expect(words.at(0).bits).toBe(1n);
  });

  test("a posit dot product keeps what a running sum would lose", () => {
    const posit = arithmetic("posit16");
    const [a, b] = [
      [4096, 1, -4096],
      [4096, 0.25, 4096],
    ].map((numbers) => posit.batch.fromNumbers(numbers));
    expect(posit.toNumber(posit.batch.dot(a, b))).toBe(0.25);
    expect(() => half.batch.dot(a, b)).toThrow(/needs a quire/);
  });

  test("an empty array gives an empty array", () => {
    expect(half.batch.sqrt(half.batch.fromBits([])).length).toBe(0);
  });
});

test.each([
  [
    () => half.add(one, arithmetic("bf16").fromNumber(1)),
    /Operand 2 of add must be a binary16 word, but is a bfloat16/,
  ],
  [() => half.add(one, 0x3c00), /but is a value of type number/],
  [() => half.add(one, { format: "binary16", bits: 1n << 40n }), /must be a binary16 word/],
  [() => one + one, /not a number/],
  [() => half.apply("add", one), /takes 2 operands/],
  [() => half.apply("mull", one, one), /Did you mean mul/],
  [() => half.fromBits(0x10000), /needs 17 bits/],
  [() => half.fromBits(1.5), /use fromNumber/],
  [() => half.fromNumber("1"), /takes a number/],
  [() => half.batch.fromBits([1, -1]), /At index 1: -1 is not a code/],
  [() => arithmetic("fp4").batch.fromBits(Uint8Array.of(16)), /At index 0/],
  [() => half.batch.fromBits(new Float32Array(1)), /Float32Array/],
  [() => half.batch.fromNumbers([1, "2"]), /At index 1/],
  [() => half.batch.add(half.batch.fromBits([1]), half.batch.fromBits([1, 2])), /have 1, 2/],
  [() => half.batch.sqrt(arithmetic("bf16").batch.fromBits([1])), /array of bfloat16 words/],
  [() => half.batch.fromBits([1]).at(1), /index 1/],
  [() => arithmetic("binary61"), /Did you mean binary16/],
  [() => arithmetic("f16", { roundng: "rtz" }), /Did you mean rounding/],
  [() => arithmetic("f16", { rounding: "up" }), /options.rounding/],
  [() => arithmetic("posit8", { rounding: "rtz" }), /posit8 rounding mode/],
  [() => arithmetic("f16", { backend: "native" }).add(one, one), /native does not implement binary16 add/],
])("bad input is refused: %s", (call, message) => {
  expect(call).toThrow(message);
});

test("the type checker refuses mixed formats", () => {
  const folder = folderWith({
    "mixed.mts": `import { arithmetic } from ${JSON.stringify(join(ROOT, "dist/api/arithmetic.js"))};
const [half, brain] = [arithmetic("binary16"), arithmetic("bfloat16")];
half.add(half.fromNumber(1), half.convert(brain.fromNumber(1)));
half.add(half.fromNumber(1), brain.fromNumber(1));
half.batch.sqrt(brain.batch.fromBits([1]));
`,
  });
  const options = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "mixed.mts"];
  const { stdout } = spawnSync(join(ROOT, "node_modules/.bin/tsc"), options, {
    cwd: folder,
    encoding: "utf8",
  });
  expect(stdout.match(/^mixed\.mts\(\d+/gm)).toEqual(["mixed.mts(4", "mixed.mts(5"]);
});

test("it loads neither Z3 nor ts-morph", () => {
  const script = `import { Session } from "node:inspector";
const { arithmetic } = await import(${JSON.stringify(pathToFileURL(join(ROOT, "dist/api/arithmetic.js")))});
arithmetic("f32").sqrt(arithmetic("f32").parse("2"));
const session = new Session();
session.connect();
session.on("Debugger.scriptParsed", ({ params }) => console.log(params.url));
session.post("Debugger.enable");`;
  const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" });
  expect(stdout).toContain("impl/planner.js");
  expect(stdout).not.toMatch(/z3-solver|ts-morph|esbuild/);
});
