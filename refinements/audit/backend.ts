// A user's functions as a backend, against which every theorem runs.
import { UsageError } from "../../checker/errors.ts";
import type { Backend, Kernel } from "../../impl/backend.ts";
import { backendNames, registerBackend } from "../../impl/backends.ts";
import { batchFromScalar } from "../../impl/batch.ts";
import type { NaNRule } from "../../spec/core/agreement.ts";
import type { Context } from "../../spec/core/context.ts";
import { NUMBER_WIDTH } from "./calling.ts";
import type { UserFunction } from "./function.ts";
import { isFault } from "./implementation.ts";
import { numberOf } from "./numbers.ts";
import { type Semantics, standardOf } from "./request.ts";
import { readReturned } from "./returned.ts";
import type { Standard } from "./standard.ts";

/** The functions of one format in one rounding mode. Definitions may share a name, to cover more. */
export interface BackendDefinition extends Omit<Semantics, "op" | "ignoreFlags"> {
  readonly name: string;
  /** By the name of the operation, such as `add` or `to-binary32`. They are called as `audit` calls them. */
  readonly operations: Readonly<Record<string, UserFunction>>;
  /** Set if the functions return flags with their results. */
  readonly flags?: boolean;
}

/** The planner never chooses such a backend unasked, so this only fills a column. */
const UNKNOWN_OPERATION_NS = 1000;

const usersNames = new Set<string>();

function kernelOf(fn: UserFunction, { operation, calling }: Standard): Kernel {
  const apply: Kernel["apply"] = (words) => {
    const operands = operation.operands.map((format, k) => {
      if (calling.in === "number") return numberOf(format.decode(words[k]));
      return format.width <= NUMBER_WIDTH ? Number(words[k]) : words[k];
    });
    const reply = readReturned(operation.result, calling.out, fn(...operands));
    if (isFault(reply)) throw new Error(reply.detail);
    return { word: reply.word, flags: reply.flags ?? 0 };
  };
  return { apply, batch: batchFromScalar(operation, apply), declined: () => 0 };
}

function isSameContext(x: Context, y: Context): boolean {
  return (Object.keys({ ...x, ...y }) as (keyof Context)[]).every((field) => x[field] === y[field]);
}

function relationOf(nan: NaNRule, flags: boolean): string {
  const nans = {
    bits: "",
    class: " A NaN may have any sign and payload.",
    any: " Any NaN matches any other.",
  }[nan];
  return `Every result equals the specification's${flags ? ", flags included" : ""}.${nans}`;
}

/**
 * Makes `floatcheck check` run every theorem that applies against these functions. Throws if a name is unknown.
 *
 * @example
 * registerBackend({ name: "mine", format: "binary16", operations: { add, mul } });
 */
export function registerUsersBackend({
  name,
  operations,
  flags = false,
  ...semantics
}: BackendDefinition): void {
  if (typeof name !== "string" || !/^\w[\w.-]*$/.test(name))
    throw new UsageError("A backend needs a `name` of letters, digits and dashes.");
  if (!usersNames.has(name) && backendNames().includes(name.toLowerCase())) {
    throw new UsageError(`There is a backend named ${name} already. Choose another name.`);
  }
  const entries = Object.entries(operations ?? {}).map(([op, fn]) => ({
    fn,
    standard: standardOf({ ...semantics, op }),
  }));
  if (entries.length === 0 || entries.some(({ fn }) => typeof fn !== "function")) {
    throw new UsageError(
      `Backend ${name} needs \`operations\` that are functions, such as { add: (a, b) => ... }.`,
    );
  }
  usersNames.add(name);
  const {
    nan,
    operation: { format },
  } = entries[0].standard;
  const entryFor = (
    ...[operation, context]: Parameters<Backend["supports"]>
  ): (typeof entries)[number] | undefined =>
    entries.find(
      ({ standard: own }) =>
        own.operation.format === operation.format &&
        own.operation.name === operation.name &&
        isSameContext(own.context, context),
    );
  registerBackend({
    name,
    summary: `A user's functions for ${format.name}.`,
    checkedOn: { quick: [format.name], full: [] },
    unchecked: { relation: relationOf(nan, flags), nan, flags },
    supports: (operation, context) => entryFor(operation, context) !== undefined,
    kernel(operation, context) {
      const { fn, standard } = entryFor(operation, context) as (typeof entries)[number];
      return kernelOf(fn, standard);
    },
    cost: () => ({ setupNs: 0, operationNs: UNKNOWN_OPERATION_NS, bytes: 0 }),
  });
}
