// Kernels take long batches in runs, by other code than short ones.
import { int } from "../checker/domain.ts";
import { seededRandom } from "../checker/random.ts";
import { suite } from "../checker/suite.ts";
import { type Theorem, theorem } from "../checker/theorem.ts";
import { allBackends } from "../impl/backends.ts";
import { limbCount, loadWord, storeWord } from "../impl/batch.ts";
import { hardCases } from "./cases/index.ts";
import { contextFor, formatsOf, operationsOf, type Subject, subjectsOf } from "./selection.ts";

const name = "long-batches";
const statement =
  "Each case of a long batch gives what a call of its own does, and nothing is written beyond the batch.";

/** More than one run of any kernel, and not a whole number of them. */
const COUNT = 1100;
/** Cases repeat with this period, which divides no run. */
const DISTINCT = 37;
const UNTOUCHED = 0xa5;

function longBatch({ backend, operation, context }: Subject): Theorem {
  const kernel = backend.kernel(operation, context);
  const [draw, random] = [hardCases(operation), seededRandom(1)];
  const cases = Array.from({ length: DISTINCT }, () => draw(random));
  const operands = operation.operands.map((format, k) => {
    const words = new Uint32Array((COUNT + 1) * limbCount(format));
    for (let i = 0; i <= COUNT; i++) storeWord(words, i, limbCount(format), cases[i % DISTINCT][k]);
    return words;
  });
  const limbs = limbCount(operation.result);
  const results = new Uint32Array((COUNT + 1) * limbs).fill(UNTOUCHED);
  const flags = new Uint8Array(COUNT + 1).fill(UNTOUCHED);
  kernel.batch(operands, results, flags, COUNT);
  const alone = cases.map((words) => kernel.apply(words));
  return theorem({
    name,
    statement,
    domain: `the cases of one batch of ${COUNT}, and the place after them`,
    forall: { index: int(0, COUNT) },
    holds: ({ index }) => {
      if (index === COUNT) return results[index * limbs] === UNTOUCHED && flags[index] === UNTOUCHED;
      const { word, flags: raised } = alone[index % DISTINCT];
      return loadWord(results, index, limbs) === word && flags[index] === raised;
    },
  });
}

export const longBatches = suite({
  name,
  statement,
  obligations: (selection) =>
    allBackends()
      .filter(({ unchecked }) => unchecked === undefined)
      .flatMap((backend) =>
        formatsOf(selection, { quick: backend.checkedOn.quick.slice(-1), full: backend.checkedOn.quick })
          .flatMap((format) => operationsOf(selection, format, ["mul"]))
          .flatMap((operation) => subjectsOf(selection, operation, contextFor(selection, "rne")))
          .filter((subject) => subject.backend === backend),
      )
      .map((subject) => ({ ...subject.labels, engine: "exhaustive", build: () => longBatch(subject) })),
});
