// A constant is set once, at load, where every claim reaches it. The claims that matter are those that run its readers.
import { ts } from "ts-morph";
import { isRoutine } from "./purity.ts";
import { boundNames, walk } from "./syntax.ts";

/** The variables that `node` helps to set, if it is outside every function. */
function setBy(node: ts.Node): string[] {
  if (ts.findAncestor(node.parent, isRoutine) !== undefined) return [];
  const declaration = ts.findAncestor(node, ts.isVariableDeclaration);
  return declaration === undefined ? [] : boundNames(declaration.name);
}

/**
 * The starts of the functions in the file that name a constant which `node` helps to set, directly or through other
 * constants. Names are matched by their text, which is enough to put claims in order.
 */
export function readersOf(node: ts.Node): number[] {
  const readers = new Set<number>();
  const names = new Set(setBy(node));
  for (const name of names) {
    walk(node.getSourceFile(), (use) => {
      if (!ts.isIdentifier(use) || use.text !== name) return true;
      const routine = ts.findAncestor(use, isRoutine);
      if (routine !== undefined) readers.add(routine.getStart());
      for (const derived of setBy(use)) names.add(derived);
      return true;
    });
  }
  return [...readers];
}
