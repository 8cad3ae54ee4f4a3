// The mutants of a file, each with the probes that tell which claims reach it.
import { readFileSync } from "node:fs";
import { ts } from "ts-morph";
import { type Fault, type FaultKind, faultsIn } from "./faults.ts";
import { isRoutine, pureRoutines, type Routine } from "./purity.ts";
import { readersOf } from "./readers.ts";
import { type Edit, edited, parse, walk } from "./syntax.ts";

/** A file with one fault. `file` is its absolute path, and lines and columns count from 1. */
export interface Mutant {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly kind: FaultKind;
  readonly original: string;
  readonly replacement: string;
  readonly edit: Edit;
  /** The name of the probe on the mutated expression. */
  readonly site: string;
  /** The start of the function around it, which names that function's probe. */
  readonly routine?: number;
  /** For a mutant in a top-level constant, the starts of the functions that read it. */
  readonly readers: readonly number[];
  /** The pure top-level function that it is in, if any. */
  readonly pure?: { readonly name: string; readonly routine: number };
}

/** The global through which probes report. Kernels compiled from their own text can see nothing else. */
export const PROBE = "$floatcheckProbe";

/** The arguments of these calls are claims, and the code under test lies elsewhere. */
const CLAIM_DECLARERS = ["theorem", "contract", "suite", "invariant"];

/** Whether a node can compute a result: it is no type, name, error report or claim. */
function computes(node: ts.Node): boolean {
  if (ts.isTypeNode(node) || ts.isEnumDeclaration(node) || ts.isThrowStatement(node)) return false;
  if (ts.isCallExpression(node) && CLAIM_DECLARERS.includes(node.expression.getText())) return false;
  return ts.isSourceFile(node) || (node.parent as ts.NamedDeclaration).name !== node;
}

function isDeclarationOf(node: ts.Node, names: readonly string[]): boolean {
  const { name } = node as ts.NamedDeclaration;
  return name !== undefined && !ts.isPropertyAccessExpression(node) && names.includes(name.getText());
}

function siteOf(node: ts.Node): string {
  return `${node.getStart()}-${node.end}`;
}

function editFor(node: ts.Node, { shown, code = shown }: Fault): Edit {
  const start = node.getStart();
  // In code without semicolons, a parenthesis that starts a statement would continue the one before.
  const opensStatement = ts.findAncestor(node, ts.isExpressionStatement)?.getStart() === start;
  return { start, end: node.end, text: `${opensStatement ? "void 0, " : ""}(${code})` };
}

/** `skipped` names functions, constants and properties that are left alone. */
export function mutantsOf(file: string, skipped: readonly string[]): Mutant[] {
  const tree = parse(file, readFileSync(file, "utf8"));
  const pure = pureRoutines(tree);
  const mutants: Mutant[] = [];
  walk(tree, (node) => {
    if (!computes(node) || isDeclarationOf(node, skipped)) return false;
    for (const fault of ts.isExpression(node) ? faultsIn(node) : []) {
      const { line, character } = tree.getLineAndCharacterOfPosition(node.getStart());
      const outer = ts.findAncestor(node, (ancestor) => pure.has(ancestor));
      mutants.push({
        ...{ file, line: line + 1, column: character + 1, kind: fault.kind },
        ...{
          original: node.getText(),
          replacement: fault.shown,
          edit: editFor(node, fault),
          site: siteOf(node),
        },
        routine: ts.findAncestor(node.parent, isRoutine)?.getStart(),
        readers: readersOf(node),
        pure: outer && { name: pure.get(outer) as string, routine: outer.getStart() },
      });
    }
    return true;
  });
  return mutants;
}

/** Where to plant probes in a file, besides the start of every function. */
export interface Probing {
  readonly sites: readonly string[];
  /** Functions that also report their arguments. */
  readonly observed: readonly number[];
}

/** The text of a file with probes. `numberOf` numbers each by its name within the file. */
export function probed(
  file: string,
  { sites, observed }: Probing,
  numberOf: (probe: string) => number,
): string {
  const source = readFileSync(file, "utf8");
  const wanted = new Set(sites);
  const edits: Edit[] = [];
  const insert = (at: number, text: string): void => void edits.push({ start: at, end: at, text });
  const entry = (routine: Routine): string => {
    const number = numberOf(String(routine.getStart()));
    if (!observed.includes(routine.getStart())) return `${PROBE}.reach(${number})`;
    const values = routine.parameters.map(({ name }) => (ts.isIdentifier(name) ? name.text : "null"));
    return `${PROBE}.enter(${number}, [${values}])`;
  };
  const visit = (node: ts.Node): void => {
    const site = siteOf(node);
    const isSite = ts.isExpression(node) && wanted.delete(site);
    const isBody = !ts.isSourceFile(node) && isRoutine(node.parent) && node.parent.body === node;
    if (isBody && ts.isBlock(node)) insert(node.getStart() + 1, `${entry(node.parent as Routine)};`);
    else if (isBody) insert(node.getStart(), `(${entry(node.parent as Routine)}, `);
    if (isSite) insert(node.getStart(), `${PROBE}.reach(${numberOf(site)}, (`);
    node.forEachChild(visit);
    if (isSite) insert(node.end, "))");
    if (isBody && !ts.isBlock(node)) insert(node.end, ")");
  };
  visit(parse(file, source));
  return edited(source, edits);
}
