import { execFileSync, spawn } from "node:child_process";
import { realpathSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { editTracer } from "#dist/checker/changes/slice.js";
import { floatcheck, folderWith, MAIN } from "../support/index.js";

const KERNELS = `const STEP = 1;
const TABLE = new Uint8Array(4);
function fill() { TABLE[0] = 2; }
fill();
export function next(x) { return x + STEP; }
export default function twice(x) { return x * TABLE[0]; }`;

const FILES = {
  "kernels.mjs": KERNELS,
  "index.mjs": 'export * from "./kernels.mjs"; export { default as double } from "./kernels.mjs";',
  "claims.mjs": `import { int, theorem } from "floatcheck";
    import { next, double as times2 } from "./index.mjs";
    import * as all from "./kernels.mjs";
    const forall = { x: int(0, 2 ** 4) };
    export const grows = theorem({ name: "grows", statement: "", forall, holds: ({ x }) => next(x) > x });
    export const doubles = theorem({ name: "doubles", statement: "", forall, holds: ({ x }) => times2(x) === x + x });
    export const either = () => all;`,
};

test.each([
  ["a constant", "STEP = 1", "STEP = 2", ["grows", "either"]],
  ["a function", "x * TABLE[0]", "TABLE[0] * x", ["doubles", "either"]],
  ["code that runs at load", "TABLE[0] = 2", "TABLE[0] = 3", ["grows", "doubles", "either"]],
  ["a removed statement", "fill();", "", ["grows", "doubles", "either"]],
  ["a comment", "x + STEP;", "x + STEP; /* why */", []],
  ["an import that cannot be traced", "x + STEP", 'import("./" + x)', ["grows", "doubles", "either"]],
])("an edit to %s reaches the exports that depend on it", (_, from, to, reached) => {
  const folder = realpathSync(folderWith({ ...FILES, "kernels.mjs": KERNELS.replace(from, to) }));
  const files = [join(folder, "kernels.mjs")];
  const reaches = editTracer({ files, before: () => KERNELS });
  expect(
    ["grows", "doubles", "either"].filter((name) => reaches(join(folder, "claims.mjs"), name, files)),
  ).toEqual(reached);
});

test("--changed runs the claims that an edit reaches, and says which", () => {
  const cwd = folderWith(FILES);
  const git = (...words) =>
    execFileSync("git", ["-c", "user.name=t", "-c", "user.email=t@example.com", ...words], { cwd });
  const check = (...words) =>
    floatcheck(["check", "claims.mjs", "--jobs", "1", "--changed", ...words], { cwd });
  git("init", "-q");
  git("add", ".");
  git("commit", "-qm", "Start");
  writeFileSync(join(cwd, "kernels.mjs"), KERNELS.replace("STEP = 1", "STEP = 0"));
  const { status, results, stderr } = check("--json");
  expect([status, results.map(({ claim }) => claim)]).toEqual([1, ["grows"]]);
  expect(stderr).toContain("grows: kernels.mjs");
  git("commit", "-qam", "Break");
  expect(check()).toMatchObject({ status: 3, stdout: expect.stringContaining("No edit since HEAD") });
  expect(check("nowhere")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no revision nowhere"),
  });
});

test("--watch checks again on each save, and outlives one that does not parse", async () => {
  const cwd = folderWith(FILES);
  const watcher = spawn(process.execPath, [MAIN, "check", "claims.mjs", "--watch", "--jobs", "1"], { cwd });
  onTestFinished(() => watcher.kill());
  let output = "";
  for (const stream of [watcher.stdout, watcher.stderr]) stream.on("data", (text) => (output += text));
  const expectRun = async (text) => {
    await vi.waitFor(() => expect(output.includes("Watching") && output).toContain(text), {
      timeout: 60_000,
    });
    output = "";
  };
  await expectRun("2 proved");
  writeFileSync(join(cwd, "kernels.mjs"), "export const = ;");
  await expectRun("Cannot load");
  writeFileSync(join(cwd, "kernels.mjs"), KERNELS.replace("STEP = 1", "STEP = 0"));
  await expectRun("refuted: grows");
});
