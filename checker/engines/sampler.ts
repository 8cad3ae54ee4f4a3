// Draws the numbered samples of a theorem. Each depends on the seed and its number alone, so the cases are
// the same however a run is cut into chunks and shards.
import fc from "fast-check";
import type { AnyDomain } from "../domain.ts";
import { isInDomain, type Point, variablesOf } from "../points.ts";
import { type Random, seededGenerator, seededRandom } from "../random.ts";
import type { Theorem } from "../theorem.ts";

/** fast-check draws near zero and the ends of a range once in this many times. */
const BIAS = 4;
/** Where a theorem has `aim`, one point in this many is still drawn without it. */
const UNAIMED = 4;

interface Sources {
  readonly random: Random;
  readonly uniform: () => fc.Random;
}

/** Undefined for a set that can only be sampled. */
export function arbitraryOf(domain: AnyDomain): fc.Arbitrary<unknown> | undefined {
  if (domain.kind === "int") return fc.integer({ min: domain.lo, max: domain.hi });
  if (domain.kind === "big") return fc.bigInt({ min: domain.lo, max: domain.hi });
  if (domain.kind === "float64") return fc.double();
  return domain.kind === "oneOf" ? fc.constantFrom(...domain.values.slice(0, 1000)) : undefined;
}

/** An integer of any length, beside a power of two or made of runs: where carries and limbs go wrong. */
function patterned(lo: bigint, hi: bigint, width: number, random: Random): bigint {
  const length = random.bool() ? width : random.int(0, width);
  const magnitude = random.bool()
    ? random.runs(length)
    : (1n << BigInt(random.int(0, length))) + BigInt(random.int(-1, 1));
  const value = lo < 0n && random.bool() ? -magnitude : magnitude;
  return value >= lo && value <= hi ? value : lo + (BigInt.asUintN(width, value) % (hi - lo + 1n));
}

/** A double of moderate size with few bits or long runs of them, so that it is often a tie in a narrower format. */
function patternedDouble(random: Random): number {
  const exponent = random.bool() ? random.int(-30, 30) : random.int(-160, 160);
  return (random.bool() ? -1 : 1) * (1 + Number(random.runs(52)) / 2 ** 52) * 2 ** exponent;
}

function drawerOf(domain: AnyDomain): (sources: Sources) => unknown {
  if (domain.kind === "sampled") return ({ random }) => domain.draw(random);
  if (domain.kind === "oneOf") return ({ random }) => random.pick(domain.values);
  const arbitrary = arbitraryOf(domain) as fc.Arbitrary<unknown>;
  const general = ({ uniform }: Sources): unknown => arbitrary.generate(uniform(), BIAS).value;
  if (domain.kind === "float64") {
    return (sources) => (sources.random.bool() ? general(sources) : patternedDouble(sources.random));
  }
  const [lo, hi] = [BigInt(domain.lo), BigInt(domain.hi)];
  const width = (hi > -lo ? hi : -lo).toString(2).length;
  const typed = domain.kind === "int" ? Number : BigInt;
  return (sources) =>
    sources.random.int(0, 2) === 0 ? typed(patterned(lo, hi, width, sources.random)) : general(sources);
}

/** Gives, for a sample's number, a function that draws candidates for it: undefined where `aim` missed the domain. */
export function samplerOf(theorem: Theorem, seed: number): (index: number) => () => Point | undefined {
  const drawers = variablesOf(theorem).map(([name, domain]) => [name, drawerOf(domain)] as const);
  return (index) => {
    const random = seededRandom(seed, index);
    let uniform: fc.Random | undefined;
    const sources = { random, uniform: () => (uniform ??= new fc.Random(seededGenerator(seed, ~index))) };
    return () => {
      if (theorem.aim !== undefined && random.int(1, UNAIMED) !== 1) {
        const point = theorem.aim(random);
        return isInDomain(theorem, point) ? point : undefined;
      }
      const point: Record<string, unknown> = {};
      for (const [name, draw] of drawers) point[name] = draw(sources);
      return point;
    };
  };
}
