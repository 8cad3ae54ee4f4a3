import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { verifyFiles } from "#dist/refinements/vectors/verify.js";
import { folderWith } from "../support/index.js";
import { failingLines, OPTIONS, verifyText } from "./support.js";

describe("FPgen", () => {
  const HEADING = "Floating point tests: Examples\n---------\n\n";

  test.each([
    ["b32+ =0 x +1.000000P0 +1.400000P0 -> +1.200000P1 ", "tested"],
    ["b32+ =0 +1.000000P0 +1.400000P0 -> +1.200001P1", "refuted"],
    ["b32+ > +1.000000P0 +0.000001P-126 -> +1.000001P0 x", "tested"],
    ["b32+ > +1.000000P0 +0.000001P-126 -> +1.000001P0", "refuted"],
    ["b32* =0 +0.7FFFFFP-126 +1.000001P0 -> +1.000000P-126 xu", "tested"],
    ["b32* =0 +0.7FFFFFP-126 +1.000001P0 -> +1.000000P-126 xw", "tested"],
    ["b32V =0 -Inf -> Q i", "tested"],
    ["b32V =0 -Inf -> S i", "refuted"],
    ["b32b64cff =0 -1.400000P3 -> -1.8000000000000P3", "tested"],
    ["b32?0 =0 -Zero -> 0x1", "tested"],
    ["b64S =0 +1.0000000000000P0 -3 -> +1.0000000000000P-3", "tested"],
    ["d64+ =0 +150e-2 +1e0 -> +250e-2", "tested"],
    ["d64+ =0 +150e-2 +1e0 -> +25e-1", "refuted"],
    ["d64- =0 DPD_2238000000000001 +inf -> -inf", "tested"],
  ])("%s is %s", async (record, verdict) => {
    expect(await verifyText("-", HEADING + record)).toMatchObject({ verdict, cases: 1 });
  });

  test("skips are counted by reason", async () => {
    const records = [
      "b32V =0 i -Inf -> # i",
      "b32V =0 i S -> # i",
      "b32* =0 o +1.000000P127 +1.000000P1 -> +1.000000P-64 o",
      "b32L =0 +Inf -> +Inf",
    ];
    expect(await verifyText("a.fptest", records.join("\n"))).toMatchObject({
      verdict: "vacuous",
      skipped: 4,
      skipReasons: {
        "a trap leaves no result": 2,
        "a trapped overflow or underflow scales the result": 1,
        "operation L is not checked": 1,
      },
    });
  });

  test.each([
    ["b32+ =0 +Zero +Zero ->", /cut/],
    ["b32+ =0 +Zero -> +Zero", /found 1 operands, but add takes 2/],
    ["b32+ =1 +Zero +Zero -> +Zero", /not a rounding mode/],
    ["b32! =0 +Zero -> +Zero", /not an FPgen operation/],
    ["b32V =0 +1.800000P0 -> +Zero", /not a value of binary32/],
    ["b32V =0 +1.000000P128 -> +Zero", /not a value of binary32/],
    ["d64V =0 +1e999 -> +0e0", /not a value of decimal64/],
    ["b32V =0 +Zero -> +Zero q", /not a set of the flags/],
    ["32V =0 +Zero -> +Zero", /not a record/],
  ])("%s is refused", async (record, cause) => {
    await expect(verifyText("a.fptest", HEADING + record)).rejects.toThrow(
      new RegExp(`line 4: .*${cause.source}`),
    );
  });
});

