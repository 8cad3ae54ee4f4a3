// Results and checkpoints by key. Entries appear whole or not at all, so runs can share the folder.

import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Result } from "../result.ts";
import { Checkpoint } from "./checkpoint.ts";
import { ifPossible, seal, unseal } from "./sealed.ts";

const DAY_MILLISECONDS = 24 * 60 * 60 * 1000;
const KEPT_DAYS = 30;
const ENTRY = /^[\da-f-]{32,36}\.(jsonl?|draft)$/;

function ageInDays(file: string): number {
  return (Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0)) / DAY_MILLISECONDS;
}

export class Cache {
  /** Where engines keep their own answers. */
  readonly engineFolder: string;
  readonly #results: string;
  readonly #checkpoints: string;
  readonly #interrupted: ReadonlySet<string>;

  constructor(folder: string) {
    this.engineFolder = join(folder, "engines");
    this.#results = join(folder, "results");
    this.#checkpoints = join(folder, "checkpoints");
    ifPossible(() => {
      const isNew = mkdirSync(folder, { recursive: true }) !== undefined;
      if (isNew) writeFileSync(join(folder, ".gitignore"), "*\n");
      for (const part of [this.engineFolder, this.#results, this.#checkpoints])
        mkdirSync(part, { recursive: true });
      this.#prune(join(folder, "pruned"));
    });
    this.#interrupted = new Set(ifPossible(() => readdirSync(this.#checkpoints)));
  }

  /** Every edit leaves entries that nothing will ask for again. Once a day the old ones go. */
  #prune(stamp: string): void {
    if (ageInDays(stamp) < 1) return;
    writeFileSync(stamp, "");
    for (const folder of [this.#results, this.#checkpoints]) {
      const files = readdirSync(folder).flatMap((name) => (ENTRY.test(name) ? join(folder, name) : []));
      for (const file of files) if (ageInDays(file) > KEPT_DAYS) rmSync(file, { force: true });
    }
  }

  find(key: string): Result | undefined {
    const text = ifPossible(() => readFileSync(join(this.#results, `${key}.json`), "utf8"));
    return text === undefined ? undefined : unseal(key, text);
  }

  keep(key: string, result: Result): void {
    // write-file-atomic costs more than a small claim does. An entry that a power cut tears fails its checksum.
    const draft = join(this.#results, `${randomUUID()}.draft`);
    ifPossible(() => {
      writeFileSync(draft, seal(key, result));
      renameSync(draft, join(this.#results, `${key}.json`));
    });
  }

  checkpoint(key: string): Checkpoint {
    const name = `${key}.jsonl`;
    return new Checkpoint(join(this.#checkpoints, name), key, this.#interrupted.has(name));
  }
}
