// A format with the options that a user chose, and the kernels that the planner picks for them.
import { z } from "zod";
import type { Kernel } from "../../impl/backend.ts";
import { backendName } from "../../impl/backends.ts";
import { POLICIES, type Preferences, plan } from "../../impl/planner.ts";
import {
  CONVENTIONS,
  type Context,
  contextOf,
  SATURATIONS,
  TININESS_RULES,
} from "../../spec/core/context.ts";
import { InputError, unknownName } from "../../spec/core/errors.ts";
import type { Format, Operation } from "../../spec/core/format.ts";
import { formatNamed } from "../../spec/formats.ts";
import { ALL_ROUNDINGS } from "../../spec/numerics/rounding.ts";
import { operationNamed } from "../../spec/operations.ts";

const OPTIONS = z
  .strictObject({
    rounding: z.enum(ALL_ROUNDINGS),
    tininess: z.enum(TININESS_RULES),
    saturate: z.enum(SATURATIONS),
    convention: z.enum(CONVENTIONS),
    flushInputs: z.boolean(),
    flushOutputs: z.boolean(),
    backend: z.string(),
    policy: z.enum(POLICIES),
    maxBytes: z.number().nonnegative(),
  })
  .partial();

/** The semantics, as on the command line, and the planner's preferences. */
export type ArithmeticOptions = Readonly<z.infer<typeof OPTIONS>>;

function checked(given: unknown): ArithmeticOptions {
  const parsed = OPTIONS.safeParse(given);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  if (issue.code === "unrecognized_keys")
    throw unknownName("option", issue.keys[0], Object.keys(OPTIONS.shape));
  throw new InputError(`${["options", ...issue.path].join(".")}: ${issue.message}.`);
}

function checkRounding({ rounding }: Context, { name, roundings }: Format): void {
  if (!roundings.includes(rounding)) throw unknownName(`${name} rounding mode`, rounding, roundings);
}

/** An operation, ready to run. */
export interface Prepared {
  readonly operation: Operation;
  readonly kernel: Kernel;
}

type Call = Required<Preferences>["call"];

/** Planning is cheap and compiling is not, so equal requests from any `Setting` share a kernel. */
const kernels = new Map<string, Kernel>();

function prepare(operation: Operation, context: Context, preferences: Preferences): Prepared {
  checkRounding(context, operation.result);
  const { backend } = plan(operation, context, preferences);
  const key = JSON.stringify([operation.format.name, operation.name, backend.name, context]);
  const kernel = kernels.get(key) ?? backend.kernel(operation, context);
  kernels.set(key, kernel);
  return { operation, kernel };
}

export const BINARY64 = formatNamed("binary64");

export class Setting {
  readonly format: Format;
  readonly context: Context;
  readonly #preferences: Preferences;
  readonly #operations = { scalar: new Map<string, Prepared>(), batch: new Map<string, Prepared>() };
  readonly #conversions = { scalar: new Map<Format, Prepared>(), batch: new Map<Format, Prepared>() };
  readonly #numbers = new Map<Call, Prepared>();

  constructor(format: Format, options: unknown) {
    const { backend, policy, maxBytes, rounding = format.roundings[0], ...semantics } = checked(options);
    this.format = format;
    this.context = contextOf({ ...semantics, rounding });
    this.#preferences = {
      backend: backend === undefined ? undefined : backendName(backend),
      policy,
      maxBytes,
    };
    checkRounding(this.context, format);
  }

  operation(name: string, call: Call): Prepared {
    if (typeof name !== "string") throw new TypeError(`Name the operation with a string, such as "add".`);
    return remembered(this.#operations[call], name, () =>
      prepare(operationNamed(this.format, name), this.context, { ...this.#preferences, call }),
    );
  }

  /** Conversion into the format. A backend that was asked for may have none, so the planner always chooses. */
  conversion(source: Format, call: Call): Prepared {
    return remembered(this.#conversions[call], source, () =>
      this.#converting(source, this.format, this.context, call),
    );
  }

  /** Conversion to the nearest binary64, whatever the options say. */
  toNumber(call: Call): Prepared {
    return remembered(this.#numbers, call, () => this.#converting(this.format, BINARY64, contextOf(), call));
  }

  #converting(source: Format, target: Format, context: Context, call: Call): Prepared {
    const preferences = { ...this.#preferences, backend: undefined, call };
    return prepare(operationNamed(source, `to-${target.name}`), context, preferences);
  }
}

function remembered<Key, Value>(known: Map<Key, Value>, key: Key, build: () => Value): Value {
  let value = known.get(key);
  if (value === undefined) {
    value = build();
    known.set(key, value);
  }
  return value;
}
