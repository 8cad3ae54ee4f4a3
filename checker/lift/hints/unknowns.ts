import type { AnyDomain } from "../../domain.ts";
import { unsignedRange } from "../../ir/interval.ts";
import { FALSE, type Term, variable } from "../../ir/term.ts";
import { BINARY64, fromBits } from "../double/rounding.ts";
import { integerValue } from "../interpret/conversions.ts";
import { select } from "../interpret/select.ts";
import { bigintValue, numberValue, type Value } from "../values.ts";

/** Any member of a domain: one variable, the value that it stands for, and the same on actual values. */
export interface Unknown {
  readonly term: Term;
  readonly value: Value;
  decode(code: bigint): unknown;
  /** Undefined for something outside the domain. */
  encode(member: unknown): bigint | undefined;
}

const scratch = new DataView(new ArrayBuffer(8));

function anyDouble(name: string): Unknown {
  const term = variable(name, unsignedRange(64));
  return {
    term,
    // The domain has one NaN, so its bits are those that a store chooses.
    value: numberValue({ ...fromBits(term, BINARY64), signalling: FALSE }),
    decode(code) {
      scratch.setBigUint64(0, code);
      return Number.isNaN(scratch.getFloat64(0)) ? Number.NaN : scratch.getFloat64(0);
    },
    encode(member) {
      scratch.setFloat64(0, Number(member));
      return scratch.getBigUint64(0);
    },
  };
}

/** Undefined for a domain that can only be sampled. */
export function unknownIn(name: string, domain: AnyDomain): Unknown | undefined {
  if (domain.kind === "sampled") return undefined;
  if (domain.kind === "float64") return anyDouble(name);
  const isListed = domain.kind === "oneOf";
  const range = isListed
    ? { lo: 0n, hi: BigInt(domain.values.length - 1) }
    : { lo: BigInt(domain.lo), hi: BigInt(domain.hi) };
  const term = variable(name, range);
  const checked = (code: bigint): bigint | undefined =>
    code >= range.lo && code <= range.hi ? code : undefined;
  if (isListed) {
    return {
      term,
      value: select(term, (i) => domain.values[i]),
      decode: (code) => domain.values[Number(code)],
      encode: (member) => checked(BigInt(domain.values.findIndex((value) => Object.is(value, member)))),
    };
  }
  return {
    term,
    value: domain.kind === "int" ? integerValue(term) : bigintValue(term),
    decode: (code) => (domain.kind === "int" ? Number(code) : code),
    encode: (member) =>
      typeof member === "bigint" || Number.isInteger(member) ? checked(BigInt(member as number)) : undefined,
  };
}
