// JSON from outside, checked against a schema. Every refusal names the file and the place in it.
import { constants } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import type { z } from "zod";
import { UsageError } from "../errors.ts";

/** Far deeper than any file of ours, and shallow enough for code that recurses. */
const MOST_NESTING = 64;
const LONGEST_MESSAGE = 200;
const QUOTED_BEFORE = 10;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

/** Parsers quote their input, which may be long or hold anything. */
function brief(message: string): string {
  return message.slice(0, LONGEST_MESSAGE).replace(/[\s\p{Cc}]+/gu, " ");
}

/** The text of a file, or of standard input for `-`, in UTF-8 or in UTF-16 with a byte-order mark. */
export function readText(file: string): string {
  try {
    if (file !== "-" && statSync(file).size > constants.MAX_STRING_LENGTH)
      throw new Error("it is over 512 MB");
    const bytes = readFileSync(file === "-" ? 0 : file);
    return new TextDecoder({ fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)]).decode(bytes);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new UsageError(`Cannot read ${file}: ${CAUSES[code] ?? message}.`);
  }
}

function isDeeperThan(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth === 0 || Object.values(value).some((member) => isDeeperThan(member, depth - 1));
}

/** Where V8 stopped. Its message gives the position, or quotes the text from ten characters before it. */
function positionOf(message: string, text: string): number {
  const position = / at position (\d+)/.exec(message)?.[1];
  const [, token, isCut, quoted] =
    /^Unexpected token '(.)', (\.\.\.)?"(.*)"(?:\.\.\.)? is not/s.exec(message) ?? [];
  if (quoted === undefined) return Number(position ?? text.length);
  return isCut ? text.indexOf(quoted) + QUOTED_BEFORE : text.indexOf(token);
}

export function parseJson(text: string, file: string): unknown {
  if (text.trim() === "") throw new UsageError(`${file} is empty.`);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const line = text.slice(0, positionOf(message, text)).split("\n").length;
    const [cause] = message.split(/(?: in JSON)? at position |, (?:\.\.\.)?"/);
    throw new UsageError(`${file}, line ${line}: this is not JSON: ${brief(cause)}.`);
  }
  if (isDeeperThan(value, MOST_NESTING))
    throw new UsageError(`${file} nests deeper than ${MOST_NESTING} levels.`);
  return value;
}

/** `value` as `schema` reads it. `kind` says what the file should be, such as "a results file". */
export function conforming<T>(schema: z.ZodType<T>, value: unknown, file: string, kind: string): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const place = path
    .map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`))
    .join("")
    .replace(/^\./, "");
  throw new UsageError(`${file} is not ${kind}: ${place && `at ${brief(place)}: `}${brief(message)}.`);
}
