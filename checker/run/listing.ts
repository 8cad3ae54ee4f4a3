// What a run knows of its jobs without building them.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Job, JobSource, Reach } from "../job.ts";
import { digest } from "../store/digest.ts";
import { type Footprint, footprintOf } from "../store/footprint.ts";
import { BUILD, builtModules } from "../store/imports.ts";
import { labelsOf } from "../suite.ts";
import type { Heading } from "./record.ts";

export interface ListedJob {
  readonly heading: Heading;
  /** A digest of what the job asks, which tells it from every other that reaches the same code. */
  readonly request: string;
  /** Its entry in the listing's footprints, if the job says what it reaches. */
  readonly footprint?: number;
  readonly exported?: Reach["exported"];
}

export interface Listing {
  readonly jobs: readonly ListedJob[];
  readonly footprints: readonly Footprint[];
}

/** All of it, since some parts are loaded in ways that no import shows. */
function checkerModules(): string[] {
  return builtModules("checker", ".js").map((path) => pathToFileURL(join(BUILD, path)).href);
}

/** JSON in which the current folder has no name, so that a checkout elsewhere asks the same. */
function portable(value: unknown): string {
  const here = [pathToFileURL(process.cwd()).href, JSON.stringify(process.cwd()).slice(1, -1)];
  return here.reduce(
    (text, folder) => text.replaceAll(`"${folder}/`, '"./').replaceAll(`"${folder}"`, '"."'),
    JSON.stringify(value ?? null),
  );
}

export function listJobs(source: JobSource, jobs: readonly Job[]): Listing {
  const common = [...checkerModules(), source.module];
  const footprints: Footprint[] = [];
  const numbers = new Map<string, number>();
  const footprintNumber = ({ modules, unused, commands }: Reach): number => {
    const name = JSON.stringify([modules, unused, commands]);
    if (!numbers.has(name)) {
      numbers.set(name, footprints.length);
      footprints.push(footprintOf({ modules: [...common, ...modules], unused, commands }));
    }
    return numbers.get(name) as number;
  };
  const occurrences = new Map<string, number>();
  const listed = jobs.map((job) => {
    const { claim, engine, expect, replay, reach } = job;
    const heading = { claim, ...labelsOf(job), engine, expect, replay };
    const asked = portable([source.export, heading, reach?.options ?? source.argument]);
    // Jobs with the same labels are told apart by their order.
    occurrences.set(asked, (occurrences.get(asked) ?? 0) + 1);
    return {
      heading,
      request: digest([asked, occurrences.get(asked)]),
      footprint: reach && footprintNumber(reach),
      exported: reach?.exported,
    };
  });
  return { jobs: listed, footprints };
}

/** Equal in two workers only if they hold the same jobs and the same code. */
export function identityOf({ jobs, footprints }: Listing): string {
  return digest([jobs.map(({ request }) => request), footprints.map(({ code }) => code)]);
}
