// Operations whose names say more than the format does: `mul-with-binary8p3se-to-binary16` mixes formats,
// and `random4-add` takes the four random bits of a stochastic rounding as a last operand.
import { isBinary } from "../binary/format.ts";
import { InputError, unknownName } from "../core/errors.ts";
import type { Format, Operation } from "../core/format.ts";
import { formatNamed } from "../formats.ts";
import { IEEE_ARITHMETIC, P3109_ARITHMETIC, roundedOnce } from "./arithmetic.ts";
import { isP3109 } from "./format.ts";

const MAX_RANDOM_BITS = 64;
const RANDOM = /^random(\d{1,9})-(?!random)(.+)$/i;
const MIXED = /^(?!to-)([a-z]+)((?:-with-.+?)?)(?:-to-(.+))?$/i;

/** What an operation's name says once its formats are set aside: `add`, or `to` for a conversion. */
export function variantOf({ name }: Operation): { readonly base: string; readonly randomBits: number } {
  const [, bits, rest] = RANDOM.exec(name) ?? [name, "0", name];
  return { base: rest.split("-")[0], randomBits: Number(bits) };
}

/** The variant that a name asks for, or undefined for a plain name. `plain` resolves those. Throws an InputError. */
export function variantNamed(
  format: Format,
  given: string,
  plain: (format: Format, name: string) => Operation,
): Operation | undefined {
  const name = given.trim();
  const random = RANDOM.exec(name);
  if (random !== null) return withRandomOperand(plain(format, random[2]), Number(random[1]));
  const [, base, others, result] = MIXED.exec(name) ?? [];
  if (base === undefined || (others === "" && result === undefined)) return undefined;
  const sources = others
    .split(/-with-/i)
    .slice(1)
    .map(formatNamed);
  return mixed(base, [format, ...sources], result === undefined ? format : formatNamed(result));
}

function withRandomOperand(operation: Operation, bits: number): Operation {
  const { name, operands, result } = operation;
  if (bits < 1 || bits > MAX_RANDOM_BITS) {
    throw new InputError(`Stochastic rounding takes 1 to ${MAX_RANDOM_BITS} random bits, not ${bits}.`);
  }
  if (!result.roundings.includes("sra")) {
    throw new InputError(`${result.name} has no stochastic rounding, so ${name} takes no random bits.`);
  }
  return {
    ...operation,
    name: `random${bits}-${name}`,
    operands: [...operands, formatNamed(`ui${bits}`)],
    apply: (words, context) =>
      operation.apply(words.slice(0, -1), { ...context, random: { bits, value: words[operands.length] } }),
  };
}

/** P3109's special cases hold if any of the formats is P3109's. Operands left unnamed take the last named format. */
function mixed(given: string, named: readonly Format[], result: Format): Operation {
  const formats = [...named, result];
  const unfit = formats.find(({ family, lanes }) => family === "decimal" || lanes !== undefined);
  if (unfit !== undefined) throw new InputError(`${unfit.name} has no mixed-format operations.`);
  const arithmetic = formats.some(isP3109) ? P3109_ARITHMETIC : IEEE_ARITHMETIC;
  const base = Object.keys(arithmetic).find((known) => known.toLowerCase() === given.toLowerCase());
  if (base === undefined) throw unknownName("mixed-format operation", given, Object.keys(arithmetic));
  const exactly = arithmetic[base];
  if (named.length > exactly.arity) {
    throw new InputError(
      `${base} takes ${exactly.arity} operand${exactly.arity > 1 ? "s" : ""}, but ${named.length} formats are named.`,
    );
  }
  if (/sqrt/i.test(base) && !isBinary(result) && !isP3109(result)) {
    throw new InputError(`A mixed-format ${base} needs a binary or P3109 result, not ${result.name}.`);
  }
  const operands = Array.from({ length: exactly.arity }, (_, i) => named[Math.min(i, named.length - 1)]);
  const others = named.slice(1).map(({ name }) => `-with-${name}`);
  return {
    name: `${base}${others.join("")}-to-${result.name}`,
    format: named[0],
    operands,
    result,
    apply: roundedOnce(exactly, operands, result),
  };
}
