import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { formatsOf } from "../../refinements/selection.ts";
import { isBinary } from "../../spec/binary/format.ts";
import { binarySubjects, engineFor, obligation } from "./instances.ts";
import { sterbenzOf } from "./sterbenz.ts";

const name = "sterbenz/flush-to-zero";
const statement = "Sterbenz's lemma also holds when subnormal results are flushed to zero.";

export const sterbenzUnderFlushing = suite({
  name,
  statement,
  paper: "Section 2.5",
  expect: "refuted",
  obligations: (selection) =>
    formatsOf(selection, { quick: ["e4m3-ieee", "binary32"], full: [] }, isBinary)
      .flatMap((format) => binarySubjects(selection, format, ["sub"]))
      .filter(({ backend }) => backend.name === "reference")
      .map((subject) => {
        const engine = engineFor(selection, subject);
        const flushing = { ...subject.context, flushOutputs: true };
        return obligation(subject, engine, () => {
          const lemma = sterbenzOf(subject, engine, (a, b) => subject.operation.apply([a, b], flushing).word);
          return theorem({ ...lemma, name, statement, reaches: undefined, expect: "refuted" });
        });
      }),
});
