import type { Invariant } from "./contract.ts";
import type { Domains } from "./domain.ts";
import { UsageError } from "./errors.ts";
import type { Random } from "./random.ts";

export const ENGINES = ["exhaustive", "smt", "random"] as const;
export type EngineName = (typeof ENGINES)[number];

/** What a counterexample shows beside the verdict. Words are upper-case hex. */
export interface Explanation {
  /** Replaces the default printing of the inputs. */
  readonly inputs?: Readonly<Record<string, string>>;
  readonly got?: string;
  readonly expected?: string;
  /** Readable values, keyed by input name, `got` or `expected`. */
  readonly values?: Readonly<Record<string, string>>;
  readonly note?: string;
}

/** Findings of a job's own, such as classes of failure, in a form that merges across chunks and shards. */
export interface Details {
  /** Added up. */
  readonly counts?: Readonly<Record<string, number>>;
  /** The largest is kept. */
  readonly maxima?: Readonly<Record<string, number>>;
  /** Plain JSON. The one of least `rank` is kept, or else the one from the earliest chunk. */
  readonly examples?: Readonly<Record<string, unknown>>;
}

/** What a bulk run over part of a domain found. */
export interface SweepOutcome<Inputs> {
  /** Points that met the hypotheses. */
  readonly cases: number;
  readonly failures: number;
  /** The first few failing points. The engine confirms each with `holds`. */
  readonly suspects: readonly Inputs[];
  readonly details?: Details;
}

/** A case split for the solver. Whatever the listed cases leave uncovered is solved as one more case. */
export interface Split<Inputs> {
  readonly on: (inputs: Inputs) => number | bigint | boolean;
  /** Each case is one value of `on`, or an inclusive range of them. */
  readonly cases: readonly (number | bigint | boolean | readonly [number, number])[];
}

/** "For all inputs in `forall` that meet `given`, `holds` is true." The other fields help an engine decide it. */
export interface Statement<Inputs> {
  readonly name: string;
  readonly statement: string;
  readonly forall: Domains<Inputs>;
  readonly given?: (inputs: Inputs) => boolean;
  readonly holds: (inputs: Inputs) => boolean;
  /** The domain in words, where the bounds alone do not say it, such as a finite stand-in for "every real". */
  readonly domain?: string;
  /** The engine to use when the run names none. */
  readonly engine?: EngineName;
  /** Marks a sharp edge: a false statement that passes only when it is refuted. */
  readonly expect?: "refuted";
  /** Lemmas and contracts that this claim rests on. Its verdict is never better than theirs. */
  readonly uses?: readonly Theorem[];
  /** Case splits for the solver; several multiply. */
  readonly splits?: readonly Split<Inputs>[];
  /** Loop invariants for the solver, in place of unrolling. */
  readonly invariants?: readonly Invariant[];
  /** About how many seconds the solver spends on the claim, or on each of its `splits`, before it splits further. */
  readonly effort?: number;
  /** Draws a hard case. Points outside `forall` are dropped. */
  readonly aim?: (random: Random) => Inputs;
  /** How many cases the random engine runs. */
  readonly samples?: number;
  /** Named branches that the executed cases must reach; a run that misses one is `undecided`. */
  readonly reaches?: Readonly<Record<string, (inputs: Inputs) => boolean>>;
  /** Running totals, such as a kernel's declined operands. The result reports how much each grew. */
  readonly counters?: () => Readonly<Record<string, number>>;
  /**
   * Decides `count` consecutive points from index `start` at once, for enumerations too large for one
   * call of `holds` a point. Points are numbered with the last variable of `forall` changing fastest.
   */
  readonly sweep?: (start: number, count: number) => SweepOutcome<Inputs> | Promise<SweepOutcome<Inputs>>;
  readonly explain?: (inputs: Inputs) => Explanation;
}

/** A statement with its input type erased, as the engines see it. */
// biome-ignore lint/suspicious/noExplicitAny: inputs are both read and produced, so no narrower type admits every theorem
export type Theorem<Inputs = any> = Statement<Inputs> & { readonly kind: "theorem" };

export function isTheorem(value: unknown): value is Theorem {
  return (value as Partial<Theorem> | null | undefined)?.kind === "theorem";
}

function checkHints<Inputs>({
  name,
  given,
  engine,
  expect,
  uses = [],
  samples = 1,
}: Statement<Inputs>): void {
  const demand = (isMet: boolean, rule: string): void => {
    if (!isMet) throw new UsageError(`Theorem ${name}: ${rule}.`);
  };
  demand(given === undefined || typeof given === "function", "`given` must be a function");
  demand(engine === undefined || ENGINES.includes(engine), `\`engine\` must be one of ${ENGINES.join(", ")}`);
  demand(expect === undefined || expect === "refuted", '`expect` can only be "refuted"');
  demand(Array.isArray(uses) && uses.every(isTheorem), "`uses` must be a list of theorems and contracts");
  demand(Number.isSafeInteger(samples) && samples > 0, "`samples` must be a whole number from 1");
}

/** Declares a claim. Throws a UsageError if a required field is missing. */
export function theorem<Inputs extends object>(statement: Statement<Inputs>): Theorem<Inputs> {
  const { name, forall, holds } = statement;
  if (typeof name !== "string" || name === "") throw new UsageError("A theorem needs a `name`.");
  if (typeof holds !== "function") throw new UsageError(`Theorem ${name} needs a \`holds\` function.`);
  if (typeof forall !== "object" || forall === null) {
    throw new UsageError(`Theorem ${name} needs \`forall\`, such as { x: int(0, 255) }.`);
  }
  for (const [variable, domain] of Object.entries<{ kind?: unknown } | undefined>(forall)) {
    if (typeof domain?.kind !== "string") {
      throw new UsageError(
        `Theorem ${name}: forall.${variable} is not a domain. Use int(), big() or oneOf().`,
      );
    }
  }
  checkHints(statement);
  return { ...statement, kind: "theorem" };
}
