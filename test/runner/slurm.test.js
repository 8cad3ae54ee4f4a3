// The command against stand-ins for Slurm's programs. test/trials/slurm-trial.mjs runs it on the real ones.
import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { floatcheck, folderWith } from "../support/index.js";

/** Runs the tasks at once, but loses task 2 of the first array. */
const SBATCH = `#!/bin/sh
for word; do case $word in --array=*) array=\${word#*=} ;; esac; script=$word; done
echo "$array" >> submitted
SLURM_ARRAY_TASK_ID=\${array%-*} sh "$script" 2> "$(dirname "$script")/shard-\${array%-*}.log"
echo 17`;

const CLAIM = `import { int, theorem } from "floatcheck";
export default theorem({ name: "all", statement: "", forall: { x: int(1, 100) }, holds: () => true });`;

function onStandIns(file) {
  const cwd = folderWith({ "bin/sbatch": SBATCH, "bin/squeue": "#!/bin/sh\n", "it's.mjs": CLAIM });
  for (const name of ["sbatch", "squeue"]) chmodSync(join(cwd, "bin", name), 0o755);
  const env = { ...process.env, PATH: join(cwd, "bin") + delimiter + process.env.PATH };
  const run = floatcheck(["slurm", "--shards", "2", "--json", "--", "check", file], { cwd, env });
  return { ...run, submitted: readFileSync(join(cwd, "submitted"), "utf8") };
}

test("a lost shard is submitted again, and the shards are merged", () => {
  expect(onStandIns("it's.mjs")).toMatchObject({
    status: 0,
    submitted: "1-2\n2\n",
    results: [{ verdict: "proved", cases: 100 }],
  });
});

test("a wrong call is reported, and not tried again", () => {
  expect(onStandIns("absent.mjs")).toMatchObject({
    status: 2,
    submitted: "1-2\n",
    stderr: expect.stringContaining("Cannot find absent.mjs"),
  });
});
