// The part of a user's modules on which one export depends, so that an edit beside a theorem does not select it.
import { readFileSync } from "node:fs";
import { isRelative, resolveRelative } from "../store/imports.ts";
import type { Changes } from "./git.ts";
import { type Binding, type Outline, outlineOf } from "./outline.ts";

/** Ways to reach code that no `import` declaration shows. */
const UNTRACEABLE = /\b(require|import|eval)\s*\(|\bimport\s+\w+\s*=/;

interface Module extends Outline {
  /** The file of each relative specifier. */
  readonly files: ReadonlyMap<string, string>;
}

type Modules = ReadonlyMap<string, Module>;

/** The ES modules that `entry` loads by relative imports, or undefined if there may be others. */
function modulesFrom(entry: string, read: (file: string) => string): Modules | undefined {
  const modules = new Map<string, Module>();
  const pending = new Set([entry]);
  for (const file of pending) {
    const text = read(file);
    if (!/\.m?[jt]s$/.test(file) || UNTRACEABLE.test(text)) return undefined;
    const outline = outlineOf(file, text);
    const found = outline.specifiers
      .filter(isRelative)
      .map((name) => [name, resolveRelative(name, file)[0]] as const);
    if (found.some(([, target]) => target === undefined)) return undefined;
    modules.set(file, { ...outline, files: new Map(found) });
    for (const [, target] of found) pending.add(target);
  }
  return modules;
}

/** The text of every statement and link that an export rests on, in a fixed order. */
function sliceOf(modules: Modules, entry: string, exported: string): string {
  const facts = new Set<string>();
  const isNew = (fact: string): boolean => !facts.has(fact) && facts.add(fact).has(fact);
  const follow = (file: string, { name, from }: Binding): void => {
    const { statements, imported, files } = modules.get(file) as Module;
    if (!isNew(`${file} uses ${name} ${from}`)) return;
    const target = files.get(from ?? "");
    if (target !== undefined) followExport(target, name);
    if (from !== undefined) return;
    const link = imported.get(name);
    if (link !== undefined) followLink(file, name, link);
    for (const { text, mentions } of statements.filter(({ declares }) => declares.includes(name)))
      include(file, text, mentions);
  };
  const followLink = (file: string, name: string, link: Binding): void => {
    facts.add(`${file} binds ${name} to ${link.name} ${link.from}`);
    follow(file, link);
  };
  const include = (file: string, text: string, mentions: readonly string[]): void => {
    if (isNew(`${file} states ${text}`)) for (const name of mentions) follow(file, { name });
  };
  const followExport = (file: string, name: string): void => {
    const { statements, exported: links, forwarded } = modules.get(file) as Module;
    const names =
      name === "*" ? [...links.keys(), ...statements.flatMap(({ declares }) => declares)] : [name];
    for (const each of names) followLink(file, each, links.get(each) ?? { name: each });
    for (const from of forwarded) follow(file, { name, from });
  };
  for (const [file, { statements, specifiers }] of modules) {
    facts.add(`${file} loads ${specifiers}`);
    for (const { text, mentions } of statements.filter(({ acts }) => acts)) include(file, text, mentions);
  }
  followExport(entry, exported);
  return [...facts].join("\n");
}

/**
 * Gives a test of whether edits to `edited` reach an export of a module. It says yes wherever it cannot
 * trace the code.
 */
export function editTracer(
  changes: Changes,
): (module: string, exported: string, edited: readonly string[]) => boolean {
  const now = (file: string): string => readFileSync(file, "utf8");
  const then = (file: string): string => (changes.files.includes(file) ? changes.before(file) : now(file));
  const versions = new Map<string, (Modules | undefined)[]>();
  return (module, exported, edited) => {
    if (!versions.has(module))
      versions.set(
        module,
        [now, then].map((read) => modulesFrom(module, read)),
      );
    const [current, earlier] = versions.get(module) ?? [];
    if (current === undefined || earlier === undefined || !edited.every((file) => current.has(file)))
      return true;
    return sliceOf(current, module, exported) !== sliceOf(earlier, module, exported);
  };
}
