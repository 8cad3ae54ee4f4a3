import { InputError, quoted, unknownName } from "./core/errors.ts";
import type { Format } from "./core/format.ts";
import { FAMILIES } from "./families.ts";

/** A path, and perhaps the digest that the name of a format from a file ends in. */
export const FORMAT_FILE = /^(.+\.(?:json|[cm]?[jt]s))(?:@[\da-f]+)?$/i;

const built = new Map<string, Format>();
const added = new Set<string>();

let readFormatFile = (path: string): Format => {
  throw new InputError(`Formats in files, such as ${quoted(path)}, cannot be read here.`);
};

/** The spec reads no files, so whoever can, says how. */
export function readFormatFilesWith(reader: (path: string) => Format): void {
  readFormatFile = reader;
}

function builtIn(name: string): Format | undefined {
  return FAMILIES.reduce<Format | undefined>((found, family) => found ?? family.parse(name), undefined);
}

/** The format of a file's path, or of a name or alias in any letter case. One format is always the same object. Throws an InputError. */
export function formatNamed(given: string): Format {
  const path = FORMAT_FILE.exec(given.trim())?.[1];
  const key = path ?? given.trim().toLowerCase();
  const found = built.get(key) ?? (path === undefined ? builtIn(key) : readFormatFile(path));
  if (found === undefined) {
    const examples = FAMILIES.flatMap((family) => family.examples);
    throw unknownName("format", given, examples, "`floatcheck list formats` shows the patterns for others.");
  }
  const format = built.get(found.name) ?? found;
  built.set(key, format).set(format.name, format);
  return format;
}

/** Makes a user's format known by `name`. Throws an InputError if that already means another. */
export function addFormat(name: string, format: Format): void {
  const key = name.toLowerCase();
  if (!/^[a-z]\w*$/.test(key)) {
    throw new InputError(
      `${quoted(name)} cannot name a format: start with a letter, then use letters, digits and _.`,
    );
  }
  const known = built.get(key) ?? builtIn(key);
  if (known !== undefined && known.name !== format.name)
    throw new InputError(`${name} already names the format ${known.name}.`);
  const kept = built.get(format.name) ?? format;
  built.set(key, kept).set(format.name, kept);
  added.add(format.name);
}

/** The canonical names of the formats that users have added. */
export function addedFormats(): string[] {
  return [...added];
}
