import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { merge } from "#dist/checker/results/merge.js";
import { parseResults, readResults } from "#dist/checker/results/read.js";
import { resultsText } from "#dist/cli/render/text.js";
import { floatcheck, folderWith } from "../support/index.js";
import { jobsModule, runIn, untimed } from "./support.js";

const THEOREMS = `[
  { name: "holds", forall: { x: int(0, 999) }, holds: () => true },
  { name: "fails", forall: { x: int(0, 999) }, holds: ({ x }) => x % 150 !== 149 },
  { name: "sampled", forall: { x: bits(64) }, engine: "random", samples: 300, holds: ({ x }) => x < 2n ** 63n },
  { name: "rare", forall: { x: int(0, 999) }, given: ({ x }) => x === 999, holds: () => true },
  { name: "vacuous", forall: { x: int(0, 999) }, given: () => false, holds: () => true },
  { name: "edge", forall: { x: int(0, 999) }, expect: "refuted", holds: ({ x }) => x < 999 },
  { name: "leaning", forall: { x: int(0, 9) }, holds: () => true,
    uses: [theorem({ name: "lemma", statement: "", forall: { x: int(0, 999) }, holds: ({ x }) => x !== 500 })] },
]`;

let whole;
let shards;
let otherSeed;
let otherCode;

beforeAll(async () => {
  const folder = mkdtempSync(join(tmpdir(), "floatcheck-"));
  const shard = async (index, options) => {
    const text = JSON.stringify(await runIn(folder, { shard: { index, count: 3 }, ...options }));
    return { ...parseResults(text, "shard"), file: `${index}.json` };
  };
  writeFileSync(join(folder, "jobs.mjs"), jobsModule(THEOREMS));
  whole = (await runIn(folder)).results;
  shards = [await shard(1), await shard(2), await shard(3)];
  otherSeed = await shard(3, { seed: 2 });
  writeFileSync(join(folder, "jobs.mjs"), jobsModule(THEOREMS, "// edited"));
  otherCode = await shard(3);
  return () => rmSync(folder, { recursive: true });
});

const named = (results, name) => results.find(({ claim }) => claim === name);

test("the shards, in any order, merge to the result of the whole run", () => {
  expect(whole.map(({ verdict }) => verdict).join(" ")).toBe(
    "proved refuted refuted proved vacuous refuted undecided refuted",
  );
  expect(untimed(merge(shards.toReversed()))).toEqual(untimed(whole));
});

test("a shard runs its share, and claims no proof", () => {
  const shares = shards.map(({ results }) => named(results, "holds"));
  expect(shares.map(({ verdict, shard }) => `${verdict} ${shard}`)).toEqual([
    "tested 1/3",
    "tested 2/3",
    "tested 3/3",
  ]);
  expect(shares.reduce((sum, { cases }) => sum + cases, 0)).toBe(1000);
});

test.each([
  ["a missing shard", () => [], "shard 3/3 is missing"],
  ["a shard given twice", () => [shards[2], shards[0]], "shard 1/3 is given twice"],
  ["a shard with other options", () => [otherSeed], "3.json comes from other options"],
  ["a shard of other code", () => [otherCode], "3.json comes from other code"],
  [
    "a shard of another version",
    () => [{ ...shards[2], shard: { ...shards[2].shard, version: "9" } }],
    "another version",
  ],
  [
    "a shard that lacks a chunk",
    () => [{ ...shards[2], shard: { ...shards[2].shard, goals: [] } }],
    "were not run",
  ],
])("%s leaves the claim undecided, and is named", (_, rest, reason) => {
  const merged = merge([shards[0], shards[1], ...rest()]);
  expect(named(merged, "holds")).toMatchObject({
    verdict: "undecided",
    reason: expect.stringContaining(reason),
  });
  expect(named(merged, "fails").verdict).toBe("refuted");
});

