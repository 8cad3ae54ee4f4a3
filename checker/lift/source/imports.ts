// Follows an imported name to its declaration, since only the exporting module can reassign it.
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { ts } from "ts-morph";
import { resolveModule } from "../../load/module.ts";
import { loadedScript } from "../../reflect.ts";
import { type Declaration, declarationsOf } from "./declarations.ts";
import { scriptOf, treeOf } from "./syntax.ts";

/** Bounds the search through modules that re-export one another. */
const MAX_HOPS = 12;

/** A URL without what a loader may add to a specifier or exchange in it. */
function stem(url: string): string {
  return url.replace(/[?#].*$/, "").replace(/(\/index)?(\.[cm]?[jt]sx?)?$/, "");
}

/** The module that an import or export statement names, if it can be found among those loaded. */
export function moduleOf(statement: ts.Node): ts.SourceFile | undefined {
  const clause = ts.findAncestor(
    statement,
    (node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node),
  );
  const specifier = (clause as ts.ImportDeclaration | undefined)?.moduleSpecifier;
  if (specifier === undefined || !ts.isStringLiteral(specifier)) return undefined;
  const { url } = scriptOf(statement);
  try {
    const isPath = /^(\.|\/|file:)/.test(specifier.text);
    const wanted = isPath
      ? new URL(specifier.text, url).href
      : resolveModule(specifier.text, dirname(fileURLToPath(url)));
    const script =
      loadedScript((other) => other === wanted) ?? loadedScript((other) => stem(other) === stem(wanted));
    return script && treeOf(script);
  } catch {
    return undefined;
  }
}

function follow(declaration: Declaration | undefined, hops: number): Declaration | undefined {
  if (declaration?.kind !== "import" || ts.isNamespaceImport(declaration.node)) return declaration;
  const { node } = declaration;
  const name = ts.isImportSpecifier(node) ? (node.propertyName ?? node.name).text : "default";
  return exported(moduleOf(node), name, hops + 1);
}

/** The declaration that `module` exports as `name`. */
export function exported(module: ts.SourceFile | undefined, name: string, hops = 0): Declaration | undefined {
  if (module === undefined || hops > MAX_HOPS) return undefined;
  const own = declarationsOf(module);
  const lists = module.statements.filter(ts.isExportDeclaration);
  for (const list of lists) {
    if (list.exportClause === undefined || !ts.isNamedExports(list.exportClause)) continue;
    const entry = list.exportClause.elements.find((element) => element.name.text === name);
    if (entry === undefined) continue;
    const inner = (entry.propertyName ?? entry.name).text;
    return list.moduleSpecifier ? exported(moduleOf(list), inner, hops + 1) : follow(own.get(inner), hops);
  }
  const direct = own.get(name);
  if (direct !== undefined && direct.kind !== "import") return direct;
  for (const list of lists.filter(({ exportClause }) => exportClause === undefined)) {
    const found = exported(moduleOf(list), name, hops + 1);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The declaration itself, or for an import the one behind it where that can be found. */
export function origin(declaration: Declaration): Declaration {
  return follow(declaration, 0) ?? declaration;
}
