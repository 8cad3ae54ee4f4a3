import {
  cpSync,
  readdirSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { locationOf } from "#dist/checker/reflect.js";
import { footprintOf } from "#dist/checker/store/footprint.js";
import { seal, unseal } from "#dist/checker/store/sealed.js";
import { allBackends } from "#dist/impl/backends.js";
import { checkJobs } from "#dist/refinements/catalog.js";
import { folderWith, ROOT } from "../support/index.js";
import { jobsModule, runIn, sourceIn } from "./support.js";

const BELOW = `[{ name: "below", forall: { x: int(0, 9) }, holds: ({ x }) => x < LIMIT }]`;

function project(limit = "export const LIMIT = 10;") {
  const folder = folderWith({
    "jobs.mjs": jobsModule(BELOW, 'import { LIMIT } from "./helper.mjs";'),
    "helper.mjs": 'export * from "./limit.mjs";',
    "limit.mjs": limit,
  });
  const cacheFolder = join(folder, "cache");
  const check = async (options) => {
    const [{ verdict, cached = false }] = (await runIn(folder, { cacheFolder, ...options })).results;
    return [verdict, cached];
  };
  return { folder, cacheFolder, check };
}

test("a result stands until something that it reaches is edited", async () => {
  const { folder, check } = project();
  expect(await check()).toEqual(["proved", false]);
  writeFileSync(join(folder, "unrelated.mjs"), "");
  expect(await check()).toEqual(["proved", true]);
  writeFileSync(join(folder, "limit.mjs"), "export const LIMIT = 9;");
  expect(await check()).toEqual(["refuted", false]);
  expect(await check({ seed: 2 })).toEqual(["refuted", false]);
});

test("two runs can share a cache, and a damaged entry is ignored and replaced", async () => {
  const { cacheFolder, check } = project("export const LIMIT = 9;");
  expect((await Promise.all([check(), check()])).map(([verdict]) => verdict)).toEqual(["refuted", "refuted"]);
  const names = readdirSync(join(cacheFolder, "results"));
  expect(names).toHaveLength(1);
  const entry = join(cacheFolder, "results", names[0]);
  const text = readFileSync(entry, "utf8");
  writeFileSync(entry, text.replace('"refuted"', '"proved"'));
  expect(await check()).toEqual(["refuted", false]);
  expect(readFileSync(entry, "utf8")).toContain('"refuted"');
});

test("a stored value is believed only if it is whole, of this schema and under its own key", () => {
  const text = seal("key", { cases: 1 });
  expect(unseal("key", text)).toEqual({ cases: 1 });
  const refused = [
    unseal("other", text),
    unseal("key", text.slice(0, -1)),
    unseal("key", text.replace('"schema":1', '"schema":2')),
    unseal("key", "null"),
  ];
  expect(refused).toEqual([undefined, undefined, undefined, undefined]);
});

test("a cache that cannot be written does not stop a run", async () => {
  const { folder, check } = project();
  expect(await check({ cacheFolder: join(folder, "limit.mjs", "cache") })).toEqual(["proved", false]);
});

test("the verdict on code that reads a file is not kept", async () => {
  const { folder, check } = project(`import { readFileSync } from "node:fs";
    export const LIMIT = Number(readFileSync(new URL("limit.txt", import.meta.url), "utf8"));`);
  writeFileSync(join(folder, "limit.txt"), "10");
  expect(await check()).toEqual(["proved", false]);
  writeFileSync(join(folder, "limit.txt"), "9");
  expect(await check()).toEqual(["refuted", false]);
});

test("an edit to the checker invalidates every entry", async () => {
  const { folder, cacheFolder } = project();
  const copy = folderWith();
  cpSync(join(ROOT, "dist/checker"), join(copy, "dist/checker"), { recursive: true });
  cpSync(join(ROOT, "package.json"), join(copy, "package.json"));
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
  const { run } = await import(pathToFileURL(join(copy, "dist/checker/run/run.js")).href);
  const isCached = async () => (await run(sourceIn(folder), { jobs: 1, cacheFolder })).results[0].cached;
  await isCached();
  expect(await isCached()).toBe(true);
  const scan = join(copy, "dist/checker/engines/scan.js");
  writeFileSync(scan, `${readFileSync(scan, "utf8")}\n// edited`);
  expect(await isCached()).toBeUndefined();
});

test.each([
  ['const x = require("./" + name);', true],
  ["export const x = process.env.X;", true],
  ['import { execSync } from "child_process";', true],
  ['import { inspect } from "node:util"; export const y = Array.from("abc");', false],
])("%s is opaque: %s", (text, isOpaque) => {
  const file = join(folderWith({ "module.js": text }), "module.js");
  utimesSync(file, 0, 0);
  expect(footprintOf({ modules: [pathToFileURL(file).href] }).isOpaque).toBe(isOpaque);
});

test("a footprint follows TypeScript, CommonJS, JSON and packages", () => {
  const files = {
    "main.ts": 'import "./a.js"; import b from "./b"; export { c } from "c";',
    "a.ts": "",
    "b/index.js": 'module.exports = require("./table.json");',
    "b/table.json": "[]",
    "node_modules/c/package.json": '{ "exports": { "import": "./esm.mjs", "require": "./cjs.js" } }',
    "node_modules/c/esm.mjs": "",
    "node_modules/c/cjs.js": "",
  };
  const folder = realpathSync(folderWith(files));
  const reached = footprintOf({ modules: [pathToFileURL(join(folder, "main.ts")).href] }).files;
  const expected = Object.keys(files).filter((name) => !name.endsWith("package.json"));
  expect(reached.toSorted()).toEqual(expected.map((name) => join(folder, name)).sort());
});

test("a claim about one backend reaches its kernels and the spec, but not another's", async () => {
  const jobs = await checkJobs({ targets: ["sterbenz"], formats: ["binary32"], backends: ["word"] });
  const reached = footprintOf(jobs[0].reach).files.map((file) => relative(join(ROOT, "dist"), file));
  expect(reached).toEqual(expect.arrayContaining(["impl/word/backend.js", "spec/binary/quantize.js"]));
  expect(reached.filter((file) => /^impl\/(limb|posit)\//.test(file))).toEqual([]);
});

test("every kind of built-in obligation reaches the backends whose kernels it builds", async () => {
  const kindOf = ({ claim, backend, format }) =>
    [claim, backend, format?.replace(/\d+/g, "").slice(0, 3)].join();
  const jobs = new Map((await checkJobs({ targets: [] })).reverse().map((job) => [kindOf(job), job]));
  const backends = allBackends().map((backend) => ({
    file: locationOf(backend.kernel).file.replace(ROOT, join(ROOT, "dist/")).replace(/ts$/, "js"),
    kernel: vi.spyOn(backend, "kernel"),
  }));
  onTestFinished(() => vi.restoreAllMocks());
  const reached = [];
  for (const [kind, job] of jobs) {
    vi.clearAllMocks();
    await job.build();
    const { files } = footprintOf(job.reach);
    for (const { file, kernel } of backends) {
      if (kernel.mock.calls.length > 0) reached.push({ kind, file, isReached: files.includes(file) });
    }
  }
  expect(reached.length).toBeGreaterThan(50);
  expect(reached.filter(({ isReached }) => !isReached)).toEqual([]);
});
