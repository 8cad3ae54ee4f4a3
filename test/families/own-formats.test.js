import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { defineFormat } from "#dist/api/formats.js";
import { formatNamed } from "#dist/spec/formats.js";
import { floatcheck, folderWith } from "../support/index.js";
import { evaluate, rounded } from "./support.js";

const PALETTE = '{ "values": [-1, 0, "1/3", 2] }';

function fileOf(content, name = "format.json", others = {}) {
  return join(folderWith({ [name]: content, ...others }), name);
}

test("the paper's palette takes 1/2 to code 2, whichever way the file is saved", () => {
  for (const content of [PALETTE, `\ufeff${PALETTE}\r\n`, Buffer.from(`\ufeff${PALETTE}`, "utf16le")]) {
    expect(rounded(fileOf(content), "1/2")).toMatch(/^0\.3333/);
  }
});

test("a threshold is measured away from zero", () => {
  const format = fileOf('{ "values": [-3, 0, 3, NaN], "threshold": "1/3" }');
  expect([-1, -0.9, 0.9, 1].map((x) => rounded(format, x))).toEqual(["-3", "0", "0", "3"]);
});

test("a binary definition is the built-in format of that layout", () => {
  expect(formatNamed(fileOf('{ "exponentBits": 4, "fractionBits": 3, "policy": "fn" }'))).toBe(
    formatNamed("e4m3fn"),
  );
});

test("a block finds its element's file beside its own", () => {
  const format = fileOf('{ "lanes": 2, "element": "p.json", "scale": { "values": [1, 4] } }', "b.json", {
    "p.json": PALETTE,
  });
  expect(evaluate(format, "quantize", [8, -3])).toBe("4 * [2 -1]");
});

test("a TypeScript file may import others, and its name changes when they do", () => {
  const source = `import { step } from "./step.ts";
    export default { width: 2, decode: (code: number) => code * step, round: (gap) => gap.above };`;
  const [one, two] = [1, 2].map((step) =>
    fileOf(source, "f.ts", { "step.ts": `export const step = ${step};` }),
  );
  expect([one, two].map((format) => rounded(format, 0.1))).toEqual(["1", "2"]);
  expect(formatNamed(one).name.split("@")[1]).not.toBe(formatNamed(two).name.split("@")[1]);
  expect(formatNamed(formatNamed(one).name)).toBe(formatNamed(one));
});

test.each([
  ['{\n"values": [1, 2]\n"ties": "up"}', /format\.json, line 3: this is not JSON/],
  ["[1, 2]", /a format is an object with "values"/],
  ['{ "values": [1, null] }', /values\[1\]: expected a number/],
  ['{ "values": [1, "two"] }', /values\[1\]: "two" is not a number/],
  ['{ "values": [1, 2, 3] }', /format\.json.* lists 3 values/],
  ['{ "values": [1, 2], "tie": "up" }', /Unrecognized key: "tie"/],
  ['{ "values": [1, 2], "ties": "up", "threshold": 0.5 }', /only one of/],
  ['{ "values": [1, 2], "threshold": 2 }', /threshold: 2 is not a fraction from 0 to 1/],
  ['{ "exponentBits": 1, "fractionBits": 3 }', /format\.json: No binary format/],
  ['{ "lanes": 4, "element": "format.json", "scale": "e8m0" }', /in terms of itself/],
  ['{ "lanes": 4, "element": "gone.json", "scale": "e8m0" }', /element: Cannot find the format file/],
])("%j is refused with its place", (content, message) => {
  expect(() => formatNamed(fileOf(content))).toThrow(
    expect.objectContaining({ name: "InputError", message: expect.stringMatching(message) }),
  );
});

test.each([
  ["export const values = [];", /no default export/],
  ["\nexport default {{", /f\.ts:2: /],
  ["export default { width: 1, decode: () => undefined };", /decode\(0\): "undefined" is neither/],
  [
    "export default { values: [0, 1], round: () => true };",
    /returned the boolean true, and not a code from 0 to 1/,
  ],
])("the module %j is refused with its place", (content, message) => {
  expect(() => rounded(fileOf(content, "f.ts"), 0.5)).toThrow(message);
});

test("a format defined in code is known by its name, which must be free", () => {
  defineFormat("Halves", { values: [0, 0.5, 1, 1.5] });
  expect(evaluate("halves", "add", [0.5, 1.5])).toBe("1.5");
  expect(() => defineFormat("halves", { values: [0, 1] })).toThrow(/already names/);
  expect(() => defineFormat("fp16", { values: [0, 1] })).toThrow(/already names the format binary16/);
});

test("check refutes a rule that is not monotone, although the file passed before its edit", () => {
  const withRule = (rule) => `export default { values: [0, 1], round: ({ num, den }) => Number(${rule}) };`;
  const cwd = folderWith({ "f.ts": withRule("2n * num > den") });
  const check = () =>
    floatcheck(["check", "grid-monotonicity", "--format", "f.ts", "--jobs", "1", "--json"], { cwd });
  expect(check().results).toMatchObject([{ verdict: "proved" }]);
  writeFileSync(join(cwd, "f.ts"), withRule("2n * num < den"));
  expect(check()).toMatchObject({ status: 1, results: [{ verdict: "refuted" }] });
});
