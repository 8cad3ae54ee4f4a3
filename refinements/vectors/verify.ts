// Checks files of cases: chooses each one's reader, streams it through a ledger and says where it is malformed.
import { closeSync, fstatSync, openSync, readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { Result } from "../../checker/result.ts";
import type { Context } from "../../spec/core/context.ts";
import { InputError } from "../../spec/core/errors.ts";
import { formatNamed } from "../../spec/formats.ts";
import { DecTestReader, isDecTestLine } from "./dectest.ts";
import { FpgenReader, isFpgenRecord } from "./fpgen.ts";
import { Ledger, type LedgerOptions } from "./ledger.ts";
import { type Named, operationOfFile, readFileName } from "./names.ts";
import type { Reader, Subject } from "./reader.ts";
import { replayCase, replayFile } from "./replay.ts";
import { isRowsHeader, RowsReader } from "./rows.ts";
import { fileChunks, openText, SourceError } from "./source.ts";
import { isValueTableHeader, ValueTableReader } from "./value-table.ts";
import { WordLinesReader } from "./word-lines.ts";

export const STANDARD_INPUT = "-";

/** How deep decTest files may run one another. The published suite goes three deep. */
const MAX_NESTING = 16;

/** Enough of a text to tell what kind it is. */
const SAMPLE_BYTES = 8192;

/** Only the planner uses these: how many cases a file holds decides how much set-up is worth it. */
const BYTES_PER_CASE = 16;
const CASES_IN_A_STREAM = 10_000_000;

export interface VerifyOptions extends LedgerOptions, Named {
  /** The fields of the context that were given. They override a file's name. */
  readonly context: Partial<Context>;
  /** The number in TestFloat's -precision option. */
  readonly precision?: string;
}

type ReaderClass = new (ledger: Ledger, subject: Subject) => Reader;

/** The kinds of file whose lines say what they test, known by name or by any early line. */
const SELF_DESCRIBING: readonly { name?: RegExp; hasLine: (text: string) => boolean; reader: ReaderClass }[] =
  [
    { name: /\.fptest(\.gz)?$/i, hasLine: isFpgenRecord, reader: FpgenReader },
    { name: /\.dectest(\.gz)?$/i, hasLine: isDecTestLine, reader: DecTestReader },
    { hasLine: isRowsHeader, reader: RowsReader },
    { hasLine: isValueTableHeader, reader: ValueTableReader },
  ];

function readerFor(path: string, sample: string): ReaderClass {
  const byName = SELF_DESCRIBING.find(({ name }) => name?.test(path));
  const lines = sample
    .split("\n", 60)
    .map((line) => line.trim())
    .filter((line) => !/^(#|\/\/)/.test(line));
  return (byName ?? SELF_DESCRIBING.find(({ hasLine }) => lines.some(hasLine)))?.reader ?? WordLinesReader;
}

function subjectOf(path: string, options: VerifyOptions): Subject {
  const name = readFileName(path);
  return {
    operation: () => operationOfFile(name, options),
    format: () => formatNamed(options.format ?? basename(path).split(".")[0]),
    context: { ...name.context, ...options.context },
    ignoreFlags: options.ignoreFlags,
  };
}

function located(path: string, line: number, cause: string): InputError {
  const place = path === STANDARD_INPUT ? "standard input" : path;
  return new InputError(`${place}${line > 0 ? `, line ${line}` : ""}: ${cause}`);
}

/** Reads a stream of bytes that goes by the name `path`. Throws an InputError that names the file and the line. */
export async function verifyBytes(
  path: string,
  bytes: AsyncIterable<Buffer>,
  options: VerifyOptions,
  expectedCases = CASES_IN_A_STREAM,
): Promise<{ results: Result[]; included: Reader["included"] }> {
  const started = performance.now();
  const ledger = new Ledger(options, expectedCases);
  let reader: Reader | undefined;
  try {
    const { sample, blocks } = await openText(bytes);
    reader = new (readerFor(path, sample))(ledger, subjectOf(path, options));
    for await (const block of blocks) {
      reader.read(block);
      if (ledger.isFull) break;
    }
    reader.end();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const line = reader === undefined ? 0 : reader.line + (error instanceof SourceError ? 1 : 0);
    throw located(path, line, error.message);
  }
  const results = ledger.close(path, (performance.now() - started) / 1000, (backend, first) =>
    first === undefined ? replayFile(path) : replayCase(first, backend, options),
  );
  return { results, included: reader.included };
}

/** As `verifyBytes`, for a text that is all in memory and is checked without waiting. */
export function verifyText(path: string, text: Buffer, options: VerifyOptions): Result[] {
  const ledger = new Ledger(options, Math.ceil(text.length / BYTES_PER_CASE));
  const reader = new (readerFor(path, text.toString("utf8", 0, SAMPLE_BYTES)))(
    ledger,
    subjectOf(path, options),
  );
  reader.read(text);
  reader.end();
  return ledger.close(path, 0, () => undefined);
}

interface Verified {
  readonly results: Result[];
  /** What kept files from being read, each naming its file. One bad file does not cost the results of the others. */
  readonly troubles: string[];
}

/** Verifies files, or standard input, and the files that they ask to have run, once each. */
export async function verifyFiles(paths: readonly string[], options: VerifyOptions): Promise<Verified> {
  const verified: Verified = { results: [], troubles: [] };
  const done = new Set<string>();
  async function visit(file: string, callers: readonly string[]): Promise<void> {
    if (done.has(resolve(file))) return;
    done.add(resolve(file));
    const { results, included } = await open(file, options).catch((error) => {
      if (!(error instanceof InputError) && error.syscall === undefined) throw error;
      verified.troubles.push(error.message);
      return { results: [], included: [] };
    });
    const isIndex =
      included.length > 0 && results.every(({ cases, skipped }) => cases === 0 && skipped === 0);
    if (!isIndex) verified.results.push(...results);
    const chain = [...callers, resolve(file)];
    for (const { line, names } of included) {
      const next = beside(file, names);
      const objection = objectionTo(next, chain);
      if (objection === undefined) await visit(next as string, chain);
      else verified.troubles.push(located(file, line, `${names[0]} ${objection}.`).message);
    }
  }
  for (const path of paths) await visit(path, []);
  return verified;
}

/** The file in the same folder with one of `names`. The published suite ignores their letter case. */
function beside(file: string, names: readonly string[]): string | undefined {
  const entries = readdirSync(dirname(file));
  const isNamed = (entry: string): boolean =>
    names.some((name) => name.toLowerCase() === entry.toLowerCase());
  const found = entries.find((entry) => names.includes(entry)) ?? entries.find(isNamed);
  return found && join(dirname(file), found);
}

/** Why the last of a `chain` of files may not run `file`, if there is a reason. */
function objectionTo(file: string | undefined, chain: readonly string[]): string | undefined {
  if (file === undefined) return "is not in the same folder";
  if (chain.includes(resolve(file))) return "runs itself, directly or through other files";
  return chain.length < MAX_NESTING ? undefined : `is nested more than ${MAX_NESTING} deep`;
}

async function open(path: string, options: VerifyOptions): ReturnType<typeof verifyBytes> {
  const isOwn = path !== STANDARD_INPUT;
  const descriptor = isOwn ? openSync(path, "r") : 0;
  try {
    const file = fstatSync(descriptor);
    if (file.isDirectory()) throw located(path, 0, "this is a folder.");
    // Standard input may be a pipe that does not block, which only a stream can wait for.
    const bytes = isOwn || file.isFile() ? fileChunks(descriptor) : process.stdin;
    return await verifyBytes(
      path,
      bytes,
      options,
      file.isFile() ? Math.ceil(file.size / BYTES_PER_CASE) : undefined,
    );
  } finally {
    if (isOwn) closeSync(descriptor);
  }
}
