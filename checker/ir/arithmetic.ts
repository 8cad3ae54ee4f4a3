// Integer arithmetic, simplified as it is built. Powers of two become shifts and move out of products.
import { asUint, lowBits, shl, shr } from "./bitwise.ts";
import { digits, trailingZeros } from "./interval.ts";
import { combine, type Linear, linear, linearRange } from "./linear.ts";
import { atLeastOne, atLeastZero, isNegative, ite } from "./logic.ts";
import { constant, isBit, isConstant, node, ONE, ordered, type Term, tableNode, ZERO } from "./term.ts";

function fromLinear({ factors, offset }: Linear): Term {
  const summands = [...factors].sort(([x, p], [y, q]) => Number(q > 0n) - Number(p > 0n) || x.hash - y.hash);
  const startsNegative = summands.length > 0 && summands[0][1] < 0n;
  let total = startsNegative ? constant(offset) : ZERO;
  for (const [term, factor] of summands) {
    const multiple = mul(term, constant(factor < 0n ? -factor : factor));
    total = factor < 0n ? sumNode("sub", total, multiple) : sumNode("add", ...ordered(total, multiple));
  }
  return startsNegative ? total : sumNode("add", total, constant(offset));
}

function sumForm(op: "add" | "sub", x: Term, y: Term): Linear {
  return combine(linear(x), linear(y), op === "add" ? 1n : -1n);
}

function sumNode(op: "add" | "sub", x: Term, y: Term): Term {
  if (y === ZERO) return x;
  return op === "add" && x === ZERO ? y : node(op, [x, y], () => linearRange(sumForm(op, x, y)));
}

/** z - floor(z / 2^k) * 2^k is the low k bits of z, whose range the sum does not show. */
function asRemainder(form: Linear): Term | undefined {
  for (const [term, factor] of form.factors) {
    const shifted = term.op === "shl" && term.args[0].args[1] === term.args[1] ? term.args[0] : term;
    if (shifted.op !== "shr" || (shifted === term && !isConstant(term.args[1]))) continue;
    const [whole, count] = shifted.args;
    if (factor !== (shifted === term ? -(1n << count.lo) : -1n)) continue;
    const rest = combine(combine(form, linear(term), -factor), linear(whole), -1n);
    if (rest.factors.size === 0) return sumNode("add", lowBits(whole, count), constant(rest.offset));
  }
  return undefined;
}

function sum(op: "add" | "sub", x: Term, y: Term): Term {
  if (y === ZERO || (isConstant(x) && isConstant(y))) return sumNode(op, x, y);
  const form = sumForm(op, x, y);
  const rest = form.factors.size > 1 ? asRemainder(form) : undefined;
  if (rest !== undefined) return rest;
  const cancels = form.factors.size < Math.max(linear(x).factors.size, linear(y).factors.size, 2);
  if (cancels) return fromLinear(form);
  if (!isConstant(y)) return sumNode(op, x, y);
  const offset = op === "add" ? y.lo : -y.lo;
  const hasOffset = x.op === "add" && isConstant(x.args[1]);
  return sumNode("add", hasOffset ? x.args[0] : x, constant(hasOffset ? x.args[1].lo + offset : offset));
}

export function add(x: Term, y: Term): Term {
  return sum("add", ...ordered(x, y));
}

export function sub(x: Term, y: Term): Term {
  return sum("sub", x, y);
}

export function plus(x: Term, offset: number): Term {
  return add(x, constant(offset));
}

export function negate(x: Term): Term {
  return sub(ZERO, x);
}

export function negateIf(test: Term, x: Term): Term {
  return isConstant(test) ? (test === ZERO ? x : negate(x)) : ite(test, negate(x), x);
}

export function abs(x: Term): Term {
  return atLeastZero(negateIf(isNegative(x), x));
}

/** x as core * 2^shift, with as much in the shift as its form shows. */
export function factorOutShift(x: Term): { core: Term; shift: Term } {
  if (isConstant(x) && x !== ZERO) {
    const shift = trailingZeros(x.lo);
    return { core: constant(x.lo >> BigInt(shift)), shift: constant(shift) };
  }
  if (x.op !== "shl") return { core: x, shift: ZERO };
  const inner = factorOutShift(x.args[0]);
  return { core: inner.core, shift: add(inner.shift, x.args[1]) };
}

/** quotient * divisor without the product, if that is what the operands are. */
function undoDivision(quotient: Term, divisor: Term): Term | undefined {
  if (quotient.op !== "div" || quotient.args[1] !== divisor) return undefined;
  return atLeastZero(sub(quotient.args[0], mod(quotient.args[0], divisor)));
}

export function mul(first: Term, second: Term): Term {
  const [x, y] = ordered(first, second);
  if (y === ZERO || y === ONE) return y === ZERO ? ZERO : x;
  if (isConstant(x)) return constant(x.lo * y.lo);
  if (isConstant(y) && y.lo < 0n) return negate(mul(x, constant(-y.lo)));
  for (const [p, q] of [
    [x, y],
    [y, x],
  ]) {
    if (isBit(p)) return ite(p, q, ZERO);
    if (p.op === "ite" && isConstant(p.args[1]) && isConstant(p.args[2])) {
      return ite(p.args[0], mul(p.args[1], q), mul(p.args[2], q));
    }
    const undone = undoDivision(p, q);
    if (undone !== undefined) return undone;
  }
  const [p, q] = [factorOutShift(x), factorOutShift(y)];
  if (p.core === x && q.core === y) return node("mul", [x, y]);
  return shl(mul(p.core, q.core), add(p.shift, q.shift));
}

/** floor(x / y). Requires x >= 0 and y > 0. */
export function div(x: Term, y: Term): Term {
  const { core, shift } = factorOutShift(y);
  return core === ONE ? shr(atLeastZero(x), shift) : node("div", [atLeastZero(x), atLeastOne(y)]);
}

/** x mod y. Requires x >= 0 and y > 0. */
export function mod(x: Term, y: Term): Term {
  const { core, shift } = factorOutShift(y);
  if (core === ONE) return lowBits(atLeastZero(x), shift);
  return x.lo >= 0n && x.hi < y.lo ? x : node("mod", [atLeastZero(x), atLeastOne(y)]);
}

/** The number of binary digits of x, which is 0 for 0. Requires x >= 0. */
export function digitsOf(x: Term): Term {
  if (x.op === "shl" && x.args[0].lo > 0n) return add(digitsOf(x.args[0]), x.args[1]);
  return isBit(x) ? x : node("digits", [atLeastZero(x)]);
}

/** floor(sqrt(x)). Requires x >= 0. */
export function sqrt(x: Term): Term {
  return node("sqrt", [atLeastZero(x)]);
}

/** entries[index], as a formula where the entries follow one. Requires that the index is in range. */
export function table(entries: readonly bigint[], index: Term): Term {
  const used = entries.slice(Number(index.lo), Number(index.hi) + 1);
  if (used.length === 1) return constant(used[0]);
  const position = sub(index, constant(index.lo));
  const step = used[1] - used[0];
  if (used.every((entry, i) => entry === used[0] + step * BigInt(i))) {
    return add(mul(position, constant(step)), constant(used[0]));
  }
  if (used.every((entry) => entry > 0n && (entry & (entry - 1n)) === 0n)) {
    const exponents = used.map((entry) => BigInt(digits(entry) - 1));
    return shl(ONE, table(exponents, asUint(position, digits(BigInt(used.length)))));
  }
  return tableNode(entries, index);
}
