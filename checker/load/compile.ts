// What the hooks for `import` and for `require` have in common.
import { createRequire } from "node:module";
import type { BuildFailure } from "esbuild";
import { UsageError } from "../errors.ts";

export const TYPESCRIPT = /\.[cm]?ts$/;
export const OWN_PACKAGE = /^floatcheck(\/|$)/;

/** Marks a specifier that carries the folder from which to resolve it. */
export const FROM_FOLDER = "floatcheck-from:";

/** What a relative import may mean besides itself, by TypeScript's and bundlers' rules. */
export function otherSpellings(specifier: string): string[] {
  if (!/^(\.|\/|file:)/.test(specifier)) return [];
  if (/\.[cm]?js$/.test(specifier)) return [specifier.replace(/js$/, "ts")];
  return [".ts", ".js", "/index.ts", "/index.js"].map((ending) => specifier + ending);
}

/** A `.ts` file is a module unless it uses CommonJS and has no `import` or `export` of its own. */
export function isCommonJs(file: string, source: string): boolean {
  if (!file.endsWith(".ts")) return file.endsWith(".cts");
  const usesCommonJs = /\b(module\.exports|exports\.\w+\s*=|require\()|^export\s*=/m.test(source);
  return usesCommonJs && !/^\s*(import|export)\s+(?!type\b|=|\w+\s*=)/m.test(source);
}

/** JavaScript for a TypeScript file, with its types removed and a source map. Throws a UsageError. */
export function compile(file: string, source: string, format?: "cjs"): string {
  const esbuild: typeof import("esbuild") = createRequire(import.meta.url)("esbuild");
  try {
    return esbuild.transformSync(source, {
      loader: "ts",
      format,
      target: `node${process.versions.node}`,
      sourcefile: file,
      sourcemap: "inline",
      sourcesContent: false,
      charset: "utf8",
    }).code;
  } catch (error) {
    const [first] = (error as BuildFailure).errors ?? [];
    if (!first?.location) throw error;
    throw new UsageError(`${file}:${first.location.line}:${first.location.column + 1}: ${first.text}`);
  }
}
