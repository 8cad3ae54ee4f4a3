import type { Context } from "../spec/core/context.ts";
import { unknownName } from "../spec/core/errors.ts";
import type { Operation } from "../spec/core/format.ts";
import type { Backend } from "./backend.ts";
import { bigintBackends } from "./bigint/backend.ts";
import { limbBackends } from "./limb/backend.ts";
import { nativeBackends } from "./native/backend.ts";
import { positBackends } from "./posit/backend.ts";
import { reference } from "./reference.ts";
import { tableBackends } from "./table/backend.ts";
import { twoWordBackends } from "./two-word/backend.ts";
import { wordBackends } from "./word/backend.ts";

const registered: Backend[] = [
  reference,
  ...tableBackends,
  ...wordBackends,
  ...twoWordBackends,
  ...limbBackends,
  ...bigintBackends,
  ...positBackends,
  ...nativeBackends,
];

/** Every registration, the built-in ones first. */
export function allBackends(): readonly Backend[] {
  return registered;
}

/** Adds a user's backend, so that every claim runs against it. */
export function registerBackend(backend: Backend): void {
  if (!registered.includes(backend)) registered.push(backend);
}

export function backendNames(): string[] {
  return [...new Set(registered.map(({ name }) => name))];
}

/** The canonical spelling of a backend's name. Throws an InputError. */
export function backendName(given: string): string {
  const name = backendNames().find((known) => known.toLowerCase() === given.toLowerCase());
  if (name === undefined) throw unknownName("backend", given, backendNames());
  return name;
}

/** The backends that implement an operation, one registration for each name. */
export function backendsFor(operation: Operation, context: Context): Backend[] {
  const able = registered.filter((backend) => backend.supports(operation, context));
  return able.filter((backend) => able.find(({ name }) => name === backend.name) === backend);
}
