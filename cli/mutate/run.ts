import { buildIfStale } from "../../checker/changes/checkout.ts";
import { type MutationPlan, mutate } from "../../checker/mutate/campaign.ts";
import { scoreOf } from "../../checker/mutate/finding.ts";
import type { Level } from "../../checker/suite.ts";
import type { ClaimsRequest } from "../../refinements/mutate/recipes.ts";
import type { RunFlags } from "../run-options.ts";
import { mutationText } from "./render.ts";
import { sourcesNamed } from "./sources.ts";

interface MutateFlags extends RunFlags {
  readonly claims?: string[];
  readonly vectors?: string[];
  readonly skip?: string[];
  readonly load?: string[];
  readonly level?: Level;
  readonly sample?: number;
  readonly minScore?: number;
}

const RECIPES = new URL("../../refinements/mutate/recipes.js", import.meta.url).href;

function showProgress(text: string): void {
  if (process.stderr.isTTY && process.env.TERM !== "dumb") process.stderr.write(`\r\x1b[K${text}`);
}

export async function run(sources: readonly string[], flags: MutateFlags): Promise<void> {
  const {
    claims = [],
    vectors = [],
    skip = [],
    load,
    level,
    sample,
    shard,
    seed,
    jobs,
    minScore = 100,
  } = flags;
  const files = sourcesNamed(sources, skip);
  buildIfStale();
  const request: ClaimsRequest = { sources: [...files.keys()], targets: claims, vectors, skip, load, level };
  const plan: MutationPlan = {
    ...{ files, skip, sample, shard, seed, jobs, timeoutSeconds: flags.timeout },
    claims: { module: RECIPES, export: "listRecipes", argument: request },
    onProgress: (stage, done, total) => showProgress(`${done} of ${total} ${stage}`),
  };
  const report = await mutate(plan).finally(() => showProgress(""));
  const { findings, ...about } = report;
  const summary = scoreOf(findings);
  process.exitCode = findings.length === 0 ? 3 : (summary.score ?? 100) >= minScore ? 0 : 1;
  const json = { schema: 1, ...about, summary, mutants: findings };
  process.stdout.write(flags.json ? `${JSON.stringify(json, null, 2)}\n` : mutationText(report));
}
