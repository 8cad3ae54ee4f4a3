import { describe, expect, it } from "vitest";
import { seededRandom } from "#dist/checker/random.js";
import { limbCount, loadWord, storeWord } from "#dist/impl/batch.js";
import { positBackends } from "#dist/impl/posit/backend.js";
import { fusedDot } from "#dist/impl/posit/dot.js";
import { hardCases } from "#dist/refinements/cases/index.js";
import { contextOf } from "#dist/spec/core/context.js";
import { formatNamed } from "#dist/spec/formats.js";
import { ROUNDINGS } from "#dist/spec/numerics/rounding.js";
import { operationNamed } from "#dist/spec/operations.js";

const COUNT = 200;
const QUIRE = ["pToQ", "qNegate", "qAbs", "qAddP", "qSubP", "qAddQ", "qSubQ", "qMulAdd", "qMulSub", "qToP"];

/** Runs hard cases through each posit backend's batch call, and returns the names of those that took part. */
function expectAgreement(format, op, changes = {}) {
  const context = contextOf(changes);
  const operation = operationNamed(formatNamed(format), op);
  const draw = hardCases(operation);
  const random = seededRandom(1);
  const cases = Array.from({ length: COUNT }, () => draw(random));
  const operands = operation.operands.map((each, k) => {
    const array = new Uint32Array(COUNT * limbCount(each));
    for (const [i, words] of cases.entries()) storeWord(array, i, limbCount(each), words[k]);
    return array;
  });
  const limbs = limbCount(operation.result);
  const backends = positBackends.filter((backend) => backend.supports(operation, context));
  for (const backend of backends) {
    const results = new Uint32Array(COUNT * limbs).fill(0xdead);
    const flags = new Uint8Array(COUNT).fill(0xff);
    backend.kernel(operation, context).batch(operands, results, flags, COUNT);
    const wrong = cases.filter((words, i) => {
      const expected = operation.apply(words, context);
      return loadWord(results, i, limbs) !== expected.word || flags[i] !== expected.flags;
    });
    expect(wrong.slice(0, 2), `${backend.name} ${format} ${op}`).toEqual([]);
  }
  return backends.map(({ name }) => name);
}

describe("posit kernels equal the spec", () => {
  it.each([2, 3, 4, 5, 6, 9, 16, 17, 29, 31, 32, 33, 64, 257])(
    "in the arithmetic and quire of posit%i",
    (width) => {
      const expected = width <= 32 ? ["word", "bigint"] : ["bigint"];
      for (const op of ["add", "sub", "mul", "div", "sqrt", "fma"]) {
        expect(expectAgreement(`posit${width}`, op)).toEqual(expected);
      }
      for (const op of QUIRE) expect(expectAgreement(`posit${width}`, op)).toContain("bigint");
    },
  );

  it.each([
    ["posit32", "posit7", true],
    ["posit8", "posit32", true],
    ["posit64", "posit16", false],
    ["binary16", "posit32", true],
    ["binary32", "posit32", true],
    ["binary64", "posit32", true],
    ["e7m56-ieee", "posit16", true],
    ["e5m58-ieee", "posit32", false],
    ["e4m3fnuz", "posit8", false],
    ["binary128", "posit64", false],
    ["posit32", "binary32", true],
    ["posit32", "binary64", true],
    ["posit16", "bfloat16", true],
    ["posit3", "e4m27-ieee", true],
    ["posit32", "binary16", false],
    ["posit64", "e2m1fn", false],
  ])("from %s to %s", (from, to, hasWordKernel) => {
    for (const rounding of ROUNDINGS.filter((mode) => formatNamed(to).roundings.includes(mode))) {
      const names = expectAgreement(from, `to-${to}`, { rounding });
      expect(names).toEqual(hasWordKernel ? ["word", "bigint"] : ["bigint"]);
    }
  });
});

describe.each([7, 32, 70])("the fused dot product in posit%i", (width) => {
  const format = formatNamed(`posit${width}`);
  const run = (op, ...words) => operationNamed(format, op).apply(words, contextOf()).word;
  const packed = (words) => {
    const array = new Uint32Array(words.length * limbCount(format));
    for (const [i, word] of words.entries()) storeWord(array, i, limbCount(format), word);
    return array;
  };

  it("equals the spec's fold, with or without terms or a NaR among them", () => {
    const random = seededRandom(2);
    for (let length = 0; length < 30; length++) {
      const [a, b] = [0, 1].map(() => Array.from({ length }, () => random.bits(width)));
      if (length % 7 === 6) b[3] = 1n << BigInt(width - 1);
      const quire = a.reduce((sum, word, i) => run("qMulAdd", sum, word, b[i]), 0n);
      expect(fusedDot(format, packed(a), packed(b))).toBe(run("qToP", quire));
    }
  });
});
