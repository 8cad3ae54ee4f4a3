import { createHash } from "node:crypto";

/** A name for some bytes, or for the JSON of any other value. */
export function digest(value: unknown): string {
  const content = value instanceof Uint8Array ? value : JSON.stringify(value ?? null);
  return createHash("sha256").update(content).digest("hex").slice(0, 32);
}
