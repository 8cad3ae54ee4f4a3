import * as exact from "./exact.ts";

/** A real number y, known through exact comparisons: the call gives the sign of y - threshold. */
export type Comparator = (threshold: exact.Exact) => exact.Order;

export function reversed(order: exact.Order): exact.Order {
  return (0 - order) as exact.Order;
}

export function rationalComparator(y: exact.Exact): Comparator {
  return (threshold) => exact.compare(y, threshold);
}

/** The comparator of -y. */
export function negated(compare: Comparator): Comparator {
  return (threshold) => reversed(compare(exact.negate(threshold)));
}

/** The comparator of sqrt(radicand): for t >= 0, t <= sqrt(a) exactly when t^2 <= a. Requires radicand >= 0. */
export function sqrtComparator(radicand: exact.Exact): Comparator {
  return (threshold) =>
    exact.signOf(threshold) < 0 ? 1 : exact.compare(radicand, exact.mul(threshold, threshold));
}
