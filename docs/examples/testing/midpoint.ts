import { int, theorem } from "floatcheck";

const midpoint = (a: number, b: number): number => ((a & b) + ((a ^ b) >>> 1)) >>> 0;

export const neverOverflows = theorem({
  name: "midpoint",
  statement: "The midpoint of two 32-bit words is half their sum, rounded down.",
  forall: { a: int(0, 2 ** 32 - 1), b: int(0, 2 ** 32 - 1) },
  holds: ({ a, b }) => midpoint(a, b) === Math.floor((a + b) / 2),
});
