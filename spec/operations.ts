import { InputError, unknownName } from "./core/errors.ts";
import type { Format, Operation, Operator } from "./core/format.ts";
import { conversion } from "./core/operators.ts";
import { ELEMENTARY_ALIASES, elementaryOperators } from "./elementary/operators.ts";
import { formatNamed } from "./formats.ts";
import { ieeeOperators } from "./ieee/operators.ts";
import { variantNamed } from "./p3109/variants.ts";

/** Operations defined once for every format that they suit. A format's own operation of that name comes first. */
const SHARED: readonly ((format: Format) => Readonly<Record<string, Operator>>)[] = [
  ieeeOperators,
  elementaryOperators,
];

const ALIASES: Readonly<Record<string, string>> = {
  ...ELEMENTARY_ALIASES,
  muladd: "fma",
  subtract: "sub",
  multiply: "mul",
  divide: "div",
};

function operatorsOf(format: Format): Readonly<Record<string, Operator>> {
  if (format.lanes !== undefined) return format.operations;
  return Object.assign({}, format.operations, ...SHARED.map((provide) => provide(format)), format.operations);
}

/** The names of a format's operations, conversions apart. */
export function operationNames(format: Format): string[] {
  return Object.keys(operatorsOf(format));
}

function bind(name: string, format: Format, operator: Operator): Operation {
  const operands = operator.operands ?? new Array<Format>(operator.arity).fill(format);
  return { name, format, operands, result: operator.result ?? format, apply: operator.apply };
}

/** The specification of an operation such as `add` or `to-binary16`. Throws an InputError. */
export function operationNamed(format: Format, given: string): Operation {
  const variant = variantNamed(format, given, operationNamed);
  if (variant !== undefined) return variant;
  const lower = given.trim().toLowerCase();
  if (/^to[-_]/.test(lower)) {
    const target = formatNamed(given.trim().slice(3));
    const name = `to-${target.name}`;
    const block = [format, target].find(({ lanes }) => lanes !== undefined);
    if (block !== undefined) {
      throw new InputError(
        `${block.name} is a block and has no conversions. Its operations are ${operationNames(block).join(", ")}.`,
      );
    }
    return bind(name, format, operatorsOf(format)[name] ?? conversion(format, target));
  }
  const operators = operatorsOf(format);
  const wanted = Object.hasOwn(ALIASES, lower) ? ALIASES[lower] : lower;
  const name = Object.keys(operators).find((known) => known.toLowerCase() === wanted);
  if (name !== undefined) return bind(name, format, operators[name]);
  throw unknownName(
    `${format.name} operation`,
    given,
    Object.keys(operators),
    "Conversions are named to-<format>.",
  );
}
