import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { registerBackend } from "#dist/impl/backends.js";
import { batchFromScalar } from "#dist/impl/batch.js";
import { generate } from "#dist/refinements/vectors/generate.js";
import { operationOf } from "#dist/refinements/vectors/names.js";
import { contextOf } from "#dist/spec/core/context.js";
import { failingLines, verifyAll, verifyText } from "./support.js";

const NAME = "binary16.add.rne.txt";
const RIGHT = "3C00 3C00 4000 00";
const WRONG = "3C00 1001 3C00 01";
const LINES = ["1E02 0000 1E02 00", RIGHT, WRONG, "7BFF 7BFF 7C00 05"];
const CLEAN = `${LINES.join("\n")}\n`;

const eachLine = (change) => `${LINES.map(change).join("\n")}\n`;
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("files as people have them", () => {
  test.each([
    ["clean", CLEAN, 3],
    ["CRLF", CLEAN.replaceAll("\n", "\r\n"), 3],
    ["CR", CLEAN.replaceAll("\n", "\r"), 3],
    ["mixed line ends", eachLine((line, i) => (i % 2 ? `${line}\r` : line)), 3],
    ["a byte-order mark", `\uFEFF${CLEAN}`, 3],
    ["UTF-16LE", utf16(`\uFEFF${CLEAN}`), 3],
    ["UTF-16BE", utf16(`\uFEFF${CLEAN}`).swap16(), 3],
    ["UTF-16 with no mark", utf16(CLEAN), 3],
    ["gzip", gzipSync(CLEAN), 3],
    ["gzipped UTF-16", gzipSync(utf16(`\uFEFF${CLEAN}`)), 3],
    ["lower case", CLEAN.toLowerCase(), 3],
    ["0x", CLEAN.replace(/\w+/g, "0x$&"), 3],
    ["0x with no padding", CLEAN.replace(/0*(\w+)/g, "0x$1").trim(), 3],
    ["tabs", CLEAN.replaceAll(" ", "\t"), 3],
    ["commas", CLEAN.replaceAll(" ", ", "), 3],
    ["semicolons, also at the end", eachLine((line) => `${line.replaceAll(" ", ";")};`), 3],
    ["quotes", CLEAN.replace(/\w+/g, '="$&"').replaceAll(" ", ","), 3],
    ["padding", eachLine((line) => `  ${line.replaceAll(" ", "   ")} `), 3],
    ["no final newline", CLEAN.trim(), 3],
    ["no flags", eachLine((line) => line.slice(0, -3)), 3],
    ["a title and a header", `FPU run of 2024-05-01: a + b -> result, seed 7\na,b,result,flags\n${CLEAN}`, 5],
    ["a header that repeats", eachLine((line) => `x y sum flags\n${line}`), 6],
    ["comments and blank lines", eachLine((line) => `# note\n\n,,,\n${line} // why`), 12],
    [
      "columns in another order",
      `id,result,a,b\n${eachLine((line, i) => line.replace(/(.*) (\w+) \w+/, `${i} $2 $1`))}`,
      4,
    ],
  ])("%s", async (_, content, line) => {
    for (const chunkSize of [1, 7, 4096]) {
      expect(await verifyText(NAME, content, {}, chunkSize)).toMatchObject({
        verdict: "refuted",
        cases: 4,
        failures: 1,
        skipped: 0,
        counterexamples: [{ line, inputs: { a: "3C00", b: "1001" }, got: "3C00", expected: "3C01" }],
      });
    }
  });

  test.each([
    ["3C00 3C00 40", /cut/],
    ["3C", /column/],
    ["3C00 3C00 4000 0", /too short for flags.*cut/],
    ["3C00 3C00 4000 00 00", /5 columns/],
    ["3C00 13C00 4000 00", /too wide for binary16/],
    ["3C00 0x13C00 4000 00", /too wide for binary16/],
    ["3C00 3C00 4000 20", /too wide for flags/],
    ["3C0G 3C00 4000 00", /"3C0G" is not a hex word/],
    ["xxxx xxxx xxxx xx", /unknown or undriven bits/],
    ["3C00,,4000,00", /empty/],
    ["1.00E+02,0000,1E02,00", /spreadsheet/],
    ["1,00E+02;0000;1E02;00", /spreadsheet/],
    ["100,0,100,0", /spreadsheet/],
    ["#VALUE!,3C00,4000,00", /not a hex word/],
  ])("%s is refused, first or later", async (bad, cause) => {
    await expect(verifyText(NAME, `${bad}\n${CLEAN}`)).rejects.toThrow(
      new RegExp(`^${NAME}, line 1: .*${cause.source}`),
    );
    await expect(verifyText(NAME, `${CLEAN}${bad}\n`)).rejects.toThrow(
      new RegExp(`^${NAME}, line 5: .*${cause.source}`),
    );
  });

  test.each([
    ["flags that stop", `${CLEAN}3C00 3C00 4000\n`, /line 5: found 3 columns, but line 1 has 4/],
    ["a cut word with 0x", "0x3C00 0x3C00 0x4000\n0x3C00 0x3C00 0x40", /line 2: .*cut/],
    ["prose alone", "y\n".repeat(100), /line 1: "y" is not a case/],
    ["prose after a case", `${CLEAN}Segmentation fault\n`, /line 5/],
    ["cut gzip", gzipSync(CLEAN).subarray(0, 30), /gzip data is cut short/],
    ["a workbook", "PK\x03\x04....", /save it as CSV/],
    ["zero bytes", "abc\0\0\0", /not text/],
    ["an endless line", `${CLEAN}${"0".repeat(2 ** 21)}`, /line 5: the line is longer than the limit/],
  ])("%s is refused", async (_, content, cause) => {
    await expect(verifyText(NAME, content)).rejects.toThrow(cause);
  });

  test("bits above an odd width are refused on the fast path too", async () => {
    const lines = "1000 1000 1200\n1000 1000 1200\n5000 1000 1200\n";
    await expect(verifyText("posit14.add.rne.txt", lines)).rejects.toThrow(/line 3: "5000" is too wide/);
  });

  test.each(["", "\n\n", "# nothing\n", gzipSync("")])("an empty input is vacuous", async (content) => {
    expect(await verifyText(NAME, content)).toMatchObject({ verdict: "vacuous", cases: 0 });
  });
});

