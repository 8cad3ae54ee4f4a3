// Propose, check, repair. The result is right whatever the proposer writes, so only its speed is trusted.
import { isBelow, isEqual, LIMB_BITS, type Limbs, zeroLimbs } from "../integer/limbs.ts";
import type { Divider, Methods, RootExtractor } from "../integer/longhand.ts";
import { multiplier } from "../integer/multiply.ts";
import { quotientCheck } from "../integer/quotient-check.ts";
import { shiftRight } from "../integer/shift.ts";
import { restoringDivide, restoringRootExtractor } from "./restoring.ts";

/** Says whether root^2 + remainder = radicand and remainder <= 2 * root, for a root of `count` limbs. */
export function rootCheck(count: number): (radicand: Limbs, root: Limbs, remainder: Limbs) => boolean {
  const multiplyAdd = multiplier(LIMB_BITS);
  const sum = zeroLimbs(2 * count);
  const twice = zeroLimbs(count + 1);
  return (radicand, root, remainder) => {
    shiftRight(twice, root, -1);
    if (isBelow(twice, remainder)) return false;
    // With so small a remainder the sum is below (root + 1)^2, and cannot carry.
    multiplyAdd(sum, root, root, remainder);
    return isEqual(sum, radicand);
  };
}

/** Methods that accept what `proposers` write if it passes the check, and otherwise start again, restoring. */
export function checkedMethods(proposers: Methods): Methods {
  return {
    divider(count): Divider {
      const propose = proposers.divider(count);
      const accepts = quotientCheck(count, LIMB_BITS);
      return (numerator, divisor, quotient, remainder) => {
        propose(numerator, divisor, quotient, remainder);
        if (!accepts(numerator, divisor, quotient, remainder)) {
          restoringDivide(numerator, divisor, quotient, remainder);
        }
      };
    },
    rootExtractor(count): RootExtractor {
      const propose = proposers.rootExtractor(count);
      const accepts = rootCheck(count);
      const repair = restoringRootExtractor(count);
      return (radicand, root, remainder) => {
        propose(radicand, root, remainder);
        if (!accepts(radicand, root, remainder)) repair(radicand, root, remainder);
      };
    },
  };
}
