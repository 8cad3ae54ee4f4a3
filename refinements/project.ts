// The optional file that says what a bare `floatcheck check` runs in a project.
import { z } from "zod";
import { isUsersError, UsageError } from "../checker/errors.ts";
import type { Job } from "../checker/job.ts";
import { conforming, parseJson, readText } from "../checker/results/json.ts";
import { auditSpec } from "./audit/schema.ts";
import { auditJobs } from "./audit/targets.ts";
import { loadFiles } from "./catalog/files.ts";
import type { CheckRequest } from "./catalog/request.ts";
import { checkJobs } from "./catalog.ts";
import { proofSpec, proveJobs } from "./prove/jobs.ts";

const names = z.array(z.string().min(1));

const projectSchema = z.strictObject({
  /** Files of theorems, and names of built-in claims. */
  theorems: names.default([]),
  load: names.default([]),
  audits: z.array(auditSpec).default([]),
  proofs: z.array(proofSpec).default([]),
});

type Project = z.infer<typeof projectSchema>;

interface ProjectRequest {
  readonly file: string;
  /** What the command line adds, such as a level. */
  readonly request: CheckRequest;
}

/** Throws a UsageError that names the place of a mistake. */
function readProject(file: string): Project {
  const project = conforming(projectSchema, parseJson(readText(file), file), file, "a valid configuration");
  if (project.theorems.length + project.audits.length + project.proofs.length > 0) return project;
  throw new UsageError(`${file} lists nothing to check. Add "theorems", "audits" or "proofs", or remove it.`);
}

export async function projectJobs({ file, request }: ProjectRequest): Promise<Job[]> {
  const project = readProject(file);
  const load = [...project.load, ...(request.load ?? [])];
  const jobs: Job[] = [];
  const add = async (place: string, entry: unknown, list: () => Promise<Job[]>): Promise<void> => {
    try {
      // An entry is part of what its jobs ask, so that an edit to it leaves no result of theirs standing.
      for (const job of await list())
        jobs.push({ ...job, reach: job.reach && { options: entry, ...job.reach } });
    } catch (error) {
      throw isUsersError(error) ? new UsageError(`${file}, ${place}: ${error.message}`) : error;
    }
  };
  // Audits and proofs may name the formats that these define.
  await loadFiles(load);
  for (const [i, target] of project.theorems.entries()) {
    await add(`theorems[${i}]`, target, () => checkJobs({ ...request, load, targets: [target] }));
  }
  for (const [i, audit] of project.audits.entries()) {
    const entry = { ...audit, level: request.level ?? audit.level };
    await add(`audits[${i}]`, entry, () => auditJobs(entry));
  }
  for (const [i, proof] of project.proofs.entries()) await add(`proofs[${i}]`, proof, () => proveJobs(proof));
  return jobs;
}
