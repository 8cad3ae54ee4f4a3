// Variables: those that lifted code declares, and those that a live function has captured.
import { ts } from "ts-morph";
import { type Scope as LiveScope, scopesOf } from "../../reflect.ts";
import type { Lifter } from "../lifter.ts";
import type { Cell, Exit } from "../machine.ts";
import { staleRead } from "../outside.ts";
import { laterWriter } from "../source/assignments.ts";
import { type Declaration, resolve } from "../source/declarations.ts";
import { origin } from "../source/imports.ts";
import { isKnownPrimitive, STALE, UNINITIALISED, type Value } from "../values.ts";

export interface Variable {
  readonly cell: Cell;
  readonly isConstant: boolean;
  /** For a captured variable that is not a constant: some code that assigns it. */
  readonly writer?: ts.Node;
}

/** The variables of a live function, and the node around which they are declared. */
export interface Captured {
  readonly fn: object;
  readonly node: ts.Node;
}

export interface Scope {
  readonly variables: ReadonlyMap<string, Variable>;
  readonly parent?: Scope;
  /** Set on the outermost scope. */
  readonly captured?: Captured;
  readonly self?: Value;
  /** Where `return` goes, and `break` and `continue` by label, the empty one included. */
  readonly exits: Readonly<Record<string, Exit>>;
}

interface Instance {
  readonly scope: LiveScope;
  readonly fn: object;
  readonly variable: Variable;
}

interface Known {
  readonly scopes: Map<object, readonly LiveScope[]>;
  readonly variables: Map<object, Map<string, Variable>>;
  readonly instances: Map<Declaration, Instance[]>;
}

const knownTo = new WeakMap<Lifter, Known>();

function knownOf(lifter: Lifter): Known {
  const known = knownTo.get(lifter) ?? { scopes: new Map(), variables: new Map(), instances: new Map() };
  knownTo.set(lifter, known);
  return known;
}

export function scopeAround(fn: object, node: ts.Node): Scope {
  return { variables: new Map(), captured: { fn, node }, exits: {} };
}

/**
 * The one cell of a captured variable that code assigns. A factory makes a new variable at each call, and the
 * inspector does not say which call a function came from: scopes that hold different values are different ones.
 */
function sharedVariable(
  lifter: Lifter,
  declaration: Declaration,
  found: Omit<Instance, "variable">,
  writer: ts.Node,
): Variable {
  const instances = knownOf(lifter).instances.get(declaration) ?? [];
  const values = Object.entries(found.scope.variables);
  const isTopLevel = ts.isSourceFile(declaration.scope);
  const twin = instances.find(
    ({ scope }) => isTopLevel || values.every(([name, value]) => Object.is(scope.variables[name], value)),
  );
  if (twin === undefined) {
    const variable = { cell: lifter.outside.cell(), isConstant: false, writer };
    knownOf(lifter).instances.set(declaration, [...instances, { ...found, variable }]);
    return variable;
  }
  const isMadeThere = ([name]: [string, unknown]): boolean => {
    const node = resolve(name, writer)?.node;
    const made = node !== undefined && ts.isVariableDeclaration(node) ? node.initializer : node;
    const isFresh = made !== undefined && (ts.isFunctionLike(made) || ts.isNewExpression(made));
    return isFresh && resolve(name, writer)?.scope === declaration.scope;
  };
  return isTopLevel || values.some(isMadeThere)
    ? twin.variable
    : lifter.refuse(staleRead(lifter.at, writer), "state");
}

function fixed(value: Value): Variable {
  return { cell: { initial: value }, isConstant: true };
}

function globalVariable(lifter: Lifter, name: string): Variable {
  const descriptor = Object.getOwnPropertyDescriptor(globalThis, name);
  // The language's own globals are hidden from enumeration; one that a program has added is not.
  if (descriptor === undefined || descriptor.enumerable) return lifter.refuse(`the global \`${name}\``);
  return fixed(Reflect.get(globalThis, name));
}

function capture(lifter: Lifter, { fn, node }: Captured, name: string): Variable {
  const { scopes } = knownOf(lifter);
  if (!scopes.has(fn)) scopes.set(fn, scopesOf(fn as () => unknown));
  const scope = scopes.get(fn)?.find(({ variables }) => Object.hasOwn(variables, name));
  const declared = resolve(name, node);
  if (name === "arguments" || (scope === undefined && declared !== undefined))
    return lifter.refuse(`\`${name}\``);
  if (scope === undefined) return globalVariable(lifter, name);
  const value = scope.variables[name];
  if (declared === undefined) return fixed(value);
  const declaration = origin(declared);
  if (declaration.kind === "import" && isKnownPrimitive(value)) {
    return lifter.refuse(`the import \`${name}\`, whose declaration cannot be found`);
  }
  const writer = laterWriter(declaration, []);
  if (writer !== undefined) return sharedVariable(lifter, declaration, { scope, fn }, writer);
  for (const each of new Set([declared, declaration])) lifter.outside.noteVariable(each, value);
  return fixed(value);
}

export function lookUp(lifter: Lifter, scope: Scope, name: string): Variable {
  const own = scope.variables.get(name);
  if (own !== undefined) return own;
  if (scope.parent !== undefined) return lookUp(lifter, scope.parent, name);
  const captured = scope.captured as Captured;
  const known = knownOf(lifter).variables.get(captured.fn) ?? new Map<string, Variable>();
  knownOf(lifter).variables.set(captured.fn, known);
  if (!known.has(name)) known.set(name, capture(lifter, captured, name));
  return known.get(name) as Variable;
}

/** What `cell` holds, once the paths on which it cannot be read have ended. */
export function readCell(lifter: Lifter, cell: Cell, writer?: ts.Node): Value {
  return lifter.without(lifter.read(cell), [STALE, UNINITIALISED], (reason) =>
    reason === STALE ? lifter.refuse(staleRead(lifter.at, writer), "state") : lifter.fail(ReferenceError),
  );
}

export function readVariable(lifter: Lifter, scope: Scope, name: string): Value {
  const { cell, writer } = lookUp(lifter, scope, name);
  return readCell(lifter, cell, writer);
}

export function assignVariable(lifter: Lifter, scope: Scope, name: string, value: Value): void {
  const { cell, isConstant } = lookUp(lifter, scope, name);
  if (isConstant) lifter.refuse(`an assignment to the constant \`${name}\``);
  if (lifter.read(cell) === UNINITIALISED) lifter.fail(ReferenceError);
  lifter.write(cell, value);
}
