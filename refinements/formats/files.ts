// Importing this module lets a path stand wherever a format's name does. Files are read at once, without
// promises, since a name is resolved in the middle of other work.
import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join, normalize, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { BuildFailure } from "esbuild";
import { InputError } from "../../spec/core/errors.ts";
import type { Format } from "../../spec/core/format.ts";
import { FORMAT_FILE, formatNamed, readFormatFilesWith } from "../../spec/formats.ts";
import { at, buildFormat } from "./build.ts";

const require = createRequire(import.meta.url);

/** The text of a file in UTF-8, or in UTF-16 with a byte-order mark. */
function readText(path: string): string {
  const bytes = readFileSync(path);
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
  return new TextDecoder(encoding).decode(bytes);
}

function readJson(path: string): unknown {
  // Python writes NaN and Infinity bare, although JSON has no such words.
  const text = readText(path).replace(/"(?:[^"\\]|\\.)*"|NaN|-?Infinity/g, (token) =>
    token.startsWith('"') ? token : `"${token}"`,
  );
  try {
    return JSON.parse(text);
  } catch (error) {
    const [cause, position] = (error as Error).message.split(/(?: in JSON)? at position /);
    const line = position && `, line ${text.slice(0, Number.parseInt(position, 10)).split("\n").length}`;
    throw new InputError(`${path}${line ?? ""}: this is not JSON: ${cause.replace(/\s+/g, " ")}.`);
  }
}

/** The module with all that it imports, as one script, so that its text says everything that it does. */
function bundle(path: string): string {
  const esbuild: typeof import("esbuild") = require("esbuild");
  try {
    return esbuild.buildSync({
      entryPoints: [resolve(path)],
      absWorkingDir: dirname(resolve(path)),
      bundle: true,
      write: false,
      format: "cjs",
      platform: "node",
      external: ["floatcheck"],
      define: { "import.meta.url": "moduleUrl" },
      logLevel: "silent",
    }).outputFiles[0].text;
  } catch (error) {
    const [first] = (error as BuildFailure).errors ?? [];
    if (!first?.location) throw error;
    throw new InputError(`${join(dirname(path), first.location.file)}:${first.location.line}: ${first.text}`);
  }
}

/** Runs a user's module, with the user's rights. */
function defaultExport(path: string, script: string): unknown {
  const module: { exports: { default?: unknown; __esModule?: boolean } } = { exports: {} };
  const run = new Function("module", "exports", "require", "moduleUrl", script);
  at(path, () => run(module, module.exports, require, pathToFileURL(path).href));
  const exported = module.exports.__esModule ? module.exports.default : module.exports;
  if (exported === undefined)
    throw new InputError(`${path} has no default export. Export the format's definition as its default.`);
  return exported;
}

/** The files being read, so that one that names itself is caught. */
const reading = new Set<string>();

function readFormatFile(given: string): Format {
  const path = normalize(given);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile())
    throw new InputError(`Cannot find the format file ${path}.`);
  if (reading.has(resolve(path))) throw new InputError(`${path} is defined in terms of itself.`);
  const source = /\.json$/i.test(path) ? "" : bundle(path);
  const beside = (name: string): Format =>
    formatNamed(FORMAT_FILE.test(name) && !isAbsolute(name) ? join(dirname(path), name) : name);
  reading.add(resolve(path));
  try {
    return buildFormat(source === "" ? readJson(path) : defaultExport(path, source), {
      label: path,
      source,
      resolve: beside,
    });
  } finally {
    reading.delete(resolve(path));
  }
}

readFormatFilesWith(readFormatFile);
