import { createHash } from "node:crypto";

/** A name for some bytes, or for the JSON of any other value. */
export function digest(value: unknown): string {
  const content = value instanceof Uint8Array ? value : JSON.stringify(value ?? null);
  return createHash("sha256").update(content).digest("hex").slice(0, 32);
}

/** A digest of plain JSON that survives tools which reorder the fields of objects. */
export function checksumOf(value: unknown): string {
  const sorted = (_: string, member: unknown): unknown =>
    member?.constructor === Object
      ? Object.fromEntries(Object.entries(member).sort(([x], [y]) => (x < y ? -1 : 1)))
      : member;
  return digest(JSON.stringify(value, sorted));
}
