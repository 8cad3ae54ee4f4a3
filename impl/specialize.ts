// V8 keeps one set of type feedback for each piece of source text, so a kernel shared by several formats runs
// at about half speed. A fresh copy of the same text sees one format, whose constants are then folded in.

/** Names and what they stand for, such as a module namespace. */
export type Scope = Readonly<Record<string, unknown>>;

const IDENTIFIER = /[A-Za-z_$][\w$]*/g;

/** Makes each copy's text unique, since V8 shares feedback between equal texts. */
let copies = 0;

/** The members of `scope` that `source` mentions, directly or through the functions among them. */
function mentioned(source: string, scope: Scope, found = new Set<string>()): Set<string> {
  for (const name of source.match(IDENTIFIER) ?? []) {
    if (found.has(name) || !Object.hasOwn(scope, name)) continue;
    found.add(name);
    if (typeof scope[name] === "function") mentioned(String(scope[name]), scope, found);
  }
  return found;
}

/** A function declaration stays one: unlike a const, it needs no check at each call that it is initialized. */
function declaration(name: string, scope: Scope): string {
  const source = String(scope[name]);
  return source.startsWith(`function ${name}(`) ? source : `const ${name} = ${source};`;
}

/**
 * A fresh copy of `factory`, compiled from its own text. `scopes` must hold every module-level name that it
 * reaches, under the name that the source uses. Functions among them are copied too; other values are shared.
 * A function that must not be copied, such as the spec's, goes to the factory as an argument.
 *
 * @example
 * const add = specialize(adder, rounding, flags, { shiftRightJam })(layout, context);
 */
export function specialize<Factory extends (...settings: never[]) => unknown>(
  factory: Factory,
  ...scopes: readonly Scope[]
): Factory {
  const scope: Scope = Object.assign({}, ...scopes);
  const names = [...mentioned(String(factory), scope)];
  const shared = names.filter((name) => typeof scope[name] !== "function");
  const helpers = names.filter((name) => !shared.includes(name)).map((name) => declaration(name, scope));
  const text = `"use strict"; // copy ${++copies}\n${helpers.join("\n")}\nreturn ${factory};`;
  return new Function(...shared, text)(...shared.map((name) => scope[name]));
}

/**
 * The same function, which V8 then compiles by itself. A caller has a small budget for inlining, and a loop that is
 * left out of it runs on arrays of unknown size and place. A step kept apart has a budget of its own.
 */
export function apart<Step extends (x: number, y: number) => unknown>(step: Step): Step {
  // An array's element is no constant, and this one call sees too many steps to guess which it will be.
  const held = [step];
  return ((x, y) => held[0](x, y)) as Step;
}
