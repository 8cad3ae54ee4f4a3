import { unknownName } from "./core/errors.ts";
import type { Format } from "./core/format.ts";
import { FAMILIES } from "./families.ts";

const built = new Map<string, Format>();

/** The format of a name or alias, in any letter case. One format is always the same object. Throws an InputError. */
export function formatNamed(given: string): Format {
  const name = given.trim().toLowerCase();
  const known = built.get(name);
  if (known !== undefined) return known;
  for (const family of FAMILIES) {
    const parsed = family.parse(name);
    if (parsed === undefined) continue;
    const format = built.get(parsed.name) ?? parsed;
    built.set(name, format).set(format.name, format);
    return format;
  }
  const examples = FAMILIES.flatMap((family) => family.examples);
  throw unknownName("format", given, examples, "`floatcheck list formats` shows the patterns for others.");
}
