// Every built-in claim. They are found by where they lie, so there is no list to keep.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { BUILD, builtModules } from "../../checker/store/imports.ts";
import type { Suite } from "../../checker/suite.ts";
import { backendSuites } from "../backends.ts";

export interface CatalogEntry {
  readonly suite: Suite;
  /** The URL of the module that exports it. */
  readonly module: string;
  /** Its source, from the root of the package or as the user named it. */
  readonly file: string;
  /** It follows from a backend's registration, and gives way to a proof of the same. */
  readonly isGeneric?: boolean;
}

export function isSuite(value: unknown): value is Suite {
  return (value as Partial<Suite> | null | undefined)?.kind === "suite";
}

function placeOf(path: string): Omit<CatalogEntry, "suite"> {
  return { module: pathToFileURL(join(BUILD, path)).href, file: path.replace(/js$/, "ts") };
}

/** The suites under theorems/, those of the backends registered so far, and those in refinements/'s `*.claims.ts`. */
export async function builtInSuites(): Promise<CatalogEntry[]> {
  const exportedBy = async (paths: readonly string[]): Promise<CatalogEntry[]> => {
    const modules = await Promise.all(paths.map((path) => import(placeOf(path).module)));
    return modules.flatMap((exports, i) =>
      Object.values(exports)
        .flat()
        .filter(isSuite)
        .map((suite) => ({ suite, ...placeOf(paths[i]) })),
    );
  };
  const entries = [
    ...(await exportedBy(builtModules("theorems", ".js"))),
    ...backendSuites().map((suite) => ({ suite, ...placeOf("refinements/backends.js"), isGeneric: true })),
    ...(await exportedBy(builtModules("refinements", ".claims.js"))),
  ];
  const distinct = entries.filter(
    ({ suite }, i) => entries.findIndex((other) => other.suite === suite) === i,
  );
  return distinct.sort((x, y) => Number(isRefinement(x)) - Number(isRefinement(y)) || compareNames(x, y));
}

function isRefinement({ suite }: CatalogEntry): boolean {
  return suite.name.startsWith("refines/");
}

function compareNames({ suite: x }: CatalogEntry, { suite: y }: CatalogEntry): number {
  return Number(x.name > y.name) - Number(x.name < y.name);
}
