import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { UsageError } from "../../checker/errors.ts";
import { shellCommand } from "../../checker/shell.ts";
import { emitMerged } from "../merge/merge.ts";
import { showStatus } from "../render/progress.ts";
import type { OutputFlags } from "../run-options.ts";
import { submit, waitFor } from "./queue.ts";

interface SlurmFlags extends OutputFlags {
  readonly shards: number;
  readonly retries: number;
  readonly sbatch?: readonly string[];
  readonly folder: string;
}

const MAIN = fileURLToPath(new URL("../main.js", import.meta.url));
const SHARDABLE = ["check", "prove", "audit"];
const NOT_FOR_A_SHARD = /^--(shard|junit|watch)(=|$)/;

function checkCommand([name, ...rest]: readonly string[]): void {
  if (!SHARDABLE.includes(name)) {
    throw new UsageError(`slurm runs ${SHARDABLE.join(", ")}, not ${name}. Give one of them after --.`);
  }
  const clash = rest.find((word) => NOT_FOR_A_SHARD.test(word));
  if (clash !== undefined)
    throw new UsageError(`${clash} has no meaning for a shard that slurm runs. Leave it out.`);
}

/** A shard's results get their name only once they are whole. A wrong call leaves a mark, so that it is not retried. */
function shardScript([name, ...rest]: readonly string[], count: number, folder: string): string {
  const own = `--jobs "\${SLURM_CPUS_PER_TASK:-1}" --shard "$SLURM_ARRAY_TASK_ID/${count}" --json`;
  return `#!/bin/sh
out=${shellCommand([folder])}/shard-$SLURM_ARRAY_TASK_ID
${shellCommand([process.execPath, MAIN, name])} ${own} ${shellCommand(rest)} > "$out.part"
status=$?
case $status in
  0 | 1 | 3) [ -s "$out.part" ] && mv "$out.part" "$out.json" ;;
  2) mv "$out.part" "$out.refused"; exit 2 ;;
  *) exit $status ;;
esac
`;
}

/** `1,2,3,7` as `1-3,7`, since sbatch takes only so long an argument. */
function asRanges(numbers: readonly number[]): string {
  const word = (n: number, i: number): string => {
    const [follows, leads] = [numbers[i - 1] === n - 1, numbers[i + 1] === n + 1];
    return follows ? (leads ? "" : `-${n}`) : `,${n}`;
  };
  return numbers.map(word).join("").slice(1);
}

export async function slurm(command: readonly string[], flags: SlurmFlags): Promise<void> {
  checkCommand(command);
  mkdirSync(flags.folder, { recursive: true });
  // A new folder each time, so that no shard of an earlier run is taken for one of this.
  const folder = mkdtempSync(join(resolve(flags.folder), "run-"));
  const fileOf = (shard: number, ending: string): string =>
    relative("", join(folder, `shard-${shard}.${ending}`));
  const script = join(folder, "shard.sh");
  writeFileSync(script, shardScript(command, flags.shards, folder));
  const logs = [`--output=${join(folder.replaceAll("%", "%%"), "shard-%a.log")}`, "--open-mode=append"];

  const all = Array.from({ length: flags.shards }, (_, i) => i + 1);
  const having = (ending: string): number[] => all.filter((shard) => existsSync(fileOf(shard, ending)));
  const unfinished = (): number[] => all.filter((shard) => !existsSync(fileOf(shard, "json")));
  for (let round = 0; round <= flags.retries && unfinished().length > 0; round++) {
    const array = asRanges(unfinished());
    const id = submit([
      "--job-name=floatcheck",
      ...(flags.sbatch ?? []),
      ...logs,
      `--array=${array}`,
      script,
    ]);
    process.stderr.write(
      `${round === 0 ? "Submitted" : "Resubmitted"} shards ${array} as job ${id}; see ${relative("", folder)}.\n`,
    );
    await waitFor(id, () => showStatus(`${having("json").length} of ${flags.shards} shards done`));
    showStatus("");
    const [refused] = having("refused");
    if (refused !== undefined) {
      throw new UsageError(
        `Shard ${refused} could not run: ${readFileSync(fileOf(refused, "log"), "utf8").trim()}`,
      );
    }
  }
  if (having("json").length > 0)
    return emitMerged(
      having("json").map((shard) => fileOf(shard, "json")),
      flags,
    );
  throw new UsageError(`No shard finished. Their logs are in ${relative("", folder)}.`);
}
