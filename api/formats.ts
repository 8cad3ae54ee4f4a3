import { buildFormat } from "../refinements/formats/build.ts";
import type { FormatDefinition } from "../refinements/formats/definition.ts";
import "../refinements/formats/files.ts";
import { addFormat, formatNamed } from "../spec/formats.ts";

export type { FormatDefinition };

/**
 * Makes a format known by `name` wherever the library takes a format's name. Throws a RangeError if the
 * definition is not valid, or if the name already means another format.
 *
 * @example
 * defineFormat("palette", { values: [-1, 0, "1/3", 2] });
 */
export function defineFormat(name: string, definition: FormatDefinition): void {
  const label = String(name).toLowerCase();
  addFormat(label, buildFormat(definition, { label, source: "", resolve: formatNamed }));
}
