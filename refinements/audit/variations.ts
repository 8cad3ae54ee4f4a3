// The usual ways to get arithmetic wrong, each as a change to the specification.
import { CONVENTIONS, type Context, contextOf } from "../../spec/core/context.ts";
import { OVERFLOW } from "../../spec/core/flags.ts";
import type { Format, Operation, Outcome } from "../../spec/core/format.ts";
import { conversion, operand } from "../../spec/core/operators.ts";
import { isZero } from "../../spec/core/value.ts";
import { formatNamed } from "../../spec/formats.ts";
import type { Rounding } from "../../spec/numerics/rounding.ts";
import { operationNamed, operationNames } from "../../spec/operations.ts";
import type { Standard } from "./standard.ts";

export type Semantics = (words: readonly bigint[], context: Context) => Outcome;

export interface Variation {
  /** Completes "The implementation ...". Variations that differ only in a detail say the same. */
  readonly says: string;
  /** The options that make this behaviour the standard, if any do. */
  readonly options?: string;
  readonly vary: (semantics: Semantics) => Semantics;
}

const NEAREST = contextOf();
const HOST_FORMATS = ["binary32", "binary64", "binary16", "extf80", "binary128"];

const MODES: readonly (readonly [Rounding, string])[] = [
  ["rtz", "truncates"],
  ["rna", "rounds ties away from zero"],
  ["rne", "rounds to nearest with ties to even"],
  ["rnz", "rounds ties toward zero"],
  ["rup", "rounds up"],
  ["rdn", "rounds down"],
  ["raz", "rounds away from zero"],
  ["rto", "rounds to odd"],
];

function inContext(says: string, changes: Partial<Context>, options?: string): Variation {
  return {
    says,
    options,
    vary: (semantics) => (words, context) => semantics(words, { ...context, ...changes }),
  };
}

/** The operation done to nearest in another format, and its result rounded again. */
function through(operation: Operation, middle: Format): Variation[] {
  const { name, operands, result } = operation;
  const isConversion = name.startsWith("to-");
  if (middle === result || !(isConversion || operationNames(middle).includes(name))) return [];
  const inner = isConversion ? undefined : operationNamed(middle, name);
  if (inner !== undefined && [...inner.operands, inner.result].some((format) => format !== middle)) return [];
  const inward = operands.map((format) => conversion(format, middle));
  const outward = conversion(middle, result);
  const semantics: Semantics = (words, context) => {
    const first = { ...NEAREST, flushInputs: context.flushInputs };
    const converted = words.map((word, k) => inward[k].apply([word], first).word);
    return outward.apply([inner?.apply(converted, NEAREST).word ?? converted[0]], context);
  };
  return [{ says: `rounds twice through ${middle.name}`, vary: () => semantics }];
}

function unfused({ name, format }: Operation): Variation[] {
  if (name !== "fma") return [];
  const [mul, add] = ["mul", "add"].map((step) => operationNamed(format, step));
  const semantics: Semantics = ([a, b, c], context) =>
    add.apply([mul.apply([a, b], context).word, c], context);
  return [{ says: "is not fused", vary: () => semantics }];
}

function roundings({ operation: { result }, context: asked }: Standard): Variation[] {
  const plain = MODES.filter(([rounding]) => rounding !== asked.rounding).map(([rounding, says]) =>
    inContext(says, { rounding }, result.roundings.includes(rounding) ? `--round ${rounding}` : undefined),
  );
  const cutToInfinity: Variation = {
    says: "truncates (but overflows as if to nearest)",
    vary: (semantics) => (words, context) => {
      const cut = semantics(words, { ...context, rounding: "rtz" });
      return (cut.flags & OVERFLOW) === 0 ? cut : semantics(words, { ...context, rounding: "rne" });
    },
  };
  const likeMathRound: Variation = {
    says: "rounds ties up",
    vary: (semantics) => (words, context) => {
      const away = semantics(words, { ...context, rounding: "rna" });
      return result.decode(away.word).negative ? semantics(words, { ...context, rounding: "rnz" }) : away;
    },
  };
  return result.roundings.length > 1 ? [...plain, cutToInfinity, likeMathRound] : [];
}

function saturations({ context }: Standard): Variation[] {
  const modes = [
    ["finite", "saturates"],
    ["propagate", "saturates finite results"],
    ["none", "does not saturate"],
  ] as const;
  return modes
    .filter(([saturate]) => saturate !== context.saturate)
    .map(([saturate, says]) => inContext(says, { saturate }, `--saturate ${saturate}`));
}

function flushes({ operation: { result }, context: asked }: Standard): Variation[] {
  if (asked.flushInputs || asked.flushOutputs) {
    return [inContext("keeps subnormals", { flushInputs: false, flushOutputs: false })];
  }
  /** Software often rounds first and then clears a subnormal word, which hardware does not. */
  const cleared = (semantics: Semantics, words: readonly bigint[], context: Context): Outcome => {
    const outcome = semantics(words, context);
    const seen = operand(result, outcome.word, { ...context, flushInputs: true });
    return isZero(seen) ? result.quantize(seen, context) : outcome;
  };
  const ofResults = [false, true].flatMap((flushInputs): Variation[] => {
    const says = flushInputs ? "flushes subnormals" : "flushes subnormals in results";
    const options = flushInputs ? "--flush-inputs --flush-outputs" : "--flush-outputs";
    const tininess = asked.tininess === "after" ? "before" : "after";
    return [
      inContext(says, { flushInputs, flushOutputs: true }, options),
      inContext(says, { flushInputs, flushOutputs: true, tininess }, `${options} --tininess ${tininess}`),
      {
        says,
        vary: (semantics) => (words, context) => cleared(semantics, words, { ...context, flushInputs }),
      },
    ];
  });
  return [inContext("flushes subnormals in operands", { flushInputs: true }, "--flush-inputs"), ...ofResults];
}

/** Variations of the numbers, in groups from which at most one applies. The first group replaces the operation, so it goes first. */
export function numericVariations(standard: Standard): Variation[][] {
  const { operation } = standard;
  const routes = [
    ...unfused(operation),
    ...HOST_FORMATS.flatMap((name) => through(operation, formatNamed(name))),
  ];
  return [routes, roundings(standard), saturations(standard), flushes(standard)];
}

/** Variations that show only in flags, NaNs and invalid integers, grouped likewise. */
export function conventionVariations({ context }: Standard): Variation[][] {
  const tininess = context.tininess === "after" ? "before" : "after";
  const others = CONVENTIONS.filter((convention) => convention !== context.convention);
  return [
    [inContext(`detects tininess ${tininess} rounding`, { tininess }, `--tininess ${tininess}`)],
    others.map((convention) =>
      inContext(`follows the ${convention} convention`, { convention }, `--convention ${convention}`),
    ),
    context.exact
      ? []
      : [inContext("raises inexact when it rounds to an integer", { exact: true }, "--exact")],
  ];
}
