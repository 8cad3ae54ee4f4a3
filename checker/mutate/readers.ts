// A constant is set once, at load, where every claim reaches it. The claims that matter are those that run its readers.
import { ts } from "ts-morph";
import { isRoutine } from "./purity.ts";
import { boundNames, walk } from "./syntax.ts";

/** The declaration that `node` is part of, if it is outside every function. */
function declarationAround(node: ts.Node): ts.VariableDeclaration | undefined {
  const isInRoutine = ts.findAncestor(node.parent, isRoutine) !== undefined;
  return isInRoutine ? undefined : ts.findAncestor(node, ts.isVariableDeclaration);
}

/** Names are matched by their text, which is enough to put claims in order. */
function findReaders(declaration: ts.VariableDeclaration): number[] {
  const readers = new Set<number>();
  const names = new Set(boundNames(declaration.name));
  for (const name of names) {
    walk(declaration.getSourceFile(), (use) => {
      if (!ts.isIdentifier(use) || use.text !== name) return true;
      const routine = ts.findAncestor(use, isRoutine);
      if (routine !== undefined) readers.add(routine.getStart());
      const derived = declarationAround(use);
      for (const each of derived ? boundNames(derived.name) : []) names.add(each);
      return true;
    });
  }
  return [...readers];
}

/** A table has thousands of mutants, and all have the same readers. */
const found = new WeakMap<ts.VariableDeclaration, readonly number[]>();

/** The starts of the functions in the file that name a constant which `node` helps to set, directly or through other constants. */
export function readersOf(node: ts.Node): readonly number[] {
  const declaration = declarationAround(node);
  if (declaration === undefined) return [];
  const readers = found.get(declaration) ?? findReaders(declaration);
  found.set(declaration, readers);
  return readers;
}