describe("names", () => {
  const TINY = "0400 3BFF 0400";

  test.each([
    ["f16_mul.txt", `${TINY} 03`, {}],
    ["dir.x/FP16.MUL.RTZ.TXT", "0400 3BFF 03FF 03", {}],
    ["binary16.mul.rtz.txt", `${TINY} 03`, { context: { rounding: "rne" } }],
    ["binary32.to-binary16.rne.before.txt", "387FFFFF 0400 03", {}],
    ["binary32.to-binary16.rne.txt", "387FFFFF 0400 01", {}],
    ["float32.to-float8_e4m3fn.rne.sat.csv", "7F800000,7E", {}],
    ["float8_e5m2_to_f16.txt", "3C 3C00", {}],
    ["run.17.log", RIGHT, { format: "f16", op: "add" }],
  ])("%s", async (name, line, options) => {
    expect(await verifyText(name, line, options)).toMatchObject({ verdict: "tested", cases: 1 });
  });

  test.each([
    ["run.17.log", /nothing says which operation/],
    ["binray16.add.rne.txt", /Did you mean binary16/],
    ["binary16.add.rnee.txt", /Unknown rounding mode "rnee"/],
    ["posit16.add.rtz.txt", /posit16 has no rounding mode "rtz"/],
    ["posit16.add.rne.txt", /no flags/],
  ])("%s is refused", async (name, cause) => {
    await expect(verifyText(name, RIGHT)).rejects.toThrow(cause);
  });
});

