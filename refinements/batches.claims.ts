// Kernels take long batches in runs, by other code than short ones.
import { oneOf } from "../checker/domain.ts";
import { seededRandom } from "../checker/random.ts";
import { suite } from "../checker/suite.ts";
import { type Theorem, theorem } from "../checker/theorem.ts";
import { allBackends } from "../impl/backends.ts";
import { limbCount, loadWord, storeWord } from "../impl/batch.ts";
import type { Operation } from "../spec/core/format.ts";
import { hardCases } from "./cases/index.ts";
import { operationOf } from "./corners/limits.ts";
import {
  atLevel,
  contextFor,
  distinct,
  formatsOf,
  operationsOf,
  type Subject,
  subjectsOf,
} from "./selection.ts";

const name = "batch-lengths";
const statement =
  "Each case of a batch, short or long, gives what a call of its own does, and nothing is written beyond the batch.";

/** Every short length, and more than one run of any kernel with a short and a long remainder. */
const LENGTHS = [...Array.from({ length: 20 }, (_, length) => length), 1027, 1100];
/** One, two and three operands, and results narrower and wider than they are. */
const OPERATIONS = { quick: ["mul"], full: ["to-binary32", "sqrt", "fma", "to-binary64", "qMulAdd"] };
/** One operation for each loop that the backends' own formats leave out. */
const OTHER_LOOPS = [
  ...["binary16 add", "binary64 fma", "binary16p11se add", "binary64 to-binary16p11se"],
  ...["posit16 to-posit8", "binary64 to-posit32", "posit16 to-binary64", "posit16 qSubP"],
];
/** Cases repeat with this period, which divides no run. */
const DISTINCT = 37;
const UNTOUCHED = 0xa5;

function everyLength({ backend, operation, context }: Subject): Theorem {
  const kernel = backend.kernel(operation, context);
  const [draw, random] = [hardCases(operation), seededRandom(1)];
  const cases = Array.from({ length: DISTINCT }, () => draw(random));
  const alone = cases.map((words) => kernel.apply(words));
  const limbs = limbCount(operation.result);
  return theorem({
    name,
    statement,
    domain: `one batch of each of the lengths ${LENGTHS.join(", ")}`,
    forall: { length: oneOf(LENGTHS) },
    holds: ({ length }) => {
      // Each batch starts at another case, so that what the last one left behind is wrong.
      const caseAt = (index: number): number => (length + index) % DISTINCT;
      const operands = operation.operands.map((format, k) => {
        const words = new Uint32Array((length + 1) * limbCount(format));
        for (let i = 0; i <= length; i++) storeWord(words, i, limbCount(format), cases[caseAt(i)][k]);
        return words;
      });
      const results = new Uint32Array((length + 1) * limbs).fill(UNTOUCHED);
      const flags = new Uint8Array(length + 1).fill(UNTOUCHED);
      kernel.batch(operands, results, flags, length);
      return flags.every((raised, i) =>
        i === length
          ? raised === UNTOUCHED && results[i * limbs] === UNTOUCHED
          : raised === alone[caseAt(i)].flags && loadWord(results, i, limbs) === alone[caseAt(i)].word,
      );
    },
  });
}

export const batchLengths = suite({
  name,
  statement,
  obligations: (selection) => {
    const on = (operations: Operation[]): Subject[] =>
      operations.flatMap((operation) => subjectsOf(selection, operation, contextFor(selection, "rne")));
    const own = allBackends().flatMap((backend) =>
      formatsOf(selection, { quick: backend.checkedOn.quick.slice(-1), full: backend.checkedOn.quick })
        .flatMap((format) => on(operationsOf(selection, format, atLevel(selection, OPERATIONS))))
        .filter((subject) => subject.backend === backend),
    );
    return distinct(
      [...own, ...on(OTHER_LOOPS.map(operationOf))]
        .filter(({ backend }) => backend.unchecked === undefined)
        .map((subject) => ({ ...subject.labels, engine: "exhaustive", build: () => everyLength(subject) })),
    );
  },
});
