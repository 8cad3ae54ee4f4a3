import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { run } from "#dist/checker/run/run.js";
import { ROOT } from "../support/index.js";

export const built = (path) => pathToFileURL(join(ROOT, "dist", path)).href;

/** The text of a module that lists one job for each of `theorems`, which is the source of an array of statements. */
export function jobsModule(theorems, preamble = "") {
  return `import { bits, int } from "${built("checker/domain.js")}";
    import { theorem } from "${built("checker/theorem.js")}";
    ${preamble}
    export const jobs = () => (${theorems}).map((statement) => ({
      claim: statement.name,
      build: () => theorem({ statement: "A claim.", ...statement }),
      replay: ["check", statement.name],
      reach: { modules: [] },
    }));`;
}

export function sourceIn(folder) {
  return { module: pathToFileURL(join(folder, "jobs.mjs")).href, export: "jobs", argument: null };
}

/** Runs the folder's jobs.mjs. */
export function runIn(folder, options = {}) {
  return run(sourceIn(folder), { jobs: 1, ...options });
}

export function untimed(results) {
  return results.map(({ seconds, ...rest }) => rest);
}
