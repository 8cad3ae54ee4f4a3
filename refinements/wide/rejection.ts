// `two-word` with a proposer that errs on purpose, since the real one never gives the repair any work.
import { int } from "../../checker/domain.ts";
import { LIMB_BITS, type Limbs } from "../../impl/integer/limbs.ts";
import { longhandMethods, type Methods } from "../../impl/integer/longhand.ts";
import { flipBits } from "../../impl/integer/shift.ts";
import { limbKernel } from "../../impl/limb/kernel.ts";
import { significandLimbs } from "../../impl/limb/unpack.ts";
import { checkedMethods } from "../../impl/two-word/checked.ts";
import type { Outcome } from "../../spec/core/format.ts";
import { operationNamed } from "../../spec/operations.ts";
import { hardCases } from "../cases/index.ts";
import { asOperands, asWords, explainCase, operandDomains } from "../operands.ts";
import { contextFor } from "../selection.ts";
import type { Clause, Step } from "./step.ts";

/** The longhand methods, with `spoil` run on each result. */
function spoiled(spoil: (result: Limbs, remainder: Limbs) => void): Methods {
  const { divider, rootExtractor } = longhandMethods();
  return {
    divider: (count) => (numerator, divisor, quotient, remainder) => {
      divider(count)(numerator, divisor, quotient, remainder);
      spoil(quotient, remainder);
    },
    rootExtractor: (count) => (radicand, root, remainder) => {
      rootExtractor(count)(radicand, root, remainder);
      spoil(root, remainder);
    },
  };
}

type Spoiled = { readonly wrongBit: number; readonly a: bigint };

function repair(part: string, op: "div" | "sqrt"): Step {
  const state: Step["state"] = (format, selection): Clause<Spoiled> => {
    const operation = operationNamed(format, op);
    const context = contextFor(selection, "rup");
    const size = LIMB_BITS * significandLimbs(format.layout);
    const draw = hardCases(operation);
    let position = 0;
    let proposals = 0;
    const proposers = spoiled((result, remainder) => {
      proposals++;
      flipBits(position < size ? result : remainder, position % size, 1);
    });
    const kernel = limbKernel(operation, context, checkedMethods(proposers));
    const sides = ({ wrongBit, ...operands }: Spoiled): [bigint[], Outcome, Outcome] => {
      const words = asWords(operands);
      position = wrongBit;
      proposals = 0;
      return [words, kernel.apply(words), operation.apply(words, context)];
    };
    return {
      statement: `With any one bit of each proposal wrong, ${op} still equals the specification.`,
      forall: { wrongBit: int(0, 2 * size - 1), ...(operandDomains(operation) as { a: never }) },
      holds: (inputs) => {
        const [, got, expected] = sides(inputs);
        return got.word === expected.word && got.flags === expected.flags;
      },
      aim: (random) => ({
        wrongBit: random.int(0, 2 * size - 1),
        ...(asOperands(draw(random)) as { a: bigint }),
      }),
      reaches: { [part]: (inputs) => sides(inputs).length > 0 && proposals > 0 },
      explain: (inputs) => ({
        ...explainCase(operation, ...sides(inputs)),
        note: `wrong bit ${inputs.wrongBit}`,
      }),
    };
  };
  return { part, state, engine: "random" };
}

export const REJECTION_STEPS: readonly Step[] = [
  repair("rejected quotient", "div"),
  repair("rejected root", "sqrt"),
];
