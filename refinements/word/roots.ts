// The lemmas from which a solver proves the int32 kernels' square root.
import { contract } from "../../checker/contract.ts";
import { big, int } from "../../checker/domain.ts";
import type { Theorem } from "../../checker/theorem.ts";
import { shortUnitOf } from "../../impl/word/units.ts";
import type { Descriptor } from "../../spec/binary/descriptor.ts";
import type { Context } from "../../spec/core/context.ts";
import { floorSqrt } from "../../spec/numerics/integer.ts";

/** The spec's Newton iteration and the kernel's root, compared on every radicand that either meets. */
export function rootLemmas(layout: Descriptor, context: Context): Theorem[] {
  const { precision } = layout;
  const { rootDigits } = shortUnitOf(layout, context);
  const places = BigInt(precision + 1);
  const forall = { n: int(1 << (precision - 1), (2 << precision) - 1) };
  const kernel = contract({
    name: "root digits",
    statement: "The root's digits have exactly two bits more than the precision.",
    engine: "exhaustive",
    of: rootDigits,
    forall,
    ensures: (_, digits: number) => digits >> (precision + 1) === 1,
  });
  const spec = contract({
    name: "integer root",
    statement: "The spec's integer root, with a sticky bit for the remainder, is the kernel's digits.",
    engine: "exhaustive",
    of: floorSqrt,
    forall,
    call: ({ n }) => [BigInt(n) << places],
    match: (radicand: bigint) => ({ n: Number(radicand >> places) }),
    returns: big(1n << (places - 1n), (1n << places) - 1n),
    ensures: ({ n }, root) =>
      2 * Number(root) + (root * root === BigInt(n) << places ? 0 : 1) === rootDigits(n),
  });
  return [kernel, spec];
}
