import { big } from "../../checker/domain.ts";
import type { Random } from "../../checker/random.ts";
import { type Obligation, type Selection, suite } from "../../checker/suite.ts";
import { type EngineName, type Statement, theorem } from "../../checker/theorem.ts";
import { explainCase } from "../../refinements/operands.ts";
import { formatsOf } from "../../refinements/selection.ts";
import type { Descriptor } from "../../spec/binary/descriptor.ts";
import { type BinaryFormat, isBinary } from "../../spec/binary/format.ts";
import type { Finite } from "../../spec/core/value.ts";
import { pow2 } from "../../spec/numerics/integer.ts";
import {
  type BinarySubject,
  binaryFormats,
  binarySubjects,
  engineFor,
  layoutsUpTo,
  obligation,
  tabulated,
} from "./instances.ts";

const name = "sterbenz";
const statement =
  "If u and v are positive and finite, u <= 2v and v <= 2u, then subtraction gives exactly u - v.";

type Pair = { readonly a: bigint; readonly b: bigint };

/** Sterbenz's lemma for one way of subtracting words. */
export function sterbenzOf(
  subject: BinarySubject,
  engine: EngineName,
  subtract: (a: bigint, b: bigint) => bigint,
): Statement<Pair> {
  const { format, operation, samples } = subject;
  const { maxFinite, leastQuantum, signBit, fractionBits } = format.layout;
  const isNumber = (word: bigint): boolean => format.decode(word).kind === "finite";
  const fieldOf = (word: bigint): number => Number(word >> BigInt(fractionBits));
  // Every finite value is a whole number of least subnormals.
  const count = (word: bigint): bigint => {
    const { negative, num, exponent } = format.decode(word) as Finite;
    const size = num << BigInt(exponent - leastQuantum);
    return negative ? -size : size;
  };
  const computed = (word: bigint): bigint => (isNumber(word) ? count(word) : 0n);
  const units = engine === "exhaustive" ? tabulated(format, computed) : computed;
  return {
    name,
    statement,
    domain: `every pair of positive finite ${format.name} words`,
    forall: { a: big(1n, maxFinite), b: big(1n, maxFinite) },
    given: ({ a, b }) => units(a) <= 2n * units(b) && units(b) <= 2n * units(a),
    holds: ({ a, b }) => {
      const difference = subtract(a, b);
      return isNumber(difference) && units(difference) === units(a) - units(b);
    },
    splits: [{ on: ({ a, b }) => fieldOf(a) - fieldOf(b), cases: [-1, 0, 1] }],
    effort: 30,
    aim: (random) => nearbyPair(format.layout, random),
    samples,
    reaches:
      engine !== "random"
        ? undefined
        : {
            "subnormal result": ({ a, b }) =>
              a !== b && (subtract(a, b) & (signBit - 1n)) < pow2(fractionBits),
          },
    explain: ({ a, b }) => explainCase(operation, [a, b], { word: subtract(a, b), flags: 0 }),
  };
}

/** Two words at most a binade apart, often at the bottom or the top of the range. */
function nearbyPair({ fractionBits, maxFinite }: Descriptor, random: Random): Pair {
  const low = random.bits(fractionBits + 2);
  const a = random.pick([low, maxFinite - low, random.bits(fractionBits + 24) % maxFinite]);
  const step = random.pick([
    random.runs(fractionBits),
    random.bits(random.int(1, fractionBits)),
    pow2(fractionBits),
  ]);
  return { a, b: random.bool() ? a + step : a - step };
}

function onBackend(subject: BinarySubject, engine: EngineName): Obligation {
  return obligation(subject, engine, () => {
    const kernel = subject.backend.kernel(subject.operation, subject.context);
    const lemma = sterbenzOf(subject, engine, (a, b) => kernel.apply([a, b]).word);
    return theorem({ ...lemma, counters: () => ({ declined: kernel.declined() }) });
  });
}

/** binary16 has a billion pairs, which level full can afford. */
function enumeratedBits({ engine, level }: Selection, { format }: BinarySubject): number {
  return engine === "exhaustive" || (level === "full" && format.name === "binary16") ? 32 : 20;
}

/** Values are compared as whole numbers of least subnormals, so the solver's work grows with the exponent range. */
function isSolvable({ layout }: BinaryFormat): boolean {
  return layout.exponentBits <= 5 && layout.width <= 16;
}

export const sterbenz = suite({
  name,
  statement,
  paper: "Theorem 3",
  obligations: (selection) => [
    ...binaryFormats(selection, layoutsUpTo(8))
      .flatMap((format) => binarySubjects(selection, format, ["sub"]))
      .map((subject) =>
        onBackend(subject, engineFor(selection, subject, enumeratedBits(selection, subject))),
      ),
    ...formatsOf(selection, { quick: ["e5m5-ieee"], full: ["binary16"] }, isBinary)
      .flatMap((format) => binarySubjects(selection, format, ["sub"]))
      .filter(
        ({ backend, format }) =>
          backend.name === "word" && (isSolvable(format) || selection.engine === "smt"),
      )
      .map((subject) => onBackend(subject, "smt")),
  ],
});
