// Options that several commands share. Loaded at start-up, so it imports nothing heavy.
import { type Command, InvalidArgumentError, Option } from "commander";
import { NAN_RULES, type NaNRule } from "../spec/core/agreement.ts";
import { CONVENTIONS, type Context, contextOf, SATURATIONS, TININESS_RULES } from "../spec/core/context.ts";
import { unknownName } from "../spec/core/errors.ts";
import { ALL_ROUNDINGS, type Rounding } from "../spec/numerics/rounding.ts";

/** Parses one of `names`, in any letter case. Anything else is refused with the nearest. */
export function nameParser<Name extends string>(
  kind: string,
  names: readonly Name[],
): (text: string) => Name {
  return (text) => {
    const name = names.find((known) => known === text.toLowerCase());
    if (name === undefined) throw unknownName(kind, text, names);
    return name;
  };
}

/** An option that takes one of `names`. */
export function choice(flags: string, description: string, kind: string, names: readonly string[]): Option {
  return new Option(flags, `${description}: ${names.join(", ")}`).argParser(nameParser(kind, names));
}

/** Parses a whole number from `least` to `most`. */
export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export interface SemanticOptions {
  readonly round?: Rounding;
  readonly tininess?: Context["tininess"];
  readonly saturate?: Context["saturate"];
  readonly convention?: Context["convention"];
  readonly flushInputs?: boolean;
  readonly flushOutputs?: boolean;
  readonly exact?: boolean;
  readonly nan?: NaNRule;
}

/** Adds the options that say which results are right. */
export function withSemantics(command: Command): Command {
  return command
    .optionsGroup("Semantics:")
    .addOption(choice("--round <mode>", "rounding mode, rne by default", "rounding mode", ALL_ROUNDINGS))
    .addOption(choice("--tininess <rule>", "tiny after or before rounding", "tininess rule", TININESS_RULES))
    .addOption(choice("--saturate <mode>", "what overflow gives", "saturation mode", SATURATIONS))
    .option("--flush-inputs", "subnormal operands count as zeros")
    .option("--flush-outputs", "tiny results become zeros")
    .option("--exact", "rounding to an integer raises inexact")
    .addOption(choice("--convention <name>", "whose NaNs and invalid integers", "convention", CONVENTIONS))
    .addOption(choice("--nan <rule>", "when two NaNs match", "NaN rule", NAN_RULES))
    .optionsGroup("Options:");
}

/** The fields of a context that the options set; the others are absent. */
export function contextChanges(options: SemanticOptions): Partial<Context> {
  const { round: rounding, tininess, saturate, convention, flushInputs, flushOutputs, exact } = options;
  const changes = { rounding, tininess, saturate, convention, flushInputs, flushOutputs, exact };
  return Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
}

export function contextFrom(options: SemanticOptions): Context {
  return contextOf(contextChanges(options));
}
