// Starts a one-node Slurm of its own on loopback, runs a sharded audit on it, kills one shard, checks that
// the merged result is that of an undisturbed run, and stops it all. It needs root, and Debian's munge,
// slurmctld, slurmd and slurm-client.
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { chmodSync, existsSync, mkdtempSync, openSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { hostname, tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const SHARDS = 3;
const VICTIM = 2;
const PATIENCE_SECONDS = 180;

/** Truncates where it should round, so that there are failures to count. */
const KERNEL = "export default (word) => word >>> 8;\n";
const AUDIT = ["audit", "truncate.mjs", "--format", "binary16", "--op", "to-e5m2", "--engine", "exhaustive"];

const folder = mkdtempSync(join(tmpdir(), "floatcheck-slurm-"));
const here = (name) => join(folder, name);
const inFolder = { cwd: folder, env: { ...process.env, SLURM_CONF: here("slurm.conf") }, encoding: "utf8" };
const started = [];

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  server.close();
  return port;
}

async function until(what, isSo) {
  const deadline = Date.now() + 1000 * PATIENCE_SECONDS;
  while (!isSo()) {
    assert(Date.now() < deadline, `Gave up waiting until ${what}.`);
    await sleep(100);
  }
}

async function configure() {
  // The daemons listen on the address of the machine's name, or else on every address.
  const { address } = await lookup(hostname(), 4);
  assert(address.startsWith("127."), `${hostname()} is ${address}, and must be a loopback address.`);
  const node = hostname().split(".")[0];
  const settings = `ClusterName=trial
    SlurmctldHost=${node}(${address})
    SlurmctldPort=${await freePort()}
    SlurmdPort=${await freePort()}
    CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
    AuthInfo=socket=${here("munge.socket")}
    SlurmUser=root
    StateSaveLocation=${here("state")}
    SlurmdSpoolDir=${here("spool")}
    SlurmctldPidFile=${here("slurmctld.pid")}
    SlurmdPidFile=${here("slurmd.pid")}
    ProctrackType=proctrack/linuxproc
    TaskPlugin=task/none
    SelectType=select/cons_tres
    SelectTypeParameters=CR_CPU
    SchedulerParameters=batch_sched_delay=0
    MailProg=/bin/true
    NodeName=${node} NodeAddr=${address} CPUs=1
    PartitionName=all Nodes=${node} Default=YES State=UP\n`;
  writeFileSync(here("slurm.conf"), settings.replace(/^ +/gm, ""));
  writeFileSync(here("munge.key"), randomBytes(128), { mode: 0o600 });
  writeFileSync(here("truncate.mjs"), KERNEL);
  // munged takes a socket only in a folder that every user can enter.
  chmodSync(folder, 0o755);
}

async function startDaemon(name, parameters) {
  const log = openSync(here(`${name}.log`), "w");
  const daemon = spawn(`/usr/sbin/${name}`, parameters, { ...inFolder, stdio: ["ignore", log, log] });
  await once(daemon, "spawn");
  started.push(daemon);
}

const ask = (program, ...parameters) =>
  spawnSync(program, ["--noheader", ...parameters], inFolder).stdout.trim();

async function startCluster() {
  const files = {
    socket: "munge.socket",
    "key-file": "munge.key",
    "pid-file": "munged.pid",
    "seed-file": "munged.seed",
  };
  await startDaemon("munged", [
    "--foreground",
    ...Object.entries(files).map(([flag, name]) => `--${flag}=${here(name)}`),
  ]);
  await until("munged listens", () => existsSync(here("munge.socket")));
  await startDaemon("slurmctld", ["-D"]);
  await startDaemon("slurmd", ["-D"]);
  await until("the node is idle", () => ask("sinfo", "--format=%t") === "idle");
}

async function stopAll() {
  for (const child of started.toReversed()) if (child.kill()) await once(child, "exit");
}

async function trial() {
  const command = [MAIN, "slurm", "--shards", `${SHARDS}`, "--json", "--", ...AUDIT];
  const run = spawn(process.execPath, command, { ...inFolder, stdio: ["ignore", "pipe", "pipe"] });
  started.push(run);
  const ending = Promise.all([text(run.stdout), text(run.stderr), once(run, "exit")]);
  const victim = () =>
    ask("squeue", "--states=RUNNING", "--format=%i")
      .split("\n")
      .find((id) => id.endsWith(`_${VICTIM}`));
  let task;
  await until(`shard ${VICTIM} runs`, () => {
    task = victim();
    return task !== undefined;
  });
  execFileSync("scancel", ["--signal=KILL", "--full", task], inFolder);
  console.log(`Killed task ${task}.`);

  const [output, messages, [status]] = await ending;
  console.log(messages.trimEnd());
  assert.match(messages, new RegExp(`Resubmitted shards ${VICTIM} `));
  const whole = spawnSync(process.execPath, [MAIN, ...AUDIT, "--json", "--no-cache"], inFolder);
  const [merged, expected] = [output, whole.stdout].map((json) => ({
    ...JSON.parse(json).results[0],
    seconds: 0,
  }));
  assert.deepEqual([status, merged], [whole.status, expected]);
  console.log(
    `The merged result is that of one undisturbed run: ${merged.verdict}, ${merged.cases} cases, ${merged.failures} failures.`,
  );
}

try {
  await configure();
  await startCluster();
  await trial();
} catch (error) {
  console.error(`${error.message}\nThe logs are in ${folder}.`);
  process.exitCode = 1;
} finally {
  await stopAll();
}
if (!process.exitCode) rmSync(folder, { recursive: true });
