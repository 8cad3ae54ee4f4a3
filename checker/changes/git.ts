// What differs between the working tree and a revision.
import { spawnSync } from "node:child_process";
import { join, relative } from "node:path";
import { UsageError } from "../errors.ts";

export interface Changes {
  /** Absolute paths. Files that git does not track yet count as changed. */
  readonly files: readonly string[];
  /** A changed file's text at the revision; empty if it was not there. */
  readonly before: (file: string) => string;
}

function git(parameters: readonly string[], cwd?: string): string | undefined {
  const { error, status, stdout } = spawnSync("git", parameters, {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (error !== undefined) throw new UsageError(`--changed cannot run git: ${error.message}.`);
  return status === 0 ? stdout : undefined;
}

/** Throws a UsageError outside a repository, or for an unknown revision. */
export function changesSince(revision: string): Changes {
  const root = git(["rev-parse", "--show-toplevel"])?.trimEnd();
  if (root === undefined)
    throw new UsageError(`--changed needs a git repository, and ${process.cwd()} is in none.`);
  const commit = git([
    "rev-parse",
    "--verify",
    "--quiet",
    "--end-of-options",
    `${revision}^{commit}`,
  ])?.trim();
  if (commit === undefined) {
    throw new UsageError(
      `--changed: git knows no revision ${revision}. Claims and files go before --changed.`,
    );
  }
  const edited = git(["diff", "--name-only", "--no-renames", "-z", commit, "--"], root);
  const added = git(["ls-files", "--others", "--exclude-standard", "-z"], root);
  if (edited === undefined || added === undefined)
    throw new UsageError(`--changed: git cannot compare with ${revision}.`);
  return {
    files: (edited + added).split("\0").flatMap((name) => (name === "" ? [] : join(root, name))),
    before: (file) => git(["show", `${commit}:${relative(root, file)}`], root) ?? "",
  };
}
