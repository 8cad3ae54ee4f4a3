import type { Context } from "./context.ts";
import { type NotANumber, quietNaN, type Value } from "./value.ts";

/** The NaN that an invalid operation gives. */
export function defaultNaN({ convention }: Context): NotANumber {
  return quietNaN(convention === "x86" || convention === "x87");
}

/** Which of two operands' NaNs the result carries. At least one is a NaN; the result may still be signalling. */
export function chooseNaN(x: Value, y: Value, context: Context): NotANumber {
  const { convention } = context;
  if (convention === "riscv" || convention === "arm-default-nan") return defaultNaN(context);
  if (x.kind !== "nan") return y as NotANumber;
  if (y.kind !== "nan" || convention === "x86") return x;
  if (convention === "arm") return y.signalling && !x.signalling ? y : x;
  // The x87 prefers a quiet NaN, then the larger payload, then the positive sign.
  if (x.signalling !== y.signalling) return x.signalling ? y : x;
  if (x.payload !== y.payload) return x.payload > y.payload ? x : y;
  return x.negative ? y : x;
}

export function quieted(x: NotANumber): NotANumber {
  return {
    kind: "nan",
    negative: x.negative,
    signalling: false,
    payload: x.payload,
    payloadBits: x.payloadBits,
  };
}
