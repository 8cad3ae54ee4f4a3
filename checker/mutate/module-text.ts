// An ES module as the body of a function, so that it can be run afresh as often as needed. Names stay as they
// are, because kernels are compiled from their own text and the lifter reads it.
import { ts } from "ts-morph";
import { boundNames, type Edit, edited, hasModifier, parse, walk } from "./syntax.ts";

/** What the body calls `import.meta`, `import()` and its means of exporting. */
export const HOST = "$floatcheckModule";

/** The name `imported` may be `*`, for the whole namespace. */
export interface Binding {
  readonly imported: string;
  readonly local: string;
}

export interface Request {
  readonly specifier: string;
  readonly bindings: readonly Binding[];
  /** Names passed on under `local`, or all of them. */
  readonly passesOn?: readonly Binding[] | "all";
}

export interface ModuleText {
  readonly isCommonJs: boolean;
  readonly body: string;
  readonly requests: readonly Request[];
  /** It exports a `let` or a `var`, which importers must read anew each time. */
  readonly exportsVariables: boolean;
  readonly awaits: boolean;
}

const DEFAULT = "$floatcheckDefault";

function bindingsOf(names: ts.NamedImportBindings | ts.NamedExportBindings | undefined): Binding[] {
  if (names === undefined) return [];
  if (!("elements" in names)) return [{ imported: "*", local: names.name.text }];
  return names.elements.map(({ name, propertyName = name }) => ({
    imported: propertyName.text,
    local: name.text,
  }));
}

function requestOf(statement: ts.ImportDeclaration | ts.ExportDeclaration): Request {
  const specifier = (statement.moduleSpecifier as ts.StringLiteral).text;
  if (ts.isExportDeclaration(statement)) {
    return {
      specifier,
      bindings: [],
      passesOn: statement.exportClause ? bindingsOf(statement.exportClause) : "all",
    };
  }
  const { name, namedBindings } = statement.importClause ?? {};
  return {
    specifier,
    bindings: [...(name ? [{ imported: "default", local: name.text }] : []), ...bindingsOf(namedBindings)],
  };
}

class Rewriter {
  readonly edits: Edit[] = [];
  readonly requests: Request[] = [];
  readonly exported: [name: string, variable: string][] = [];
  readonly variables: string[] = [];
  awaits = false;

  replace(start: number, end: number, text: string): void {
    this.edits.push({ start, end, text });
  }

  /** Takes the keywords off an exported declaration, and gives a name to a default export that has none. */
  declaration(statement: ts.Statement): void {
    const isDefault = hasModifier(statement, ts.SyntaxKind.DefaultKeyword);
    const keywords = ts.getModifiers(statement as ts.HasModifiers) ?? [];
    const names = ts.isVariableStatement(statement)
      ? statement.declarationList.declarations.flatMap(({ name }) => boundNames(name))
      : [(statement as ts.FunctionDeclaration).name?.text ?? DEFAULT];
    this.replace(
      statement.getStart(),
      keywords[isDefault ? 1 : 0].end,
      names[0] === DEFAULT ? `;const ${DEFAULT} =` : ";",
    );
    if (names[0] === DEFAULT) this.replace(statement.end, statement.end, ";");
    for (const name of names) this.exported.push([isDefault ? "default" : name, name]);
  }

  statement(statement: ts.Statement): void {
    if (ts.isVariableStatement(statement) && !(statement.declarationList.flags & ts.NodeFlags.Const)) {
      this.variables.push(...statement.declarationList.declarations.flatMap(({ name }) => boundNames(name)));
    }
    if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) {
      this.replace(statement.getStart(), statement.end, ";");
      if (statement.moduleSpecifier) this.requests.push(requestOf(statement));
      const own = statement.moduleSpecifier
        ? []
        : bindingsOf((statement as ts.ExportDeclaration).exportClause);
      for (const { imported, local } of own) this.exported.push([local, imported]);
    } else if (ts.isExportAssignment(statement)) {
      this.replace(statement.getStart(), statement.expression.getStart(), `;const ${DEFAULT} = `);
      this.exported.push(["default", DEFAULT]);
    } else if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) {
      this.declaration(statement);
    }
  }

  expression(node: ts.Node): boolean {
    if (node.kind === ts.SyntaxKind.ImportKeyword) this.replace(node.getStart(), node.end, `${HOST}.import`);
    if (ts.isMetaProperty(node) && node.name.text === "meta")
      this.replace(node.getStart(), node.end, `${HOST}.meta`);
    const waits =
      ts.isAwaitExpression(node) || (ts.isForOfStatement(node) && node.awaitModifier !== undefined);
    if (waits && ts.findAncestor(node, ts.isFunctionLike) === undefined) this.awaits = true;
    return true;
  }
}

/** `source` is JavaScript. One that neither imports nor exports is taken for CommonJS. */
export function moduleText(file: string, source: string): ModuleText {
  const code = source.replace(/^#!.*/, "");
  const tree = parse(`${file}.js`, code);
  const rewriter = new Rewriter();
  for (const statement of tree.statements) rewriter.statement(statement);
  if (/\bimport\s*[.(]|\bawait\b/.test(code)) walk(tree, (node) => rewriter.expression(node));
  const { edits, requests, exported, variables, awaits } = rewriter;
  const isCommonJs = !ts.isExternalModule(tree) && !awaits;
  const getters = exported.map(
    ([name, variable]) => `${HOST}.export(${JSON.stringify(name)}, () => ${variable});`,
  );
  return {
    ...{ isCommonJs, requests, awaits },
    body: (isCommonJs ? "" : `"use strict";${getters.join("")}`) + edited(code, edits),
    exportsVariables: exported.some(([, variable]) => variables.includes(variable)),
  };
}
