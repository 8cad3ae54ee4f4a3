import { int, theorem } from "floatcheck";
import { roundShift } from "./shift.ts";

export const ties = theorem({
  name: "ties",
  statement: "A tie goes to the even neighbour.",
  forall: { kept: int(0, 255), shift: int(1, 24) },
  holds: ({ kept, shift }) => roundShift((kept + 0.5) * 2 ** shift, shift) % 2 === 0,
});
