// A module's top-level statements: what each declares, what it mentions, and whether it acts when loaded.
import { ts } from "ts-morph";
import { OWN_PACKAGE } from "../load/compile.ts";

export interface Statement {
  /** Without comments or layout. */
  readonly text: string;
  readonly declares: readonly string[];
  readonly mentions: readonly string[];
  /** It may change what other statements see, so every claim depends on it. */
  readonly acts: boolean;
}

/** A name in the module itself, or an export of another. `*` is all of them. */
export interface Binding {
  readonly name: string;
  readonly from?: string;
}

export interface Outline {
  readonly statements: Statement[];
  readonly imported: Map<string, Binding>;
  readonly exported: Map<string, Binding>;
  /** The specifiers of `export * from`. */
  readonly forwarded: string[];
  readonly specifiers: string[];
}

/** Calls that only build a value. */
const OWN_BUILDERS = /^(theorem|contract|invariant|int|big|bits|bool|oneOf|float64|sampled)$/;
const GLOBAL_BUILDERS = /^(Math\.\w+|BigInt|Number|DataView|ArrayBuffer|(Big)?(Int|Uint|Float)\d+Array)$/;

const printer = ts.createPrinter({ removeComments: true });

function namesIn(node: ts.Node): string[] {
  const names = ts.isIdentifier(node) ? [node.text] : [];
  ts.forEachChild(node, (child) => void names.push(...namesIn(child)));
  return names;
}

function acts(node: ts.Node, isBuilder: (callee: string) => boolean): boolean {
  if (ts.isFunctionLike(node)) return false;
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
    if (!isBuilder(node.expression.getText())) return true;
  }
  const operator = ts.isBinaryExpression(node)
    ? node.operatorToken.kind
    : (node as ts.PrefixUnaryExpression).operator;
  const { FirstAssignment, LastAssignment, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  if (operator >= FirstAssignment && operator <= LastAssignment) return true;
  if (operator === PlusPlusToken || operator === MinusMinusToken) return true;
  if (ts.isDeleteExpression(node) || ts.isTaggedTemplateExpression(node) || ts.isDecorator(node)) return true;
  return ts.forEachChild(node, (child) => acts(child, isBuilder)) ?? false;
}

function declaredBy(node: ts.Statement): string[] | undefined {
  if (ts.isVariableStatement(node))
    return node.declarationList.declarations.flatMap(({ name }) => namesIn(name));
  if (ts.isExportAssignment(node)) return ["default"];
  if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node) || ts.isEnumDeclaration(node)) {
    return [node.name?.text ?? "default"];
  }
  return undefined;
}

function addLinks(node: ts.ImportDeclaration | ts.ExportDeclaration, outline: Outline): void {
  const from = (node.moduleSpecifier as ts.StringLiteral | undefined)?.text;
  const [table, clause] = ts.isImportDeclaration(node)
    ? [outline.imported, node.importClause?.namedBindings]
    : [outline.exported, node.exportClause];
  if (from !== undefined) outline.specifiers.push(from);
  if (ts.isImportDeclaration(node) && node.importClause?.name)
    table.set(node.importClause.name.text, { name: "default", from });
  if (clause === undefined) {
    if (ts.isExportDeclaration(node) && from !== undefined) outline.forwarded.push(from);
  } else if ("elements" in clause) {
    for (const { name, propertyName = name } of clause.elements)
      table.set(name.text, { name: propertyName.text, from });
  } else {
    table.set(clause.name.text, { name: "*", from });
  }
}

export function outlineOf(file: string, text: string): Outline {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const outline: Outline = {
    statements: [],
    imported: new Map(),
    exported: new Map(),
    forwarded: [],
    specifiers: [],
  };
  const isBuilder = (callee: string): boolean => {
    const { name = "", from = "" } = outline.imported.get(callee) ?? {};
    return GLOBAL_BUILDERS.test(callee) || (OWN_PACKAGE.test(from) && OWN_BUILDERS.test(name));
  };
  for (const node of source.statements) {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) addLinks(node, outline);
    else if (!ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node)) {
      const declares = declaredBy(node);
      const modifiers = ts.canHaveModifiers(node) ? (ts.getModifiers(node) ?? []) : [];
      const isDefault = modifiers.some(({ kind }) => kind === ts.SyntaxKind.DefaultKeyword);
      if (isDefault && declares !== undefined) outline.exported.set("default", { name: declares[0] });
      outline.statements.push({
        text: printer.printNode(ts.EmitHint.Unspecified, node, source),
        declares: declares ?? [],
        mentions: namesIn(node),
        acts: declares === undefined || acts(node, isBuilder),
      });
    }
  }
  return outline;
}
