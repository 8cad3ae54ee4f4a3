// Node runs these on a thread of its own for every `import`, once a user's module has been asked for.
import { readFileSync } from "node:fs";
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import { compile, FROM_FOLDER, isCommonJs, OWN_PACKAGE, otherSpellings, TYPESCRIPT } from "./compile.ts";

export const resolve: ResolveHook = async (specifier, context, next) => {
  if (specifier.startsWith(FROM_FOLDER)) {
    const [wanted, parentURL] = JSON.parse(specifier.slice(FROM_FOLDER.length));
    return resolve(wanted, { ...context, parentURL }, next);
  }
  // Always the running copy, so that what a user's file registers is seen by the run.
  if (OWN_PACKAGE.test(specifier)) return next(specifier, { ...context, parentURL: import.meta.url });
  try {
    return await next(specifier, context);
  } catch (error) {
    for (const spelling of otherSpellings(specifier)) {
      try {
        return await next(spelling, context);
      } catch {
        // The error for the name as it was written is the one to report.
      }
    }
    throw error;
  }
};

export const load: LoadHook = async (url, context, next) => {
  if (!url.startsWith("file:")) return next(url, context);
  const file = fileURLToPath(url);
  if (!TYPESCRIPT.test(file)) return next(url, context);
  const source = readFileSync(file, "utf8");
  // Without a source, Node hands the file to `require`, which compiles it.
  if (isCommonJs(file, source)) return { format: "commonjs", shortCircuit: true };
  return { format: "module", source: compile(file, source), shortCircuit: true };
};
