// The one place where bytes become text: gzip, byte-order marks, UTF-16 and line ends are settled here.
import { readSync } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { InputError } from "../../spec/core/errors.ts";

/** The longest line. A case of the widest format takes 64 KiB. */
const MAX_LINE_BYTES = 2 ** 20;

/** How much is read at a time. It is below the limit, so only a line that spans chunks can be too long. */
const CHUNK_BYTES = 2 ** 18;

/** How much of the start shows what kind of file it is. */
const SAMPLE_BYTES = 2 ** 14;

export const LF = 0x0a;
const CR = 0x0d;

const GZIP_MAGIC = "1f8b";
const OTHER_MAGIC: Readonly<Record<string, string>> = {
  "504b0304": "a zip archive or a workbook; unpack it or save it as CSV",
  d0cf11e0: "a workbook; save it as CSV",
  fd377a58: "compressed with xz; pipe it through xzcat",
  "28b52ffd": "compressed with zstd; pipe it through zstdcat",
  "425a68": "compressed with bzip2; pipe it through bzcat",
};

/** A chunk may be overwritten once the next is asked for, so whoever keeps one copies it. */
type Chunks = AsyncIterable<Buffer>;

/** Trouble with the bytes that follow the last line read. */
export class SourceError extends InputError {}

/** The bytes of an open file. One buffer serves throughout, which spares the page faults and the garbage of a stream. */
export async function* fileChunks(descriptor: number): Chunks {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let size = readSync(descriptor, buffer); size > 0; size = readSync(descriptor, buffer))
    yield buffer.subarray(0, size);
}

/** The first `least` bytes or more, and the whole stream again. */
async function peek(chunks: Chunks, least: number): Promise<{ start: Buffer; all: Chunks }> {
  const iterator = chunks[Symbol.asyncIterator]();
  const taken: Buffer[] = [];
  for (let size = 0; size < least; ) {
    const next = await iterator.next();
    if (next.done) break;
    taken.push(Buffer.from(next.value));
    size += next.value.length;
  }
  async function* all(): Chunks {
    try {
      yield* taken;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { start: Buffer.concat(taken), all: all() };
}

async function* copies(chunks: Chunks): Chunks {
  for await (const chunk of chunks) yield Buffer.from(chunk);
}

async function* gunzipped(chunks: Chunks): Chunks {
  try {
    // Errors of either stage reach the loop that reads the last, so the callback has nothing to do.
    yield* pipeline(copies(chunks), createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith("Z_")) throw error;
    throw new SourceError(`the gzip data is cut short or damaged (${message}).`);
  }
}

/** UTF-16 shows in a byte-order mark, or else in the zero bytes beside ASCII characters. */
function encodingOf(start: Buffer): "utf-8" | "utf-16le" | "utf-16be" {
  const mark = start.toString("hex", 0, 2);
  if (mark === "fffe" || (start[0] !== 0 && start[1] === 0)) return "utf-16le";
  return mark === "feff" || (start[0] === 0 && start[1] > 0) ? "utf-16be" : "utf-8";
}

async function* recoded(chunks: Chunks, encoding: string): Chunks {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}

async function* withLineFeeds(chunks: Chunks): Chunks {
  for await (const chunk of chunks) yield Buffer.from(chunk.map((byte) => (byte === CR ? LF : byte)));
}

/** Regroups chunks so that each block is whole lines. Only the last block can lack its line feed. */
async function* wholeLines(chunks: Chunks): Chunks {
  let partial: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    const first = chunk.indexOf(LF) + 1;
    size += first === 0 ? chunk.length : first;
    if (size > MAX_LINE_BYTES)
      throw new SourceError(`the line is longer than the limit of ${MAX_LINE_BYTES} bytes.`);
    if (first === 0) {
      partial.push(Buffer.from(chunk));
      continue;
    }
    const last = chunk.lastIndexOf(LF) + 1;
    yield Buffer.concat([...partial, chunk.subarray(0, first)]);
    yield chunk.subarray(first, last);
    partial = [Buffer.from(chunk.subarray(last))];
    size = chunk.length - last;
  }
  yield Buffer.concat(partial);
}

export interface Text {
  /** The start of the text. */
  readonly sample: string;
  /** All of it, as blocks of whole lines in UTF-8. */
  readonly blocks: Chunks;
}

/** Opens a stream of bytes as text, in constant memory. Throws a SourceError, then or while it is read. */
export async function openText(bytes: Chunks): Promise<Text> {
  let { start, all } = await peek(bytes, 4);
  if (start.toString("hex", 0, 2) === GZIP_MAGIC) ({ start, all } = await peek(gunzipped(all), 4));
  const other = Object.keys(OTHER_MAGIC).find((magic) => start.toString("hex", 0, 4).startsWith(magic));
  if (other !== undefined) throw new SourceError(`this is ${OTHER_MAGIC[other]}.`);
  const encoding = encodingOf(start);
  ({ start, all } = await peek(encoding === "utf-8" ? all : recoded(all, encoding), SAMPLE_BYTES));
  const sample = start.toString("utf8", 0, SAMPLE_BYTES);
  if (sample.includes("\0"))
    throw new SourceError("this is not text in ASCII, UTF-8 or UTF-16: it holds zero bytes.");
  const endsLinesWithCR = !sample.includes("\n") && /\r./s.test(sample);
  return endsLinesWithCR
    ? { sample: sample.replaceAll("\r", "\n"), blocks: wholeLines(withLineFeeds(all)) }
    : { sample, blocks: wholeLines(all) };
}
