// Repeats one row of the paper's table of independent comparisons. docs/evaluation.md describes each.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Argument, Option, program } from "commander";
import { exitStatus } from "#dist/checker/result.js";
import { atBoundaries } from "#dist/refinements/evaluation/boundaries.js";
import { againstMpfr } from "#dist/refinements/evaluation/mpfr.js";
import { againstTestFloat } from "#dist/refinements/evaluation/testfloat.js";
import { CONVENTIONS } from "#dist/spec/core/context.js";

async function* mpfr({ only }) {
  const folder = mkdtempSync(join(tmpdir(), "floatcheck-"));
  try {
    const source = fileURLToPath(new URL("mpfr-driver.c", import.meta.url));
    const driver = join(folder, "mpfr-driver");
    execFileSync("cc", ["-O1", source, "-o", driver, "-lmpfr", "-lgmp"], { stdio: "inherit" });
    yield* againstMpfr(driver, only);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function* z3({ only }) {
  yield* (await import("#dist/refinements/evaluation/z3.js")).againstZ3(only);
}

const PARTS = { testfloat: againstTestFloat, mpfr, z3, boundaries: ({ only }) => atBoundaries(only) };

/** A case counts once however many backends ran it; a difference counts on each backend that has it. */
function addTo(rows, { group, results }) {
  rows[group] ??= { cases: 0, differences: 0, backends: [] };
  const row = rows[group];
  row.cases += Math.max(...results.map(({ cases }) => cases));
  for (const { backend, failures } of results) {
    row.differences += failures;
    if (!row.backends.includes(backend)) row.backends.push(backend);
  }
}

async function evaluate(part, options) {
  const rows = {};
  const all = [];
  for await (const run of PARTS[part](options)) {
    addTo(rows, run);
    all.push(...run.results);
  }
  for (const { failures, backend, file, replay } of all.filter(({ verdict }) => verdict !== "tested")) {
    console.log(`${failures} differ on ${backend}: ${replay ?? `${file} gave no cases`}`);
  }
  const total = (field) => Object.values(rows).reduce((sum, row) => sum + row[field], 0);
  const lines = Object.entries(rows).map(([group, row]) => [
    group,
    { ...row, backends: row.backends.join(" ") },
  ]);
  console.table({
    ...Object.fromEntries(lines),
    total: { cases: total("cases"), differences: total("differences") },
  });
  process.exitCode = exitStatus(all);
}

await program
  .addArgument(new Argument("<part>").choices(Object.keys(PARTS)))
  .option(
    "--only <pattern>",
    "only the runs whose function or format matches",
    (text) => new RegExp(text),
    /./,
  )
  .option("--generator <program>", "the testfloat_gen to run", "testfloat_gen")
  .addOption(
    new Option("--convention <name>", "that of the generator's SoftFloat")
      .choices(CONVENTIONS)
      .default("x86"),
  )
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .action(evaluate)
  .parseAsync()
  .catch(({ message }) => {
    console.error(`evaluate: ${message}`);
    process.exitCode = 2;
  });
