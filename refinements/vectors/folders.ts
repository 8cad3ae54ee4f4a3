import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { InputError } from "../../spec/core/errors.ts";
import { isVectorName, readFileName } from "./names.ts";
import { STANDARD_INPUT } from "./verify.ts";

const DOCUMENT = /^(readme|licen[cs]e|copying|syntax)\b|\.md$/i;
const ALWAYS_DATA = /\.(fptest|dectest|csv|tsv)(\.gz)?$/i;

export interface Listing {
  readonly files: string[];
  /** Files in a folder that are not named as vector files. */
  readonly passedOver: string[];
}

function walk(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith("."))
    .flatMap((entry) => (entry.isDirectory() ? walk(join(folder, entry.name)) : [join(folder, entry.name)]));
}

/**
 * The files that `paths` name, with those below each folder in order of name. Where the options name the
 * operation, all but a folder's documents count. Throws an InputError for a path that holds nothing to read.
 */
export function listFiles(paths: readonly string[], isOperationNamed: boolean): Listing {
  const listing: Listing = { files: [], passedOver: [] };
  const isData = (file: string): boolean =>
    statSync(file, { throwIfNoEntry: false })?.isFile() === true &&
    !DOCUMENT.test(basename(file)) &&
    (isOperationNamed || ALWAYS_DATA.test(file) || isVectorName(readFileName(file)));
  for (const path of paths) {
    const found = path === STANDARD_INPUT ? undefined : statSync(path, { throwIfNoEntry: false });
    if (found === undefined && path !== STANDARD_INPUT)
      throw new InputError(`${path}: there is no such file or folder.`);
    if (!found?.isDirectory()) {
      listing.files.push(path);
      continue;
    }
    const before = listing.files.length;
    for (const file of walk(path).sort()) (isData(file) ? listing.files : listing.passedOver).push(file);
    if (listing.files.length === before) {
      throw new InputError(
        `${path}: no file in this folder is named like binary32.add.rne.txt, *.fptest or *.decTest.`,
      );
    }
  }
  return listing;
}
