import { big, int, oneOf } from "../../checker/domain.ts";
import { type Obligation, type Selection, suite } from "../../checker/suite.ts";
import { type EngineName, type Theorem, theorem } from "../../checker/theorem.ts";
import { finite } from "../../spec/core/value.ts";
import * as enclosures from "../../spec/elementary/enclosures.ts";
import { exp, HUGE_SCALE, log } from "../../spec/elementary/exponential.ts";
import { around, isAccurate, lower, upper } from "../../spec/elementary/interval.ts";
import { rationalPower } from "../../spec/elementary/powers.ts";
import { type Enclosure, enclosed, LEAST_PRECISION, type Result } from "../../spec/elementary/real.ts";
import * as exact from "../../spec/numerics/exact.ts";
import { pow2 } from "../../spec/numerics/integer.ts";
import { compareExp } from "./taylor.ts";

const name = "enclosure-comparison";
const statement =
  "Enclosures that contain y and converge to it separate y from every other rational, and report the true order. " +
  "Equality is decided apart.";

/** An enclosure is accurate to its precision, less at most this many bits. */
const LOST_BITS = 20;

const RATIONAL = { num: big(-pow2(40), pow2(40)), den: big(1n, pow2(40)) };

function order(y: Result, t: exact.Exact): exact.Order | undefined {
  if (y.kind === "real") return y.compare(t);
  return y.kind === "finite" ? exact.compare(y, t) : undefined;
}

/** num / den, scaled so that it lies from 2^log to 2^(log + 1) in magnitude. */
function atScale(num: bigint, den: bigint, log: number): exact.Exact {
  const q = exact.rational(num, den);
  return exact.scale(q, log - exact.floorLog2(q));
}

/** The lemma itself, on enclosures that are not nested, asked twice so that the second answer reuses the first's. */
function lemma(): Theorem {
  return theorem({
    name,
    statement,
    domain: "y = k/3 and t = y + nudge / 2^depth, with enclosures that lean to each side in turn",
    forall: {
      k: int(-6, 6),
      nudge: int(-1, 1),
      depth: oneOf([0, 1, 60, 61, 62, 63, 64, 65, 127, 128, 300]),
      lean: int(0, 3),
    },
    given: ({ k }) => k !== 0,
    holds: ({ k, nudge, depth, lean }) => {
      const y = exact.rational(BigInt(k), 3n);
      const leaning: Enclosure = (precision) => {
        const tight = around(y, precision);
        const slack = BigInt(lean) << BigInt(precision >> 1);
        const isLeft = precision.toString(2).length % 2 === 0;
        return { ...tight, lo: tight.lo - (isLeft ? slack : 0n), hi: tight.hi + (isLeft ? 0n : slack) };
      };
      const real = enclosed(leaning, (t) => exact.equal(y, t));
      return [nudge, -nudge].every((step) => {
        const t = exact.add(y, exact.rational(BigInt(step), 1n, -depth));
        return real.compare(t) === exact.compare(y, t);
      });
    },
  });
}

function containment(samples: number): Theorem {
  return theorem({
    name,
    statement: `The enclosures of exp and log contain the true value, and are within ${LOST_BITS} bits of their precision.`,
    forall: { ...RATIONAL, log: int(-80, 4), precision: int(LEAST_PRECISION, 200) },
    given: ({ num }) => num !== 0n,
    holds: ({ num, den, log, precision }) => {
      const q = atScale(num, den, log);
      const ofExp = enclosures.exp(around(q, precision));
      // Its own exponential gives the logarithm arguments that are as close to one as q is to zero.
      const x = exact.equal(upper(ofExp), exact.ONE) ? lower(ofExp) : upper(ofExp);
      const ofLog = enclosures.log(x, precision);
      return (
        compareExp(q, lower(ofExp)) > 0 &&
        compareExp(q, upper(ofExp)) < 0 &&
        compareExp(lower(ofLog), x) < 0 &&
        compareExp(upper(ofLog), x) > 0 &&
        [ofExp, ofLog].every((each) => isAccurate(each, precision - LOST_BITS))
      );
    },
    samples,
  });
}

/** On either side of the size at which exp changes to the logarithmic route. */
function separation(samples: number): Theorem {
  return theorem({
    name,
    statement:
      "A threshold t that shares many bits with exp q is separated from it, and exp q < t exactly when q < log t.",
    forall: {
      ...RATIONAL,
      log: oneOf([-70, -3, -1, 0, 3, HUGE_SCALE - 1, HUGE_SCALE]),
      shared: int(LEAST_PRECISION, 300),
      side: oneOf([-1, 1]),
    },
    given: ({ num }) => num !== 0n,
    holds: ({ num, den, log: scale, shared, side }) => {
      const q = atScale(num, den, scale);
      const bounds = enclosures.exp(around(q, shared));
      const t = side < 0 ? upper(bounds) : lower(bounds);
      return order(exp(finite(q)), t) === side && order(log(finite(t)), q) === -side;
    },
    samples,
  });
}

function exactCases(): Theorem {
  return theorem({
    name,
    statement: "exp 0 = 1, log 1 = 0, and (r^q)^(p/q) = r^p; each is told apart from rationals 2^-100 away.",
    forall: { num: big(1n, 6n), den: big(1n, 3n), p: big(-4n, 4n), q: big(1n, 4n), nudge: int(-1, 1) },
    holds: ({ num, den, p, q, nudge }) => {
      const beside = (t: exact.Exact): exact.Exact => exact.sub(t, exact.rational(BigInt(nudge), 1n, -100));
      const raised = (n: bigint): exact.Exact =>
        n < 0n ? exact.rational(den ** -n, num ** -n) : exact.rational(num ** n, den ** n);
      return (
        order(exp(finite(exact.ZERO)), beside(exact.ONE)) === nudge &&
        order(log(finite(exact.ONE)), beside(exact.ZERO)) === nudge &&
        order(rationalPower(finite(raised(q)), p, q), beside(raised(p))) === nudge
      );
    },
  });
}

function obligations({ level }: Selection): Obligation[] {
  const samples = level === "full" ? 2000 : 150;
  const part = (label: string, engine: EngineName, build: () => Theorem): Obligation => ({
    part: label,
    engine,
    build,
  });
  return [
    part("soundness", "exhaustive", lemma),
    part("containment", "random", () => containment(samples)),
    part("separation", "random", () => separation(samples)),
    part("exact cases", "exhaustive", exactCases),
  ];
}

export const enclosureComparison = suite({ name, statement, paper: "Appendix B", obligations });
