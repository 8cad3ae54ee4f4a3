// Times `floatcheck verify` beside testfloat_ver on TestFloat's level-1 cases, then on ten times as many.
// usage: node test/bench/verify.mjs [FUNCTION], with testfloat_gen and testfloat_ver on PATH
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const TRIALS = 5;
const REPORT_MEMORY =
  "data:text/javascript,process.on('exit', () => console.log('peak', process.resourceUsage().maxRSS))";
const VERIFY = '"$NODE" --import "$REPORT_MEMORY" "$MAIN" verify "$FUNCTION"';

const folder = mkdtempSync(join(tmpdir(), "floatcheck-"));
const env = {
  ...process.env,
  REPORT_MEMORY,
  NODE: process.execPath,
  MAIN: fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url)),
  FUNCTION: process.argv[2] ?? "f32_mulAdd",
  CASES: join(folder, "cases.txt"),
};

/** Runs a command in a shell of its own, fed by `source`, whose time is therefore not counted. */
function measure(command, source = "true") {
  const started = performance.now();
  const run = spawnSync("sh", ["-c", `${source} | (${command} && times)`], { env, encoding: "utf8" });
  if (run.status !== 0) throw new Error(`${command} failed: ${run.stderr || run.stdout}`);
  const children = run.stdout.trim().split("\n").at(-1);
  const times = [...children.matchAll(/(\d+)m([\d.]+)s/g)].map(
    ([, minutes, seconds]) => 60 * minutes + Number(seconds),
  );
  return {
    wall: (performance.now() - started) / 1000,
    cpu: times[0] + times[1],
    megabytes: /peak (\d+)/.exec(run.stdout)?.[1] / 1024,
    cases: /([\d,]+) (cases|tests)/.exec(run.stdout)?.[1].replaceAll(",", ""),
  };
}

function median(trials) {
  const middle = (field) => trials.map((trial) => trial[field]).sort((a, b) => a - b)[trials.length >> 1];
  return { ...trials[0], wall: middle("wall"), cpu: middle("cpu") };
}

function report(title, [firstName, first], [secondName, second]) {
  const row = ({ cases, wall, cpu, megabytes }) => ({
    cases: Number(cases),
    "wall s": Number(wall.toFixed(2)),
    "CPU s": Number(cpu.toFixed(2)),
    ...(megabytes > 0 && { "peak MB": Math.round(megabytes) }),
  });
  console.table({ [firstName]: row(first), [secondName]: row(second) });
  const ratio = (field) => (second[field] / first[field]).toFixed(2);
  console.log(`${title}: ${ratio("wall")} in wall time, ${ratio("cpu")} in CPU time\n`);
}

try {
  measure('testfloat_gen "$FUNCTION" >"$CASES"');
  const commands = [`${VERIFY} <"$CASES"`, 'testfloat_ver "$FUNCTION" <"$CASES"'];
  // The two take turns, so that a change in the machine's load falls on both.
  const trials = Array.from({ length: TRIALS }, () => commands.map((command) => measure(command)));
  const [ours, theirs] = commands.map((_, i) => median(trials.map((trial) => trial[i])));
  report("testfloat_ver / verify", ["verify", ours], ["testfloat_ver", theirs]);

  const piped = (copies) => measure(VERIFY, `cat ${'"$CASES" '.repeat(copies)}`);
  report("ten times the input / once", ["once, piped", piped(1)], ["ten times, piped", piped(10)]);
} catch (error) {
  console.error(`bench-verify: ${error.message}`);
  process.exitCode = 2;
} finally {
  rmSync(folder, { recursive: true });
}
