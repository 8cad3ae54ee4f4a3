// Samples a region, steering toward new values of its controls: the shift counts and branch conditions.
import { evaluator, type Point, type Valuation } from "../ir/evaluate.ts";
import { hull, type Interval, only, widthOf } from "../ir/interval.ts";
import { cone, isConstant, type Term } from "../ir/term.ts";
import type { Random } from "../random.ts";
import type { Region } from "./region.ts";

/** A sample, with the value there of each control. */
export interface Sample {
  readonly point: Point;
  readonly values: readonly bigint[];
}

function controlsIn({ op, args }: Term): readonly Term[] {
  if (op === "shl" || op === "shr") return [args[1]];
  return op === "ite" || op === "table" ? [args[0]] : [];
}

/** The problem's terms that still steer something in the region, one for each of their images. */
function controlsOf({ problem, image, goal, context }: Region): Term[] {
  const live = new Set(cone([goal, context]));
  const all = problem.terms.flatMap((term) =>
    term.op === "digits" || term.op === "min" || term.op === "max" ? [term] : controlsIn(term),
  );
  const open = [...new Set(all)].filter((term) => !isConstant(image(term)) && live.has(image(term)));
  return open.sort((x, y) => problem.positionOf(x) - problem.positionOf(y));
}

function changed(value: bigint, other: bigint, width: number, random: Random): bigint {
  const from = random.bool() ? 0 : random.int(0, width - 1);
  const count = random.int(1, width - from);
  const place = 1n << BigInt(random.int(0, width - 1));
  const spliced = (bits: bigint): bigint =>
    value ^ ((value ^ bits) & (((1n << BigInt(count)) - 1n) << BigInt(from)));
  const moves = [
    () => value ^ place,
    () => (random.bool() ? value + place : value - place),
    () => spliced(random.bits(width)),
    () => spliced(random.bool() ? 0n : -1n),
    () => spliced(other),
  ];
  return random.pick(moves)();
}

export class Survey {
  readonly controls: readonly Term[];
  readonly samples: Sample[] = [];
  /** A point of the region at which the goal is true. */
  suspect: Point | undefined;
  private readonly seen: Set<bigint>[];
  private readonly variables: readonly Term[];
  private readonly evaluate: (point: Point) => Valuation;

  constructor(
    readonly region: Region,
    private readonly random: Random,
  ) {
    this.controls = controlsOf(region);
    this.seen = this.controls.map(() => new Set());
    this.variables = cone([region.goal, region.context]).filter(
      (term) => term.op === "variable" && term.actual === undefined,
    );
    this.evaluate = evaluator([region.context, region.goal]);
  }

  /** Keeps `point` if it is in the region and shows something new. */
  consider(point: Point): void {
    const { region, controls, seen } = this;
    const value = this.evaluate(point);
    if (value(region.context) === 0n) return;
    if (value(region.goal) === 1n) this.suspect ??= point;
    const values = controls.map((control) => value(region.image(control)));
    if (this.samples.length > 0 && values.every((found, i) => seen[i].has(found))) return;
    for (const [i, found] of values.entries()) seen[i].add(found);
    this.samples.push({ point, values });
  }

  /** Tries `count` variations of the samples, the latest most often. */
  explore(count: number): void {
    const { random, samples, variables } = this;
    for (
      let i = 0;
      i < count && samples.length > 0 && variables.length > 0 && this.suspect === undefined;
      i++
    ) {
      const index = random.int(random.bool() ? 0 : Math.max(samples.length - 4, 0), samples.length - 1);
      this.consider(this.varied(samples[index].point));
    }
  }

  /** The range of each control over the samples. Requires one. */
  ranges(): Interval[] {
    return this.seen.map((values) => [...values].map(only).reduce(hull));
  }

  private varied(point: Point): Point {
    const { random, variables } = this;
    const result = new Map(point);
    const current = (term: Term): bigint => result.get(term) ?? term.lo;
    const put = (term: Term, value: bigint): unknown =>
      value >= term.lo && value <= term.hi && result.set(term, value);
    for (let moves = random.int(1, 3); moves > 0; moves--) {
      const term = random.pick(variables);
      const step =
        changed(current(term), current(random.pick(variables)), widthOf(term), random) - current(term);
      // Moving all operands together keeps their difference, which is what most regions fix.
      for (const moved of random.int(0, 3) === 0 ? variables : [term]) put(moved, current(moved) + step);
    }
    return result;
  }
}
