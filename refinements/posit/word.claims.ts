import { type Obligation, type Selection, suite } from "../../checker/suite.ts";
import { type EngineName, type Split, type Theorem, theorem } from "../../checker/theorem.ts";
import { aligned, scaleOf } from "../../impl/posit/word/codec.ts";
import { isWordPosit } from "../../impl/posit/word/kernels.ts";
import { isBinary } from "../../spec/binary/format.ts";
import type { Format, Operation } from "../../spec/core/format.ts";
import { ones } from "../../spec/numerics/integer.ts";
import { maxScale } from "../../spec/posit/decode.ts";
import { equalsSpec } from "../equality.ts";
import type { Operands } from "../operands.ts";
import { contextFor, formatsOf, operationsOf, type Subject, subjectsOf } from "../selection.ts";
import { integers, narLemma, packLemma, sumsAndProducts, unpackLemma } from "./spec-lemmas.ts";
import { STEPS } from "./steps.ts";

const backend = "word";
const SAMPLES = 2000;

/** The format whose steps stand for those of every width. */
const WIDEST = "posit32";
const PROVED = "posit16";

/** A proof of sub takes as long again as that of add, so it runs only when it is named. */
const BY_DEFAULT = ["add", "mul"];
const PROVABLE = [...BY_DEFAULT, "sub"];

function proves({ engine, level }: Selection): boolean {
  return engine === undefined ? level === "full" : engine !== "random";
}

function wordSubjects(selection: Selection, operation: Operation): Subject[] {
  return subjectsOf(selection, operation, contextFor(selection, "rne")).filter(
    (each) => each.backend.name === backend,
  );
}

/** Each step is sampled at level quick, and proved at level full or when a proving engine is asked for. */
function step(
  selection: Selection,
  format: Format,
  part: string,
  engine: EngineName,
  build: () => Theorem,
): Obligation {
  return {
    backend,
    format: format.name,
    part,
    engine: proves(selection) ? engine : "random",
    build: () => ({ ...build(), samples: SAMPLES }),
  };
}

/** With the gap between the scales fixed, the kernel and the spec both align by constant shifts. */
function byAlignment(width: number): Split<Operands> {
  const scale = (word: bigint): number => scaleOf(aligned(width, Number(word)));
  const widest = 2 * maxScale(width);
  const magnitudeBits = ones(width - 1);
  // Zero and NaR have no scale, so they form a case of their own beyond the gaps.
  const hasScale = (word: bigint): boolean => (word & magnitudeBits) !== 0n;
  return {
    on: ({ a, b }) => (hasScale(a) && hasScale(b) ? scale(a) - scale(b) : widest + 1),
    cases: integers(-widest, widest + 1),
  };
}

/** The kernel as it runs equals the spec on all operands, given the lemmas about the spec's two ends. */
function wholeOperation(subject: Subject): Theorem {
  const { width } = subject.operation.format;
  return theorem({
    ...equalsSpec(subject, SAMPLES),
    uses: [unpackLemma(width), packLemma(width, sumsAndProducts(width)), narLemma(width)],
    splits: subject.operation.name === "mul" ? [] : [byAlignment(width)],
  });
}

/** The generic obligations convert only from posits. */
function conversions(selection: Selection): Obligation[] {
  return formatsOf(selection, { quick: ["binary16", "binary32", "binary64"], full: ["bfloat16"] }, isBinary)
    .flatMap((format) => operationsOf(selection, format, ["to-posit32"]))
    .flatMap((operation) => wordSubjects(selection, operation))
    .map((subject) => ({ ...subject.labels, engine: "random", build: () => equalsSpec(subject, SAMPLES) }));
}

function obligations(selection: Selection): Obligation[] {
  const widest = formatsOf(selection, { quick: [WIDEST], full: [] }, ({ name }) => name === WIDEST);
  // Wider proofs take far longer, so another format is tried only when the solver is asked for.
  const isWanted = (format: Format): boolean =>
    isWordPosit(format) && proves(selection) && (format.name === PROVED || selection.engine === "smt");
  const proved = formatsOf(selection, { quick: [PROVED], full: [] }, isWanted);
  return [
    ...widest.flatMap((format) =>
      STEPS.map(({ part, engine, build }) => step(selection, format, part, engine, build)),
    ),
    ...conversions(selection),
    ...proved
      .flatMap((format) =>
        operationsOf(selection, format, selection.ops === undefined ? BY_DEFAULT : PROVABLE),
      )
      .flatMap((operation) => wordSubjects(selection, operation))
      .map(
        (subject): Obligation => ({ ...subject.labels, engine: "smt", build: () => wholeOperation(subject) }),
      ),
  ];
}

export const positWordContracts = suite({
  name: `refines/${backend}`,
  statement:
    "Each step of the posit kernels meets its contract, and whole operations equal the specification.",
  paper: "Section 4.1",
  obligations,
});
