// The count of declined cases is what keeps a kernel that always declines from looking checked.
import { int } from "../../checker/domain.ts";
import { type Obligation, suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import type { Backend } from "../../impl/backend.ts";
import { backendsFor } from "../../impl/backends.ts";
import { DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import type { Operation } from "../../spec/core/format.ts";
import { finite, quietNaN, type Value } from "../../spec/core/value.ts";
import { power } from "../../spec/numerics/exact.ts";
import { operationOf } from "./limits.ts";

const name = "kernels/declines";
const statement =
  "A new kernel has declined nothing. It gives the spec's word for each power of two without declining, and a " +
  "wide binary kernel counts a NaN once.";

const OPERATIONS = [
  ...["e2m1fn add", "binary32 add", "binary64 add", "binary128 mul", "binary256 mul"],
  ...["posit16 add", "binary64 to-posit64", "binary16p11se add"],
];
const WIDE_BACKENDS = ["two-word", "limb", "bigint"];
const REACH = 200;

function counts(backend: Backend, operation: Operation): Theorem {
  const kernel = backend.kernel(operation, DEFAULT_CONTEXT);
  const atFirst = kernel.declined();
  const wordsOf = (x: Value): bigint[] =>
    operation.operands.map((format) => format.quantize(x, DEFAULT_CONTEXT).word);
  const nans = wordsOf(quietNaN());
  const isWide = WIDE_BACKENDS.includes(backend.name) && operation.result.family === "binary";
  const declines = isWide && operation.format.decode(nans[0]).kind === "nan";
  return theorem({
    name,
    statement,
    forall: { exponent: int(-REACH, REACH) },
    given: ({ exponent }) =>
      operation.format.decode(wordsOf(finite(power(2, exponent)))[0]).kind === "finite",
    holds: ({ exponent }) => {
      const [words, before] = [wordsOf(finite(power(2, exponent))), kernel.declined()];
      const [got, expected] = [kernel.apply(words), operation.apply(words, DEFAULT_CONTEXT)];
      const flags = backend.unchecked === undefined ? expected.flags : 0;
      if (got.word !== expected.word || got.flags !== flags || kernel.declined() !== before) return false;
      kernel.apply(nans);
      return atFirst === 0 && kernel.declined() === before + (declines ? 1 : 0);
    },
  });
}

export const kernelDeclines = suite({
  name,
  statement,
  obligations: () =>
    OPERATIONS.flatMap((part) => {
      const operation = operationOf(part);
      return backendsFor(operation, DEFAULT_CONTEXT).map(
        (backend): Obligation => ({
          backend: backend.name,
          part,
          engine: "exhaustive",
          build: () => counts(backend, operation),
        }),
      );
    }),
});
