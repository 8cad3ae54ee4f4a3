import type { Context } from "../core/context.ts";
import { finite, infinity, quietNaN, type Value } from "../core/value.ts";
import { dyadic } from "../numerics/exact.ts";
import { ones, pow2 } from "../numerics/integer.ts";
import type { Descriptor } from "./descriptor.ts";

/** What a word of the layout denotes. */
export function decode(layout: Descriptor, word: bigint): Value {
  const { fractionBits, policy, signBit } = layout;
  const negative = word >= signBit;
  const magnitude = word & (signBit - 1n);
  const fraction = word & ones(fractionBits);
  if (policy === "fnuz" && word === signBit) return quietNaN();
  if (magnitude > layout.maxFinite) {
    if (policy !== "ieee") return quietNaN(negative);
    if (fraction === 0n) return infinity(negative);
    const payloadBits = fractionBits - 1;
    const signalling = fraction < pow2(payloadBits);
    return { kind: "nan", negative, signalling, payload: fraction & ones(payloadBits), payloadBits };
  }
  const field = Number(magnitude >> BigInt(fractionBits));
  const significand = field === 0 ? fraction : fraction | pow2(fractionBits);
  return finite(dyadic(negative, significand, layout.leastQuantum + (field === 0 ? 0 : field - 1)));
}

/** As `decode`, but a subnormal is a zero of its sign where the context flushes inputs. */
export function read(layout: Descriptor, word: bigint, context: Context): Value {
  const value = decode(layout, word);
  const isFlushed = context.flushInputs && value.kind === "finite" && value.num < pow2(layout.fractionBits);
  return isFlushed ? finite(dyadic(value.negative, 0n, layout.leastQuantum)) : value;
}
