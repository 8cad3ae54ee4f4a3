import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { floatcheck, hasVectors, VECTORS } from "../support/index.js";
import { failingLines, verifyText } from "./support.js";

const FAULTS = {
  "posit14.fma.rne.txt.gz": [156, 230, 321],
  "posit32.add.rne.txt.gz": [22, 251, 346],
  "posit32.div.rne.txt.gz": [93, 285, 470],
  "posit32.fma.rne.txt.gz": [43, 107, 215],
  "posit32.mul.rne.txt.gz": [143, 271, 300],
};

describe.skipIf(!hasVectors)("the reference vectors, on every backend", () => {
  let results;
  beforeAll(() => {
    ({ results } = floatcheck(["verify", VECTORS, "--backend", "all", "--json"]));
  });
  const below = (folder) => results.filter(({ file }) => file.startsWith(join(VECTORS, folder)));
  const bySpec = (folder) => below(folder).filter(({ backend }) => backend === "reference");

  test("every file is read, and all but the faulty ones pass", () => {
    const files = readdirSync(VECTORS, { recursive: true }).filter((name) => /\.(gz|tsv)$/.test(name));
    expect(bySpec("").map(({ file }) => file)).toEqual(files.map((name) => join(VECTORS, name)).sort());
    expect(results.filter(({ verdict }) => verdict !== "tested")).toEqual(below("faulty"));
  });

  test("every line of a vector file is a case for every backend", () => {
    for (const { file, cases } of results.filter((result) => result.file.endsWith(".txt.gz"))) {
      expect(cases, file).toBe(gunzipSync(readFileSync(file)).toString().trim().split("\n").length);
    }
    expect([...new Set(results.map(({ backend }) => backend))]).toEqual(
      expect.arrayContaining(["reference", "table", "word", "two-word", "limb"]),
    );
  });

  test("each faulty file has exactly its three wrong lines", () => {
    expect(bySpec("faulty")).toHaveLength(5);
    for (const result of below("faulty")) {
      expect([result.failures, failingLines(result)]).toEqual([3, FAULTS[basename(result.file)]]);
    }
  });

  test("every FPgen record is checked or skipped for a reason", () => {
    const total = (count) => bySpec("public/fpgen").reduce((sum, result) => sum + (count(result) ?? 0), 0);
    expect(total(({ cases, skipped }) => cases + skipped)).toBe(130_471);
    expect(total(({ cases }) => cases)).toBe(121_920);
    const reason = "omits the invalid flag that a signalling NaN after a quiet one requires";
    expect(total(({ skipReasons }) => skipReasons?.[reason])).toBe(92);
  });

  test("decTest skips only null operands", () => {
    const reasons = bySpec("public/dectest").flatMap(({ skipReasons = {} }) => Object.keys(skipReasons));
    expect([...new Set(reasons)]).toEqual(["null operand"]);
  });

  test("each reported fault is refuted, and its right value accepted", async () => {
    const rows = readFileSync(join(VECTORS, "reported.tsv"), "utf8").trim().split("\n").slice(1);
    expect(rows.length).toBeGreaterThan(15);
    for (const [format, op, rounding, operands, reported, right, kind] of rows.map((row) =>
      row.split("\t"),
    )) {
      const verdictOn = async (result) =>
        (await verifyText(`${format}.${op}.${rounding}.txt`, `${operands} ${result}`)).verdict;
      expect([await verdictOn(reported), await verdictOn(right)], kind).toEqual([
        kind === "not a fault" ? "tested" : "refuted",
        "tested",
      ]);
    }
  });
});
