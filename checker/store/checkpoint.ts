// The finished chunks of one job, a line each. A chunk is looked up by its content, so one that is written
// twice, by a retry or by two runs at once, still counts once.
import { appendFileSync, readFileSync, rmSync } from "node:fs";
import type { Chunk } from "../engine.ts";
import type { Approach, Progress } from "../run/workbench.ts";
import { digest } from "./digest.ts";
import { ifPossible, seal, unseal } from "./sealed.ts";

/** Less work than this is quicker to redo than to save. */
const WORTH_SAVING_SECONDS = 0.2;

export class Checkpoint {
  readonly #file: string;
  readonly #key: string;
  readonly #saved: ReadonlyMap<string, Progress>;
  #unsaved: [string, Progress][] = [];
  #exists: boolean;

  constructor(file: string, key: string, exists: boolean) {
    this.#file = file;
    this.#key = key;
    this.#exists = exists;
    const lines = exists ? (ifPossible(() => readFileSync(file, "utf8")) ?? "").split("\n") : [];
    const entries = lines.map((line) => unseal<[string, Progress]>(key, line));
    // The first entry stands, because later ones may be for the parts into which it was divided.
    this.#saved = new Map(entries.filter((entry) => entry !== undefined).reverse());
  }

  /** The cases that an earlier run has done. */
  get savedCases(): number | undefined {
    return this.#saved.size === 0
      ? undefined
      : [...this.#saved.values()].reduce((sum, { tally }) => sum + tally.cases, 0);
  }

  find(approach: Approach, chunk: Chunk): Progress | undefined {
    return this.#saved.size === 0 ? undefined : this.#saved.get(digest([approach, chunk]));
  }

  record(approach: Approach, chunk: Chunk, progress: Progress): void {
    this.#unsaved.push([digest([approach, chunk]), progress]);
    if (this.#unsaved.reduce((sum, [, { tally }]) => sum + tally.seconds, 0) < WORTH_SAVING_SECONDS) return;
    // Each entry starts a line, so that one which was cut short does not spoil the next.
    const text = this.#unsaved.map((entry) => `\n${seal(this.#key, entry)}`).join("");
    ifPossible(() => appendFileSync(this.#file, text));
    this.#unsaved = [];
    this.#exists = true;
  }

  discard(): void {
    if (this.#exists) ifPossible(() => rmSync(this.#file, { force: true }));
  }
}