test("the solver's cases are shared out too", async () => {
  const splits = "[{ on: ({ s }) => s, cases: [0, 1, 2, 3, 4, 5, 6] }]";
  const folder = folderWith({
    "jobs.mjs": jobsModule(`[{ name: "shift", engine: "smt", forall: { x: int(0, 2 ** 32 - 1), s: int(0, 7) },
      splits: ${splits}, holds: ({ x, s }) => (x >>> s) << s >>> 0 <= x }]`),
  });
  const half = async (index) => ({ ...(await runIn(folder, { shard: { index, count: 2 } })), file: "half" });
  const halves = [await half(1), await half(2)];
  expect(halves.map(({ results }) => results[0].verdict)).toEqual(["tested", "tested"]);
  expect(merge(halves)[0].verdict).toBe("proved");
  expect(merge([halves[0]])[0].verdict).toBe("undecided");
});

test("a share without its record does not pass for a whole run", () => {
  expect(named(merge([{ ...shards[0], shard: undefined }]), "holds").verdict).toBe("undecided");
});

test("merge reads files and sets the exit status", () => {
  const cwd = folderWith(Object.fromEntries(shards.map((shard) => [shard.file, JSON.stringify(shard)])));
  const { status, results } = floatcheck(["merge", "1.json", "2.json", "3.json", "--json"], { cwd });
  expect([status, untimed(results)]).toEqual([1, untimed(whole)]);
  expect(floatcheck(["merge", "4.json"], { cwd })).toMatchObject({
    status: 2,
    stderr: "floatcheck: Cannot read 4.json: there is no such file.\n",
  });
});

describe("the results reader", () => {
  test.each([
    ["", "is empty"],
    ['{\n"schema": 1,\n"results": [}', "line 3: this is not JSON"],
    [
      '{\n"schema": 1,\n"results": [],\n"seconds": NaN,\n"more": "text that follows it"}',
      "line 4: this is not JSON",
    ],
    ['{ "schema": 2, "results": [] }', "has schema 2"],
    ['{ "schema": 1, "results": [{ "claim": "x", "verdict": "true" }] }', "at results[0].verdict"],
    [`${"[".repeat(100_000)}${"]".repeat(100_000)}`, "nests deeper than 64"],
  ])("refuses bad input and says where: %#", (text, message) => {
    expect(() => parseResults(text, "r.json")).toThrow(message);
  });

  test("refuses a shard whose evidence was altered", () => {
    expect(() =>
      parseResults(JSON.stringify(shards[0]).replace(/"planned":\d+/, '"planned":9'), "r.json"),
    ).toThrow("damaged");
  });

  test("reads what PowerShell and Notepad write", () => {
    const text = `\ufeff${JSON.stringify({ schema: 1, results: whole }, null, 1).replaceAll("\n", "\r\n")}`;
    const folder = folderWith({ "8.json": text, "16.json": Buffer.from(text, "utf16le") });
    for (const name of ["8.json", "16.json"]) expect(readResults(join(folder, name)).results).toEqual(whole);
  });

  test("gives results that merge and print, or a usage error, whatever is done to a file", () => {
    const pathsIn = (value) =>
      typeof value === "object"
        ? Object.keys(value).flatMap((key) => [[key], ...pathsIn(value[key]).map((path) => [key, ...path])])
        : [];
    const text = JSON.stringify(shards[0]);
    const replaced = fc
      .tuple(fc.constantFrom(...pathsIn(JSON.parse(text))), fc.jsonValue())
      .map(([path, value]) => {
        const copy = JSON.parse(text);
        path.slice(0, -1).reduce((owner, key) => owner[key], copy)[path.at(-1)] = value;
        return JSON.stringify(copy);
      });
    const spliced = fc
      .tuple(fc.nat(text.length), fc.nat(9), fc.string({ unit: "binary" }))
      .map(([at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut));
    const outcomes = new Set();
    const survives = (damaged) => {
      try {
        const read = parseResults(damaged, "r.json");
        resultsText([...read.results, ...merge([{ ...read, file: "r.json" }, shards[1]])], 80);
        outcomes.add("read");
      } catch (error) {
        outcomes.add(error.name);
      }
    };
    fc.assert(fc.property(fc.oneof(replaced, spliced, fc.json()), survives), { seed: 1, numRuns: 400 });
    expect([...outcomes].sort()).toEqual(["UsageError", "read"]);
  });
});
