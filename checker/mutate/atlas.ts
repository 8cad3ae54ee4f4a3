// Which claims reach each mutant, and in what order they are most likely to refute it.
import { dirname } from "node:path";
import type { Coverage } from "./coverage.ts";
import type { Mutant } from "./mutants.ts";
import type { Shape } from "./shapes.ts";
import type { Recipe } from "./trial.ts";

/** A claim, with what its run on the original showed. */
export interface Candidate {
  readonly recipe: Recipe;
  readonly cases: number;
  /** Its sample is its whole domain. */
  readonly isWhole?: boolean;
  readonly seconds: number;
  /** The claims that ran in the same world. */
  readonly batch: readonly Recipe[];
  /** For each function, file and folder, the number of the last refutation there that was this claim's. */
  readonly lethal: Map<string, number>;
}

export interface Order {
  /** Claims whose samples run the mutated code. */
  readonly reaching: readonly Candidate[];
  /** Claims whose samples come near it, and whose whole domain may reach it. */
  readonly nearby: readonly Candidate[];
}

/** So many claims are tried in full although none of their samples, nor their batch's, reached the mutant. */
const MOST_LONG_SHOTS = 8;

/** The function, file and folder of a mutant, under the names that coverage is kept by. */
function placesOf({ file, routine }: Mutant): string[] {
  return [`${file}#${routine}`, file, dirname(file)];
}

/** Cheap claims first, but one of each sort before a second of any, since claims of one sort fail together. */
function varied(candidates: Iterable<Candidate>): Candidate[] {
  const seen = new Map<string, number>();
  const ranked = [...candidates]
    .sort((x, y) => x.seconds - y.seconds)
    .map((candidate) => {
      const { claim, backend, op, part } = candidate.recipe;
      // A part may be a file name, whose pieces are a format, an operation and a mode.
      const sorts = [
        claim,
        [claim, backend, part?.split(".")[0]].join(),
        [claim, backend, part?.split(".", 2), op].join(),
      ];
      const [ofClaim, ofPart, ofOperation] = sorts.map((sort, depth) => {
        const before = seen.get(`${depth}${sort}`) ?? 0;
        seen.set(`${depth}${sort}`, before + 1);
        return before;
      });
      return { candidate, rank: Math.min(ofClaim, 1 + ofPart, 3 + 8 * ofOperation) };
    });
  return ranked.sort((x, y) => x.rank - y.rank).map(({ candidate }) => candidate);
}

export class Atlas {
  /** By probe, file or folder: the claims that ran code there. */
  readonly #running = new Map<string, Set<Candidate>>();
  /** By probe or file: the claims whose modules ran code there as they were loaded. */
  readonly #loading = new Map<string, Set<Candidate>>();
  readonly #shapes = new Map<string, Shape[]>();
  #refutations = 0;

  record(recipes: readonly Recipe[], { probes, claims, onLoad, files, shapes }: Coverage): void {
    const note = (map: Map<string, Set<Candidate>>, place: string, candidate: Candidate): void =>
      void map.set(place, (map.get(place) ?? new Set()).add(candidate));
    for (const [i, { cases, isWhole, seconds, reached }] of claims.entries()) {
      if (cases === 0) continue;
      const candidate = { recipe: recipes[i], batch: recipes, cases, isWhole, seconds, lethal: new Map() };
      const names = reached.map((probe) => probes[probe]);
      const entered = [...new Set(names.map((name) => name.slice(0, name.lastIndexOf("#"))))];
      for (const place of [...names, ...entered, ...entered.map(dirname)])
        note(this.#running, place, candidate);
      for (const place of [...onLoad.map((probe) => probes[probe]), ...files])
        note(this.#loading, place, candidate);
    }
    for (const [probe, parameters] of Object.entries(shapes)) {
      const known = this.#shapes.get(probe) ?? [];
      this.#shapes.set(
        probe,
        parameters.map((shape, i) => [...new Set([...shape, ...(known[i] ?? [])])]),
      );
    }
  }

  /** The sorts of argument that the pure function around a mutant was given. */
  shapesOf({ file, pure }: Mutant): Shape[] | undefined {
    return pure && this.#shapes.get(`${file}#${pure.routine}`);
  }

  /** A claim that refutes one mutant is likely to refute its neighbours. */
  credit(mutant: Mutant, candidate: Candidate): void {
    this.#refutations++;
    for (const place of placesOf(mutant)) candidate.lethal.set(place, this.#refutations);
  }

  orderFor(mutant: Mutant): Order {
    const site = `${mutant.file}#${mutant.site}`;
    const places = placesOf(mutant);
    const taken = new Set<Candidate>();
    const byLethality = (x: Candidate, y: Candidate): number =>
      places.reduce((order, place) => order || (y.lethal.get(place) ?? 0) - (x.lethal.get(place) ?? 0), 0);
    const take = (found: Iterable<Candidate> = []): Candidate[] =>
      varied([...found].filter((candidate) => !taken.has(candidate) && taken.add(candidate))).sort(
        byLethality,
      );
    const running = (place: string): Candidate[] => [...(this.#running.get(place) ?? [])];
    const direct = take(running(site));
    const runsOnLoad = this.#loading.has(site);
    const readers = runsOnLoad ? mutant.readers : [];
    const reading = take(readers.flatMap((routine) => running(`${mutant.file}#${routine}`)));
    const [inFunction, inFile, inFolder] = places.map((place) => take(running(place)));
    const around = [...inFile, ...inFolder, ...take(this.#loading.get(mutant.file))];
    // What runs on loading, such as a constant, may matter to any claim.
    if (runsOnLoad) return { reaching: [...direct, ...reading, ...inFunction, ...around], nearby: [] };
    // What one claim computes and caches, the rest of its batch uses without reaching the code again.
    const batches = new Set(direct.map(({ batch }) => batch));
    const heirs = new Set([...inFunction, ...inFile].filter(({ batch }) => batches.has(batch)));
    const longShots = around.filter(({ batch }, i) => i < MOST_LONG_SHOTS || batches.has(batch));
    const others = [...inFunction, ...longShots];
    return { reaching: [...direct, ...heirs], nearby: others.filter((candidate) => !heirs.has(candidate)) };
  }
}
