// Times two audits of 2^32 inputs beside TestFloat's testsoftfloat. docs/auditing.md has the figures.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { program } from "commander";

const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const HALF = fileURLToPath(new URL("../../docs/examples/audit/half.js", import.meta.url));
const PEER_SECONDS = 10;
const SAMPLE_MS = 500;

const AUDITS = [
  { peer: "f32_to_f16", audit: ["--export", "toHalf", "--format", "binary32", "--op", "to-binary16"] },
  { peer: "f16_add", audit: ["--export", "add", "--format", "binary16", "--op", "add"] },
];

/** Its rate when it repeats its largest set of cases. It prints its count when it is told to end. */
async function peerRate(testsoftfloat, name) {
  const child = spawn(testsoftfloat, ["-forever", "-rnear_even", "-tininessafter", name], {
    stdio: ["ignore", "ignore", "pipe"],
    timeout: 1000 * PEER_SECONDS,
  });
  child.on("error", (error) => program.error(`Cannot run ${testsoftfloat}: ${error.code}`));
  const [, cases] = /(\d+) tests performed/.exec(await text(child.stderr)) ?? [];
  if (cases === undefined) program.error(`${testsoftfloat} did not say how many cases it ran.`);
  return Number(cases) / PEER_SECONDS;
}

/** The resident memory of a process and its children together. */
function megabytesUnder(pid) {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
  const own = rows
    .map((row) => row.trim().split(/\s+/).map(Number))
    .filter((row) => row.slice(0, 2).includes(pid));
  return own.reduce((sum, [, , kilobytes]) => sum + kilobytes, 0) / 1024;
}

async function timeAudit(args) {
  const began = performance.now();
  const child = spawn(
    process.execPath,
    [MAIN, "audit", HALF, ...args, "--engine", "exhaustive", "--no-cache", "--json"],
    {
      stdio: ["ignore", "pipe", "inherit"],
    },
  );
  let megabytes = 0;
  const watch = setInterval(() => {
    megabytes = Math.max(megabytes, megabytesUnder(child.pid));
  }, SAMPLE_MS);
  const [output, [status]] = await Promise.all([text(child.stdout), once(child, "close")]);
  clearInterval(watch);
  if (status !== 0) program.error(`The audit did not pass:\n${output}`);
  return { result: JSON.parse(output).results[0], seconds: (performance.now() - began) / 1000, megabytes };
}

program
  .argument("[testsoftfloat]", "the path of the program", "testsoftfloat")
  .option("--jobs <n>", "worker processes", "2")
  .option("--slice <n>", "run only one of this many shards, to try the script out")
  .parse();

const { jobs, slice } = program.opts();
const rows = {};
for (const { peer, audit } of AUDITS) {
  const theirs = await peerRate(program.processedArgs[0], peer);
  const { result, seconds, megabytes } = await timeAudit([
    ...audit,
    "--jobs",
    jobs,
    ...(slice ? ["--shard", `1/${slice}`] : []),
  ]);
  const ours = result.cases / seconds;
  rows[peer] = {
    verdict: result.verdict,
    cases: result.cases,
    seconds: Math.round(seconds),
    "ns per input": Number(((1e9 * result.seconds) / result.cases).toFixed(1)),
    "M/s": Number((ours / 1e6).toFixed(1)),
    "testsoftfloat M/s": Number((theirs / 1e6).toFixed(1)),
    ratio: Number((ours / theirs).toFixed(1)),
    "peak MB": Math.round(megabytes),
  };
}
console.table(rows);
