// Hard cases for quire updates, whose first operand is the quire.
import * as exact from "../../spec/numerics/exact.ts";
import { exponentIn, operandAt, type Recipe } from "./points.ts";

/** A state that the update takes to zero or to an end of the range, or a few units past: the longest carries. */
function landing(isSubtraction: boolean): Recipe {
  return (random, { operands: [quire, ...factors] }) => {
    const values = factors.map((terrain) => operandAt(random, terrain, exponentIn(random, terrain)));
    const product = values.reduce(exact.mul);
    const term = isSubtraction ? exact.negate(product) : product;
    const goal = random.bool() ? exact.ZERO : exact.withSign(quire.largest, term.negative);
    const offset = exact.mul(quire.least, exact.rational(BigInt(random.int(-2, 2))));
    return [exact.sub(exact.add(goal, offset), term), ...values];
  };
}

export const QUIRE_SUMS: readonly Recipe[] = [landing(false)];
export const QUIRE_DIFFERENCES: readonly Recipe[] = [landing(true)];
