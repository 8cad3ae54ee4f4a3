import { big, bits, int, oneOf } from "../../checker/domain.ts";
import type { Random } from "../../checker/random.ts";
import { type Obligation, type Selection, suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { hardCases } from "../../refinements/cases/index.ts";
import { explainCase } from "../../refinements/operands.ts";
import { formatsOf, type Subject, samplesFor } from "../../refinements/selection.ts";
import { DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { type Format, hex } from "../../spec/core/format.ts";
import { MAX_WIDTH } from "../../spec/core/limits.ts";
import { finite } from "../../spec/core/value.ts";
import {
  type Comparator,
  negated,
  rationalComparator,
  sqrtComparator,
} from "../../spec/numerics/comparator.ts";
import * as exact from "../../spec/numerics/exact.ts";
import { ones } from "../../spec/numerics/integer.ts";
import { isPosit, positFormat } from "../../spec/posit/format.ts";
import { search } from "../../spec/posit/rounding.ts";
import { isNaR, isRounding, positValue } from "./definition.ts";
import { engineFor, positSubjects, positsOfWidths } from "./instances.ts";

const name = "posit-comparison";
const statement =
  "Given the exact comparison of a real y with every rational, the search returns the standard's rounding of y. " +
  "So do the rational rounder and the square root.";

const SAMPLES = 300;
const ENUMERATED_WIDTH = 16;

/** A posit two bits wider: its words are the values, the thresholds, and one point in each gap between them. */
const EXTRA_BITS = 2;

/** The search tells reals apart only at values and thresholds, so one point stands for each gap. */
function atEveryPlace({ width }: Format): Theorem {
  const finer = width + EXTRA_BITS;
  const searched = (y: bigint): bigint => search(width, rationalComparator(positValue(finer, y)));
  return theorem({
    name,
    statement,
    domain: `every value and threshold, and one point in each gap and beyond each end: the reals of posit${finer}`,
    forall: { y: bits(finer) },
    given: ({ y }) => !isNaR(finer, y),
    holds: ({ y }) => isRounding(width, searched(y), rationalComparator(positValue(finer, y))),
    explain: ({ y }) => ({ got: hex(searched(y), { width }) }),
  });
}

/** A word that is any, or has a long regime, or is near one. */
function hardWord(random: Random, width: number): bigint {
  return random.pick([
    random.bits(width),
    random.runs(width),
    random.bits(width) >> BigInt(random.int(0, width)),
  ]);
}

/** At, or a hair from, a value or a threshold t: the rational t (1 + nudge / (3 * 2^depth)), or a root as close. */
function nearThresholds(format: Format, samples: number): Theorem {
  const { width } = format;
  const deepest = 3 * width;
  type Inputs = { t: bigint; nudge: number; depth: number; kind: "rational" | "root"; probe: bigint };
  const holds = ({ t, nudge, depth, kind, probe }: Inputs): boolean => {
    const centre = positValue(width + 1, t);
    const y = exact.mul(centre, exact.add(exact.ONE, exact.rational(BigInt(nudge), 3n, -depth)));
    const root = sqrtComparator(exact.mul(centre, y));
    const compare: Comparator =
      kind === "rational" ? rationalComparator(y) : centre.negative ? negated(root) : root;
    const word = search(width, compare, [probe, probe + 1n]);
    const isQuantized = kind === "root" || format.quantize(finite(y), DEFAULT_CONTEXT).word === word;
    return isQuantized && isRounding(width, word, compare);
  };
  return theorem<Inputs>({
    name,
    statement,
    domain:
      "rationals and irrational roots at and beside every value and threshold, whatever code is probed first",
    forall: {
      t: bits(width + 1),
      nudge: int(-1, 1),
      depth: int(0, deepest),
      kind: oneOf(["rational", "root"]),
      probe: big(0n, ones(width)),
    },
    given: ({ t }) => !isNaR(width + 1, t),
    holds,
    aim: (random) => ({
      t: hardWord(random, width + 1),
      nudge: random.int(-1, 1),
      depth: random.int(0, deepest),
      kind: random.pick(["rational", "root"] as const),
      probe: hardWord(random, width),
    }),
    samples,
  });
}

/** A backend's conversion from a wider posit, which rounds a rational, or its square root. */
function onBackend({ backend, operation, context }: Subject, samples: number): Theorem {
  const kernel = backend.kernel(operation, context);
  const draw = hardCases(operation);
  const { width } = operation.format;
  const isRoot = operation.name === "sqrt";
  const comparator = isRoot ? sqrtComparator : rationalComparator;
  return theorem({
    name,
    statement,
    forall: { a: bits(isRoot ? width - 1 : width) },
    given: ({ a }) => !isNaR(width, a),
    holds: ({ a }) =>
      isRounding(operation.result.width, kernel.apply([a]).word, comparator(positValue(width, a))),
    aim: (random) => ({ a: draw(random)[0] }),
    samples,
    explain: ({ a }) => explainCase(operation, [a], kernel.apply([a])),
  });
}

function obligationsOf(selection: Selection, format: Format): Obligation[] {
  const engine = engineFor(selection, format, ENUMERATED_WIDTH);
  const samples = samplesFor(selection, format, SAMPLES);
  // A plain bisection makes one comparison for each bit.
  const searches = Math.ceil((samples * 32) / Math.max(format.width, 32));
  const finer = positFormat(Math.min(format.width + EXTRA_BITS, MAX_WIDTH));
  const subjects = [
    ...positSubjects(selection, finer, `to-${format.name}`),
    ...positSubjects(selection, format, "sqrt"),
  ];
  return [
    {
      format: format.name,
      part: "search",
      engine,
      build: () => (engine === "exhaustive" ? atEveryPlace(format) : nearThresholds(format, searches + 3)),
    },
    ...subjects.map((subject) => ({
      ...subject.labels,
      format: format.name,
      ...(subject.operation.format !== format && { part: `from ${finer.name}` }),
      engine,
      build: () => onBackend(subject, samples),
    })),
  ];
}

const FORMATS = {
  quick: [...positsOfWidths(2, 12), "posit30", "posit64", "posit512", "posit4096"],
  full: [...positsOfWidths(13, 16), "posit32", "posit128", "posit1024"],
};

export const positComparison = suite({
  name,
  statement,
  paper: "Theorem 6",
  obligations: (selection) =>
    formatsOf(selection, FORMATS, isPosit).flatMap((format) => obligationsOf(selection, format)),
});
