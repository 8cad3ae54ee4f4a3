// A stored value with a schema version and a checksum, so that a torn, damaged or misplaced one is never believed.
import { digest } from "./digest.ts";

const SCHEMA = 1;

/** One line of JSON. */
export function seal(key: string, value: unknown): string {
  return JSON.stringify({ schema: SCHEMA, checksum: digest([key, value]), value });
}

/** The value that `seal` stored under `key`, or undefined for any other text. */
export function unseal<T>(key: string, text: string): T | undefined {
  try {
    const { schema, checksum, value } = JSON.parse(text);
    return schema === SCHEMA && checksum === digest([key, value]) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The cache only saves time, so a full disk or a folder that cannot be written must not stop a run. */
export function ifPossible<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).syscall === undefined) throw error;
    return undefined;
  }
}