describe("decTest", () => {
  const SETTINGS =
    "Precision: 16\nrounding: half_even -- why\nmaxExponent: 384\nminexponent: -383\nclamp: 1\n";

  test.each([
    ["t1 add '1.50' \"1\" -> 2.50 -- why", "tested"],
    ["t1 add 1.50 1 -> 2.5", "refuted"],
    ["t1 DIVIDE 1 3 -> 0.3333333333333333 Inexact Rounded", "tested"],
    ["t1 divide 1 3 -> 0.3333333333333333 Rounded", "refuted"],
    ["t1 add -sNaN7 1 -> -NaN7 Invalid_operation", "tested"],
    ["t1 add -sNaN7 1 -> -NaN8 Invalid_operation", "refuted"],
    ["t1 apply 1 -> #2238000000000001", "tested"],
    ["t1 apply 999 -> #22380000000003ff", "refuted"],
    ["t1 apply #22380000000003ff -> 999", "tested"],
    ["t1 apply 9E+384 -> 64#9E+384 Clamped", "tested"],
    ["t1 toSci '--1' -> NaN Conversion_syntax", "tested"],
    ["t1 toSci '1''' -> NaN Conversion_syntax", "tested"],
    ["rounding: up\nt1 squareroot 2 -> 1.414213562373095 Inexact", "tested"],
  ])("%s is %s", async (line, verdict) => {
    expect(await verifyText("-", SETTINGS + line)).toMatchObject({ verdict, cases: 1 });
  });

  test("skips are counted by reason", async () => {
    const lines =
      "t1 add # 1 -> NaN\nt2 xor 1 1 -> 0\nprecision: 999999999\nt3 divide 1 3 -> 0\nextended: 0\nt4 abs 1 -> 1";
    expect(Object.keys((await verifyText("a.decTest", SETTINGS + lines)).skipReasons)).toEqual([
      "null operand",
      "operation xor is not checked",
      "precision above 10000 digits",
      "subset arithmetic, which is not IEEE 754's",
    ]);
  });

  test.each([
    ["t1 add 1 1", /cut/],
    ["t1 add 1 '1 -> 2", /closing quote/],
    ["t1 add 1 one -> 2", /"one" is not a decimal number/],
    ["t1 add 1 1 -> 2 Inexa", /not a decTest condition/],
    ["t1 add 1 -> 2", /add takes 2/],
    ["precision: 0", /from 1 to/],
    ["precison: 9", /Did you mean precision/],
    ["dectest: ../other", /same folder/],
  ])("%s is refused", async (line, cause) => {
    await expect(verifyText("a.decTest", SETTINGS + line)).rejects.toThrow(
      new RegExp(`line 6: .*${cause.source}`),
    );
  });

  const runFirst = (files) => verifyFiles([join(folderWith(files), Object.keys(files)[0])], OPTIONS);

  test("a file runs others, once each", async () => {
    const { results } = await runFirst({
      "all.decTest": "dectest: some\ndectest: leaf\n",
      "Some.decTest": "dectest: leaf\n",
      "leaf.decTest": `${SETTINGS}t1 abs -1 -> -1\n`,
    });
    expect(results).toMatchObject([{ file: expect.stringMatching(/leaf/), verdict: "refuted" }]);
  });

  test.each([
    [{ "a.decTest": "\ndectest: b" }, /line 2: b.decTest is not in/],
    [{ "a.decTest": "dectest: b", "b.decTest": "dectest: a" }, /runs itself/],
    [
      Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`f${i}.decTest`, `dectest: f${i + 1}`])),
      /more than 16 deep/,
    ],
  ])("a missing file, a cycle or deep nesting is refused", async (files, cause) => {
    expect((await runFirst(files)).troubles).toEqual([expect.stringMatching(cause)]);
  });
});

describe("tables", () => {
  test("each row names its own operation", async () => {
    const rows = [
      "note,format,op,rounding,operands,result",
      '"a, b",f16,add,rup,3C00 0001,3C01',
      ",posit8,sqrt,,40,41",
    ];
    const result = await verifyText("-", rows.join("\r\n"));
    expect([result.cases, failingLines(result)]).toEqual([2, [3]]);
  });

  test("a table of values checks decoding", async () => {
    const result = await verifyText(
      "Binary4p2sf.csv",
      "codepoint,value\n0x07,0x1.8p+1\n0x08,NaN\n0x0f,3\n0x00,-0\n",
    );
    expect([result.cases, failingLines(result)]).toEqual([4, [4, 5]]);
  });
});
