import { int, theorem } from "floatcheck";

const midpoint = (lo: number, hi: number): number => (lo + hi) >> 1;

export const between = theorem({
  name: "between",
  statement: "The midpoint of two indices lies between them.",
  forall: { lo: int(0, 1000), hi: int(0, 1000) },
  given: ({ lo, hi }) => lo <= hi,
  holds: ({ lo, hi }) => lo <= midpoint(lo, hi) && midpoint(lo, hi) <= hi,
});

export const overflow = theorem({
  ...between,
  name: "overflow",
  statement: "So does the midpoint of any two 31-bit indices.",
  forall: { lo: int(0, 2 ** 31 - 1), hi: int(0, 2 ** 31 - 1) },
  expect: "refuted",
});
