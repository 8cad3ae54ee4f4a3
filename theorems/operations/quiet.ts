import { bits } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import type { BinaryFormat } from "../../spec/binary/format.ts";
import { order } from "../../spec/core/arithmetic.ts";
import { DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { isZero } from "../../spec/core/value.ts";
import { operationNamed } from "../../spec/operations.ts";
import { onBinary } from "./instances.ts";

const name = "ieee-quiet-operations";
const statement =
  "On numbers, copy, negate, abs and copySign keep the magnitude and set the sign, where the format has both. " +
  "They raise nothing, and nor do nextUp and nextDown.";

const FORMATS = { quick: ["e2m2-ieee", "e2m2-fnuz"], full: ["e4m3fn", "e2m1fn"] };

function quietOn(format: BinaryFormat): Theorem {
  const { width, signBit, policy } = format.layout;
  return theorem({
    name,
    statement,
    forall: { a: bits(width), b: bits(width) },
    given: ({ a, b }) => order(format.decode(a), format.decode(b)) !== undefined,
    holds: ({ a, b }) => {
      const run = (op: string): { word: bigint; flags: number } =>
        operationNamed(format, op).apply(op === "copySign" ? [a, b] : [a], DEFAULT_CONTEXT);
      const hasSign = policy !== "fnuz" || !isZero(format.decode(a));
      const signs = { copy: a >= signBit, negate: a < signBit, abs: false, copySign: b >= signBit };
      return (
        Object.entries(signs).every(
          ([op, negative]) => run(op).word === (a % signBit) + (negative && hasSign ? signBit : 0n),
        ) && [...Object.keys(signs), "nextUp", "nextDown"].every((op) => run(op).flags === 0)
      );
    },
  });
}

export const quietOperations = suite({
  name,
  statement,
  obligations: (selection) => onBinary(selection, FORMATS, quietOn),
});
