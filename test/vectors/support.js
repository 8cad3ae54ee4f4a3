import { verifyBytes } from "#dist/refinements/vectors/verify.js";

export const OPTIONS = { context: {}, nan: "class", exactInvalidIntegers: false, ignoreFlags: false };

/** Delivers the bytes through one buffer that is overwritten each time, as a file's are. */
async function* inChunks(bytes, size) {
  const buffer = Buffer.alloc(size);
  for (let at = 0; at < bytes.length; at += size)
    yield buffer.subarray(0, bytes.copy(buffer, 0, at, at + size));
}

/** The results for a file with this name and content. */
export async function verifyAll(name, content, options = {}, chunkSize = 2 ** 16) {
  const chunks = inChunks(Buffer.from(content), chunkSize);
  return (await verifyBytes(name, chunks, { ...OPTIONS, ...options }, 100)).results;
}

export async function verifyText(...args) {
  return (await verifyAll(...args))[0];
}

export function failingLines({ counterexamples = [] }) {
  return counterexamples.map(({ line }) => line);
}
