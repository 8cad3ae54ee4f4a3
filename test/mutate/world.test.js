import { realpathSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Atlas } from "#dist/checker/mutate/atlas.js";
import { Library } from "#dist/checker/mutate/library.js";
import { mutantsOf } from "#dist/checker/mutate/mutants.js";
import { finish, World } from "#dist/checker/mutate/world.js";
import { folderWith } from "../support/index.js";

function loader(files) {
  const folder = realpathSync(folderWith(files));
  const library = new Library([]);
  return (name) => finish(new World(library).import(join(folder, name)));
}

test("every form of import and export means what it does to Node", async () => {
  const load = loader({
    "main.ts": `
      import one, * as all from "./parts.js";
      import { two as deux } from "./parts";
      import legacy, { five } from "./legacy.cjs";
      import data from "./data.json" with { type: "json" };
      import { basename } from "node:path";
      export * from "./parts.js";
      export { default as first } from "./parts.js";
      export * as nested from "./parts.js";
      const late: { four: number } = await import("./late.mjs");
      export default [one(), deux, all.three, late.four, five, legacy.six, data.seven, basename(import.meta.url)];`,
    "parts.ts":
      "export default function () { return 1 }\nexport const { two, rest: [three] } = { two: 2, rest: [3] }",
    "late.mjs": "const n = 4\nexport { n as four }",
    "legacy.cjs": 'module.exports = { five: 5, six: 2 * require("./parts.ts").three };',
    "data.json": '{ "seven": 7 }',
  });
  const main = await load("main.ts");
  expect(main.default).toEqual([1, 2, 3, 4, 5, 6, 7, "main.ts"]);
  expect([main.two, main.first(), main.nested.three]).toEqual([2, 1, 3]);
});

test("exported variables and cycles stay live, and each world starts afresh", async () => {
  const load = loader({
    "a.mjs":
      'import { count, bump } from "./b.mjs"; export const STEP = 2; export const next = () => (bump(), count);',
    "b.mjs":
      'import { STEP } from "./a.mjs"; export let count = 0; export function bump() { count += STEP; }',
  });
  const first = await load("a.mjs");
  expect([first.next(), first.next()]).toEqual([2, 4]);
  expect((await load("a.mjs")).next()).toBe(2);
});

test("faults are planted in what computes, and not in types, names, messages or claims", () => {
  const source = `
    type Bit = 0 | 1;
    const table = { 7: "a" + name };
    theorem({ holds: () => 1 < 2 });
    function check(x) { throw new Error(x + 1); }
    function jam(x, n, sticky) { carry++; return (x >> n) | sticky; }`;
  const file = join(folderWith({ "f.ts": source }), "f.ts");
  expect(mutantsOf(file, []).map(({ kind, replacement }) => `${kind}: ${replacement}`)).toEqual([
    "dropped step: ",
    "operator: (x >> n) & sticky",
    "dropped term: (x >> n)",
    "operator: x << n",
    "shift count: (n + 1)",
  ]);
  expect(mutantsOf(file, ["jam"])).toEqual([]);
});

test("a constant meets the claims that run its readers before cheaper ones", () => {
  const source = `
    const BITS = 8;
    const MASK = mask(BITS);
    function other(x) { return x; }
    function low(x) { return and(x, MASK); }`;
  const file = join(folderWith({ "f.ts": source }), "f.ts");
  const [mutant] = mutantsOf(file, []);
  const places = [mutant.site, source.indexOf("function other"), source.indexOf("function low")];
  const atlas = new Atlas();
  atlas.record([{ claim: "other" }, { claim: "low" }], {
    probes: places.map((place) => `${file}#${place}`),
    claims: [1, 2].map((probe) => ({ cases: 1, seconds: probe, reached: [probe] })),
    onLoad: [0],
    files: [file],
    shapes: {},
  });
  const order = (each) => atlas.orderFor(each).reaching.map(({ recipe }) => recipe.claim);
  expect(order(mutant)).toEqual(["low", "other"]);
  expect(order({ ...mutant, readers: [] })).toEqual(["other", "low"]);
});

test("a claim that runs none of the file is still tried if its batch built something there", () => {
  const file = join(folderWith({ "f.ts": "function build() { return { flag: true }; }" }), "f.ts");
  const [mutant] = mutantsOf(file, []);
  const atlas = new Atlas();
  const record = (names, reached) =>
    atlas.record(
      names.map((claim) => ({ claim })),
      {
        probes: [`${file}#${mutant.site}`],
        claims: names.map((name, i) => ({ cases: 1, seconds: i, reached: reached[name] ?? [] })),
        onLoad: [],
        files: [file],
        shapes: {},
      },
    );
  record([..."abcdefghijkl"], {});
  record(["builder", "cheap", "reader"], { builder: [0] });
  const nearby = atlas.orderFor(mutant).nearby.map(({ recipe }) => recipe.claim);
  expect(nearby).toContain("reader");
  expect(nearby).not.toContain("l");
});
