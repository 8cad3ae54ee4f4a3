import { expect, test } from "vitest";
import { audit } from "#dist/api/audit.js";
import { formatNamed } from "#dist/spec/formats.js";
import { quantize, tiesAway } from "../../docs/examples/formats/mxfp4.js";
import { evaluate, outcome } from "./support.js";

const padded = (format, values) => [...values, ...Array(formatNamed(format).lanes - values.length).fill(0)];
const block = (format, values) => outcome(format, "quantize", padded(format, values)).word;

test.each([
  ["mxfp4", "quantize", [7.5, 2.5, -0.1], [], "1 * [6 2 -0 0"],
  ["mxfp4", "quantizeUp", [7.5, 2.5, -0.1], [], "2 * [4 1 -0 0"],
  ["mxfp4", "quantizeAt", [7.5, 2.5, -0.1], [0.5], "0.5 * [6 4 -0 0"],
  ["mxfp4", "quantize", [1, "inf"], [], "NaN * [0 0"],
  ["mxfp8-e4m3", "quantize", [1000], [], "2 * [448 0"],
  ["mxfp8-e5m2", "quantize", [65000], [], "1 * [57344 0"],
  ["mxfp6-e3m2", "quantize", [1], [], "0.0625 * [16 0"],
  ["mxfp6-e2m3", "quantize", [1], [], "0.25 * [4 0"],
  ["mxint8", "quantize", [3.999, -3.999], [], "2 * [1.984375 -2 0"],
  ["nvfp4", "quantize", [10, 1], [], "1.625 * [6 0.5 0"],
  ["nvfp4", "quantizeScaled", [10, 1], [0.25], "6.5 * [6 0.5 0"],
  ["nvfp4", "quantize", [1e-9], [], "0 * [0 0"],
])("%s %s of %j %j starts %s", (format, op, values, extra, start) => {
  expect(evaluate(format, op, [...padded(format, values), ...extra]).slice(0, start.length)).toBe(start);
});

test("a word holds the scale, then lane 0; a block of zeros has the least scale", () => {
  expect(block("mxfp4", [6, -1]).toString(16)).toBe(`7f7a${"0".repeat(30)}`);
  expect(block("mxfp4", [])).toBe(0n);
  expect(evaluate("mxfp4", "dequantize", [block("mxfp4", [48, -8]), 1n])).toBe("-8");
});

test("a dot product keeps a term that a running sum would lose", () => {
  const [a, b] = [1, -1].map((sign) => block("mxfp8-e5m2", [32768, 2 ** -16, sign * 32768]));
  expect(outcome("mxfp8-e5m2", "dot", [a, b])).toMatchObject({ word: BigInt(127 - 32) << 23n, flags: 0 });
  expect(evaluate("nvfp4", "dotScaled", [block("nvfp4", [6]), block("nvfp4", [12]), 0.5, 3])).toBe("108");
});

const audited = (quantizer, out = "bits") =>
  audit(quantizer, { format: "mxfp4", op: "quantize", out, samples: 300, seed: 1 });

const changed = (change) => (values) => ({ ...quantize(values), ...change(quantize(values), values) });
const isEmpty = (values) => values.every((x) => x === 0);
const valueOfCode = (code) => (code < 8 ? 1 : -1) * [0, 0.5, 1, 1.5, 2, 3, 4, 6][code % 8];

test.each([
  ["as codes", quantize, "bits"],
  [
    "with another scale for a block of zeros",
    changed(({ scale }, values) => ({ scale: isEmpty(values) ? 127 : scale })),
    "bits",
  ],
  [
    "as values",
    changed(({ scale, elements }) => ({ scale: 2 ** (scale - 127), elements: elements.map(valueOfCode) })),
    "number",
  ],
])("a right quantizer passes, %s", async (_, quantizer, out) => {
  expect(await audited(quantizer, out)).toMatchObject({ verdict: "tested", cases: 300 });
});

test.each([
  [tiesAway, /The scale is right\. Lane \d+/],
  [changed(({ scale }, values) => ({ scale: isEmpty(values) ? 255 : scale })), /The scale is NaN/],
  [changed(({ scale }) => ({ scale: scale + 1 })), /The scale is .*, and should be/],
  [
    changed(({ elements }) => ({ elements: elements.with(3, 16) })),
    /Lane 3 is 16, which is not a code of e2m1fn/,
  ],
])("a wrong quantizer is refuted, with the cause %#", async (quantizer, note) => {
  const { verdict, counterexamples } = await audited(quantizer);
  expect(verdict).toBe("refuted");
  expect(counterexamples[0].note).toMatch(note);
});
