import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { folderWith } from "../support/index.js";
import { built, jobsModule, runIn, sourceIn, untimed } from "./support.js";

const CHUNK = 65_536;
const CASES = 8 * CHUNK;
const PATIENCE = { timeout: 60_000 };

/** Eight chunks with failures in each. `atChunk` runs as each chunk begins, with its number as `chunk`. */
function folderFor(atChunk) {
  const preamble = `import fs from "node:fs";
    const here = (name) => new URL(name, import.meta.url);
    const sleep = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
    function visit(x) { if (x % ${CHUNK} === 0) { const chunk = x / ${CHUNK}; ${atChunk} } return x % 50000 !== 7; }`;
  const theorems = `[{ name: "long", forall: { x: int(0, ${CASES - 1}) }, holds: ({ x }) => visit(x) }]`;
  return folderWith({ "jobs.mjs": jobsModule(theorems, preamble) });
}

function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync(`/proc/${pid}`) || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

test("a worker that is killed costs a retry, and the result is that of an undisturbed run", async () => {
  const folder = folderFor(`if (chunk === 3 && fs.existsSync(here("doom"))) {
    fs.rmSync(here("doom"));
    process.kill(process.pid, "SIGKILL");
  }`);
  const undisturbed = await runIn(folder);
  writeFileSync(join(folder, "doom"), "");
  const disturbed = await runIn(folder, { jobs: 2 });
  expect(existsSync(join(folder, "doom"))).toBe(false);
  expect(undisturbed.results[0]).toMatchObject({ cases: CASES, failures: 11 });
  expect(untimed(disturbed.results)).toEqual(untimed(undisturbed.results));
});

test("a chunk that kills every worker, or never returns, is undecided, and the other claims go on", async () => {
  const theorems = `[
    { name: "dies", forall: { x: int(0, ${2 * CHUNK - 1}) }, holds: ({ x }) => x !== 5 || process.exit(9) },
    { name: "hangs", forall: { x: int(0, 9) }, holds: () => { Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0); } },
    { name: "holds", forall: { x: int(0, 9) }, holds: () => true },
  ]`;
  const folder = folderWith({ "jobs.mjs": jobsModule(theorems) });
  const only = (...claims) => ({ select: ({ claim }) => claims.includes(claim) });
  const [dies] = (await runIn(folder, only("dies"))).results;
  expect(dies).toMatchObject({
    verdict: "undecided",
    cases: CHUNK,
    reason: "the worker died (exit status 9)",
  });
  const [hangs, holds] = (await runIn(folder, { ...only("hangs", "holds"), timeoutSeconds: 0.5 })).results;
  expect(hangs).toMatchObject({ verdict: "undecided", reason: expect.stringContaining("timed out") });
  expect(holds.verdict).toBe("proved");
});

test.each(["SIGKILL", "SIGINT"])(
  "a run ended by %s resumes, with no case lost or counted twice",
  async (signal) => {
    const folder = folderFor(`fs.appendFileSync(here("log"), chunk + "\\n");
    if (fs.existsSync(here("slow"))) {
      if (chunk === 4) fs.writeFileSync(here("pid"), String(process.pid));
      sleep(chunk === 4 ? Infinity : 250);
    }`);
    const cacheFolder = join(folder, "cache");
    const undisturbed = await runIn(folder);
    writeFileSync(join(folder, "slow"), "");
    const program = `const { run } = await import("${built("checker/run/run.js")}");
    await run(${JSON.stringify(sourceIn(folder))}, ${JSON.stringify({ jobs: 1, cacheFolder })});`;
    const first = spawn(process.execPath, ["--input-type=module", "-e", program], { stdio: "ignore" });
    const workerId = () => Number(readFileSync(join(folder, "pid"), "utf8"));
    await vi.waitFor(() => expect(workerId()).toBeGreaterThan(0), PATIENCE);
    first.kill(signal);
    await once(first, "exit");
    // The worker is stuck in the claim, and must not outlive its run.
    await vi.waitFor(() => expect(isAlive(workerId())).toBe(false), PATIENCE);

    const checkpoints = join(cacheFolder, "checkpoints");
    const checkpoint = join(checkpoints, readdirSync(checkpoints)[0]);
    const saved = readFileSync(checkpoint, "utf8");
    // Entries that are written twice, or torn, must do no harm.
    appendFileSync(checkpoint, saved + saved.slice(0, 100));
    for (const name of ["slow", "log"]) rmSync(join(folder, name));
    const onResume = vi.fn();
    const resumed = await runIn(folder, { cacheFolder, onResume });
    expect(untimed(resumed.results)).toEqual(untimed(undisturbed.results));
    expect(readFileSync(join(folder, "log"), "utf8")).toBe("4\n5\n6\n7\n");
    expect(onResume).toHaveBeenCalledWith(expect.objectContaining({ claim: "long" }), 4 * CHUNK);
    expect(readdirSync(checkpoints)).toEqual([]);
  },
);

test("a worker that would run edited code ends the run instead", async () => {
  const folder = folderFor(`if (chunk === 1) {
    fs.appendFileSync(here("jobs.mjs"), "\\n// edited");
    process.exit(1);
  }`);
  await expect(runIn(folder)).rejects.toThrow("changed during the run");
});
