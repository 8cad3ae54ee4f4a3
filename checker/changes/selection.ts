// Which jobs the edits since a revision reach.
import { createRequire } from "node:module";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import type { RunOptions } from "../run/run.ts";
import { sourceOf } from "./checkout.ts";
import { changesSince } from "./git.ts";

type Slice = typeof import("./slice.ts");
type Tracer = ReturnType<Slice["editTracer"]>;

/** Installed packages are not under git, so a change to one shows only here. */
const LOCK_FILES = ["package-lock.json", "yarn.lock", "pnpm-lock.yaml"];

export interface ChangedSelection {
  readonly select: NonNullable<RunOptions["select"]>;
  /** Filled as jobs are selected: the edited files that each claim reaches. */
  readonly reasons: ReadonlyMap<string, ReadonlySet<string>>;
}

/** Throws a UsageError outside a repository, or for an unknown revision. */
export function selectChanged(revision: string): ChangedSelection {
  const changes = changesSince(revision);
  let tracer: Tracer | undefined;
  const reaches: Tracer = (...edit) => {
    // The parser is slow to load, and only users' theorems need it.
    tracer ??= (createRequire(import.meta.url)("./slice.js") as Slice).editTracer(changes);
    return tracer(...edit);
  };
  const changed = new Set(changes.files);
  const locks = changes.files.filter((file) => LOCK_FILES.includes(basename(file)));
  const editedOf = new Map<readonly string[], string[]>();
  const reasons = new Map<string, Set<string>>();
  const select: ChangedSelection["select"] = ({ claim }, files, { isOpaque, exported }) => {
    if (!editedOf.has(files))
      editedOf.set(files, [...files.map(sourceOf).filter((file) => changed.has(file)), ...locks]);
    // What may read any file is reached by an edit to any.
    const edited = isOpaque ? changes.files : (editedOf.get(files) ?? []);
    if (edited.length === 0) return false;
    if (!isOpaque && exported && !reaches(fileURLToPath(exported.module), exported.name, edited))
      return false;
    reasons.set(claim, new Set([...(reasons.get(claim) ?? []), ...edited]));
    return true;
  };
  return { select, reasons };
}
