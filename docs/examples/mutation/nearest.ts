import { int, theorem } from "floatcheck";
import { roundShift } from "./shift.ts";

export const nearest = theorem({
  name: "nearest",
  statement: "The result is within half a unit of word / 2^shift.",
  forall: { word: int(0, 2 ** 32 - 1), shift: int(1, 31) },
  holds: ({ word, shift }) => Math.abs(roundShift(word, shift) - word / 2 ** shift) <= 0.5,
  engine: "random",
});
