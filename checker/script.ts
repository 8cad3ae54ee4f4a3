import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { fileURLToPath } from "node:url";

/** Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

interface Mapping {
  /** What the names of its sources are relative to. */
  readonly url: string;
  readonly entries: SourceMap;
}

function readMapping(scriptUrl: string, reference: string | undefined): Mapping | null {
  if (!reference) return null;
  try {
    const isInline = reference.startsWith("data:");
    const url = isInline ? scriptUrl : new URL(reference, scriptUrl).href;
    const text = isInline
      ? Buffer.from(reference.slice(reference.indexOf(",") + 1), "base64").toString()
      : readFileSync(new URL(url), "utf8");
    return { url, entries: new SourceMap(JSON.parse(text)) };
  } catch {
    // Packages often name a map that they do not ship. The place in the running file is still right.
    return null;
  }
}

function fileOf(url: string): string {
  return url.startsWith("file:") ? fileURLToPath(url) : url || "<generated code>";
}

/** A script as V8 runs it. */
export class Script {
  readonly url: string;
  readonly source: string;
  readonly #mapReference: string | undefined;
  #mapping: Mapping | null | undefined;
  #knownLineStarts: number[] | undefined;

  constructor(url: string, source: string, mapReference: string | undefined) {
    this.url = url;
    this.source = source;
    this.#mapReference = mapReference;
  }

  get #lineStarts(): number[] {
    const ends = (): RegExpExecArray[] => [...this.source.matchAll(/\r\n|[\n\r\u2028\u2029]/g)];
    this.#knownLineStarts ??= [0, ...ends().map((end) => end.index + end[0].length)];
    return this.#knownLineStarts;
  }

  /** The line and column count from 0 here, as the inspector's do. */
  offsetOf(line: number, column: number): number {
    return this.#lineStarts[line] + column;
  }

  /** Where the character at `offset` was written, through the source map if there is one. */
  place(offset: number): Place {
    const line = this.#lineStarts.findLastIndex((start) => start <= offset);
    const column = offset - this.#lineStarts[line];
    this.#mapping ??= readMapping(this.url, this.#mapReference);
    const entry = this.#mapping?.entries.findEntry(line, column);
    if (!this.#mapping || entry === undefined || !("originalSource" in entry) || !entry.originalSource) {
      return { file: fileOf(this.url), line: line + 1, column: column + 1 };
    }
    const file = fileOf(new URL(entry.originalSource, this.#mapping.url).href);
    return { file, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
  }
}
