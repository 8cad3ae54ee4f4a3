// The claim that an edit keeps a function's behaviour. Code that both versions share lifts to the same terms.
import { isSame } from "../../checker/contract.ts";
import { samplerOf } from "../../checker/engines/sampler.ts";
import { UsageError } from "../../checker/errors.ts";
import type { ExportedFunction } from "../../checker/load/module.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { shown } from "../audit/returned.ts";
import { operandName } from "../operands.ts";
import type { Parameter } from "./parameters.ts";

type Inputs = Readonly<Record<string, unknown>>;

interface Behaviour {
  readonly threw: boolean;
  readonly value: unknown;
}

/** How many inputs are tried before deciding that the old version accepts none of this type. */
const TRIALS = 500;

function behaviourOf({ fn, owner }: ExportedFunction, args: readonly unknown[]): Behaviour {
  try {
    return { threw: false, value: Reflect.apply(fn, owner, args) };
  } catch (error) {
    return { threw: true, value: error };
  }
}

function described({ threw, value }: Behaviour): string {
  if (threw) return `threw ${shown(value)}`;
  const isWord =
    typeof value === "bigint"
      ? value >= 0n
      : Object.is(value, Math.abs(Math.trunc(value as number))) && Number.isSafeInteger(value);
  return isWord ? (value as bigint).toString(16).toUpperCase() : shown(value);
}

/** Two versions that both throw, or that return nothing to compare, would agree without showing anything. */
function requireResults(claim: Theorem, name: string, run: (inputs: Inputs) => Behaviour): void {
  const sampler = samplerOf(claim, 1);
  let last: Behaviour | undefined;
  for (let i = 0; i < TRIALS && (last === undefined || last.threw || last.value === undefined); i++)
    last = run(sampler(i)() as Inputs);
  if (last === undefined || (!last.threw && last.value !== undefined && !(last.value instanceof Promise)))
    return;
  const outcome = last.threw ? described(last) : `returned ${shown(last.value)}`;
  throw new UsageError(
    `${name} gave no result to compare on any of ${TRIALS} inputs: it ${outcome}. Give its parameters' types with --args.`,
  );
}

export interface Version extends ExportedFunction {
  readonly name: string;
}

/** Throws a UsageError if the old version seems to accept no arguments of these types. */
export function keepsBehaviour(
  edited: Version,
  old: Version,
  parameters: readonly Parameter[],
  domain: string,
): Theorem<Inputs> {
  const names = parameters.map((_, i) => operandName(i, parameters.length));
  const argumentsOf = (inputs: Inputs): unknown[] =>
    parameters.map(({ argument }, i) => argument(inputs[names[i]] as never));
  const claim = theorem<Inputs>({
    name: "prove",
    statement: `${edited.name} returns what ${old.name} returns, and throws where it throws.`,
    domain,
    forall: Object.fromEntries(parameters.map((parameter, i) => [names[i], parameter.domain])),
    holds: (inputs) => {
      const args = argumentsOf(inputs);
      const [got, expected] = [behaviourOf(edited, args), behaviourOf(old, args)];
      return got.threw || expected.threw ? got.threw === expected.threw : isSame(got.value, expected.value);
    },
    explain: (inputs) => {
      const args = argumentsOf(inputs);
      const [got, expected] = [behaviourOf(edited, args), behaviourOf(old, args)];
      const readable = [
        ...args.map((value, i) => [names[i], shown(value)]),
        ["got", shown(got.value)],
        ["expected", shown(expected.value)],
      ];
      return {
        inputs: Object.fromEntries(
          names.map((name) => [name, described({ threw: false, value: inputs[name] })]),
        ),
        got: described(got),
        expected: described(expected),
        values: Object.fromEntries(readable),
      };
    },
  });
  requireResults(claim, old.name, (inputs) => behaviourOf(old, argumentsOf(inputs)));
  return claim;
}