describe("what counts as a match", () => {
  test.each([
    ["f16_add", "3C00 3C00 4000 01", {}, 2],
    ["f16_add", "3C00 3C00 4000 01", { ignoreFlags: true }, 0],
    ["f16_add", "7C00 FC00 7E01 10", {}, 0],
    ["f16_add", "7C00 FC00 7E01 10", { nan: "bits" }, 2],
    ["f16_add", "7C00 FC00 7E00 10", { nan: "bits", context: { convention: "riscv" } }, 0],
    ["f16_add", "7C00 FC00 7D00 10", {}, 2],
    ["f16_add", "7C00 FC00 7D00 10", { nan: "any" }, 0],
    ["f16_add", "7C00 FC00 NaN 10", { nan: "bits" }, 0],
    ["f16_add", "7C00 7C00 NaN 00", {}, 2],
    ["f16_to_i32", "7C00 7FFFFFFF 10", {}, 0],
    ["f16_to_i32", "7C00 7FFFFFFF 10", { exactInvalidIntegers: true }, 2],
    ["f16_to_i32", "7E00 00000000 10", {}, 0],
    ["f16_to_i32", "7C00 00000000 10", {}, 2],
    ["f16_to_i32", "3C00 7FFFFFFF 00", {}, 2],
    ["f16_lt", "7E00 3C00 1 10", {}, 2],
  ])("%s %s %o", async (name, line, options, failures) => {
    // The first line goes through the tolerant reader and the second through the fast path.
    for (const result of await verifyAll(name, `${line}\n${line}\n`, { ...options, backend: "all" })) {
      expect(result).toMatchObject({ cases: 2, failures });
    }
  });

  test("failures are all counted and the first twenty listed, unless a limit is given", async () => {
    const lines = `${RIGHT}\n${WRONG}\n`.repeat(30);
    const counts = async (errors) => {
      const { cases, failures, counterexamples, skipped } = await verifyText(NAME, lines, { errors });
      return [cases, failures, counterexamples.length, skipped];
    };
    expect(await counts(undefined)).toEqual([60, 30, 20, 0]);
    expect(await counts(0)).toEqual([60, 30, 30, 0]);
    expect(await counts(3)).toEqual([6, 3, 3, 0]);
  });

  test.each(["e2m1fn", "posit5", "posit14", "e8m19-ieee", "f32", "e9m31-ieee", "extF80", "e19m236-ieee"])(
    "a wrong bit in any digit of %s is found at its line",
    async (format) => {
      const operation = operationOf({ format, op: "mul" });
      const options = { level: 1, count: 4000, seed: 1, operandsOnly: false };
      const lines = [...generate(operation, contextOf(), options)].join("").split("\n");
      const planted = Array.from(
        { length: (operation.result.width + 3) >> 2 },
        (_, digit) => 3999 - 61 * digit,
      );
      planted.forEach((row, digit) => {
        const cells = lines[row].split(" ");
        cells[2] = (BigInt(`0x${cells[2]}`) ^ (1n << BigInt(4 * digit)))
          .toString(16)
          .padStart(cells[2].length, "0");
        lines[row] = cells.join(" ");
      });
      const result = await verifyText(
        "-",
        lines.join("\n"),
        { format, op: "mul", nan: "bits", errors: 0 },
        50_000,
      );
      expect(result.cases).toBe(4000);
      expect(failingLines(result)).toEqual(planted.map((row) => row + 1).reverse());
    },
  );

  test("NaN by name is no pattern for one-digit words", async () => {
    const lines = "7F NaN\n7F NaN\n";
    expect(await verifyText("e5m2.to-e2m1-ieee.rne.txt", lines)).toMatchObject({ cases: 2, failures: 0 });
  });

  test("a backend that lacks the operation checks nothing", async () => {
    expect(await verifyText(NAME, CLEAN, { backend: "table" })).toMatchObject({
      verdict: "vacuous",
      skipReasons: { "not implemented by table": 4 },
    });
  });

  test("a wrong backend is blamed, and the file is not", async () => {
    const apply = () => ({ word: 0x4000n, flags: 0 });
    registerBackend({
      name: "constant",
      supports: () => true,
      cost: () => ({ setupNs: 1e12, operationNs: 1e12, bytes: 0 }),
      kernel: (operation) => ({ apply, batch: batchFromScalar(operation, apply), declined: () => 0 }),
    });
    const { counterexamples } = await verifyText(NAME, CLEAN, { backend: "constant" });
    const blamed = counterexamples.map(({ line, got, note }) => [line, got, /constant backend/.test(note)]);
    expect(blamed).toEqual([
      [1, "4000", true],
      [3, "3C00", false],
      [4, "4000", true],
    ]);
  });
});
