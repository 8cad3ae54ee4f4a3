// The claims run once on the code as it is, with probes, to learn which of them reach each mutant.
import { describeError, UsageError } from "../errors.ts";
import { failsUnmutated } from "./finding.ts";
import { type Library, runningFile, Unit } from "./library.ts";
import { PROBE, type Probing, probed } from "./mutants.ts";
import { type Shape, sortOf } from "./shapes.ts";
import { cpuSeconds, loaded, type Recipe, type Sampling, sampled } from "./trial.ts";
import { finish, World } from "./world.ts";

/** A probe is named `<file>#<name within the file>`. */
export interface ClaimCoverage {
  readonly cases: number;
  readonly isWhole?: boolean;
  readonly seconds: number;
  /** The probes that building and running the claim reached, by number. */
  readonly reached: readonly number[];
}

export interface Coverage {
  readonly probes: readonly string[];
  readonly claims: readonly ClaimCoverage[];
  /** The probes reached, and the probed files run, while the claims' modules were loaded. */
  readonly onLoad: readonly number[];
  readonly files: readonly string[];
  /** The parameters of each observed function, by the name of its probe. */
  readonly shapes: Readonly<Record<string, readonly Shape[]>>;
}

export class Prober {
  readonly #library: Library;
  readonly #files: readonly string[];
  readonly #units = new Map<string, Unit>();
  readonly #probes: string[] = [];
  readonly #shapes: Record<string, Shape[]> = {};
  readonly #hits: Uint8Array;

  constructor(library: Library, probings: Readonly<Record<string, Probing>>) {
    this.#library = library;
    this.#files = Object.keys(probings);
    for (const file of this.#files) {
      const source = probed(file, probings[file], (name) => this.#probes.push(`${file}#${name}`) - 1);
      this.#units.set(runningFile(file), new Unit(file, source));
    }
    const hits = new Uint8Array(this.#probes.length);
    this.#hits = hits;
    const reach = (probe: number, value: unknown): unknown => {
      hits[probe] = 1;
      return value;
    };
    const enter = (probe: number, values: unknown[]): void => this.#observe(probe, values);
    Object.defineProperty(globalThis, PROBE, { value: { reach, enter } });
  }

  #observe(probe: number, values: readonly unknown[]): void {
    this.#hits[probe] = 1;
    this.#shapes[this.#probes[probe]] ??= values.map(() => []);
    for (const [i, shape] of this.#shapes[this.#probes[probe]].entries()) {
      const sort = sortOf(values[i]);
      if (!shape.includes(sort)) shape.push(sort);
    }
  }

  #takeHits(): number[] {
    const reached: number[] = [];
    for (let probe = this.#hits.indexOf(1); probe >= 0; probe = this.#hits.indexOf(1, probe + 1))
      reached.push(probe);
    this.#hits.fill(0);
    return reached;
  }

  async #coverOne(world: World, recipe: Recipe, sampling: Sampling): Promise<ClaimCoverage> {
    const began = cpuSeconds();
    const { cases, isWhole, counterexample } = await finish(sampled(world, recipe, sampling));
    if (counterexample === undefined)
      return { cases, isWhole, seconds: cpuSeconds() - began, reached: this.#takeHits() };
    const inputs = Object.entries(counterexample.inputs).map(([name, value]) => `${name} = ${value}`);
    throw new UsageError(`it is refuted at ${[...inputs, counterexample.note ?? []].flat().join(", ")}`);
  }

  /** The claims share one world, and so should share their modules. Throws a UsageError if one fails. */
  async cover(recipes: readonly Recipe[], sampling: Sampling): Promise<Coverage> {
    const world = new World(this.#library, this.#units);
    const claims: ClaimCoverage[] = [];
    try {
      await finish(loaded(world, recipes[0]));
      const onLoad = this.#takeHits();
      for (const recipe of recipes) claims.push(await this.#coverOne(world, recipe, sampling));
      const files = this.#files.filter((file) => world.has(runningFile(file)));
      return { probes: this.#probes, claims, onLoad, files, shapes: this.#shapes };
    } catch (error) {
      const cause = error instanceof UsageError ? error.message : describeError(error);
      throw failsUnmutated(recipes[claims.length], cause);
    }
  }
}
