// Runs stretches of cases through an implementation and judges its answers.
import type { Finding } from "../../checker/engine.ts";
import { favourLongLoops } from "../../checker/inlining.ts";
import { limbCount } from "../../impl/batch.ts";
import { hex } from "../../spec/core/format.ts";
import {
  type Answers,
  answerAt,
  type Batch,
  batchOf,
  emptyAnswers,
  type Implementation,
  NO_FLAGS,
  wordsAt,
} from "./implementation.ts";
import { Ledger, observe } from "./ledger.ts";
import { Oracle } from "./oracle.ts";
import { Chart } from "./plot.ts";
import type { Strategy } from "./request.ts";
import { allRivals, fittingRivals, type Observation, type Rival } from "./rivals.ts";
import { enumeration, type Source, samples } from "./sources.ts";
import type { Standard } from "./standard.ts";

/** Consecutive cases of the sample or the enumeration, and the rivals to try on them. */
export type Stretch = { readonly start: number; readonly count: number; readonly rivals: readonly number[] };

/** Batches start small and grow while they take less than this long, so that a slow implementation shows progress. */
const BATCH = { first: 2 ** 8, most: 2 ** 19, growth: 8, quickMs: 1500 };
/** The most limbs in one batch of wide operands. */
const BATCH_LIMBS = 2 ** 20;

export class Auditor {
  readonly #implementation: Implementation;
  readonly #standard: Standard;
  readonly #strategy: Strategy;
  readonly #chart: Chart;
  readonly #capacity: number;
  readonly #answers: Answers;
  #batchSize = BATCH.first;
  #rivals: Rival[] | undefined;
  #source: Source | undefined;
  #oracle: Oracle | undefined;
  /** Set once the implementation has hung or died, after which it is run no more. */
  hasStopped = false;

  constructor(implementation: Implementation, standard: Standard, strategy: Strategy) {
    const { operation } = standard;
    this.#implementation = implementation;
    this.#standard = standard;
    this.#strategy = strategy;
    this.#chart = new Chart(operation);
    const limbs = operation.operands.reduce((sum, format) => sum + limbCount(format), 0);
    this.#capacity = Math.min(BATCH.most, Math.ceil(BATCH_LIMBS / limbs), strategy.chunkCases);
    this.#answers = emptyAnswers(operation, this.#capacity);
    if (strategy.oracle !== undefined) favourLongLoops();
  }

  /** Runs the first cases of the sample, as far as the time allows, and finds the rivals that explain their failures. */
  async begin(seed: number, seconds: number): Promise<{ finding: Finding; rivals: number[] }> {
    const source = samples(this.#standard.operation, seed);
    const observations: Observation[] = [];
    const deadline = performance.now() + 1000 * seconds;
    do {
      const batch = await this.#answer(source, observations.length, this.#strategy.firstCases);
      for (const observation of this.#observations(batch)) observations.push(observation);
    } while (observations.length < this.#strategy.firstCases && this.#canGoOn(deadline));
    const rivals = observations.every(({ passed }) => passed)
      ? []
      : fittingRivals(this.#allRivals(), observations);
    const ledger = this.#ledger(rivals);
    this.#record(ledger, observations);
    return { finding: ledger.finding(), rivals };
  }

  /** Runs the one case. */
  async runOne(words: readonly bigint[]): Promise<Finding> {
    const ledger = this.#ledger([]);
    this.#record(
      ledger,
      this.#observations(await this.#answer(() => batchOf(this.#standard.operation, [words]), 0, 1)),
    );
    return ledger.finding();
  }

  /** Runs as much of a stretch as fits in the time. The rest is in the finding, as `subdivided`. */
  async run({ start, count, rivals }: Stretch, seed: number, seconds: number): Promise<Finding> {
    const { operation } = this.#standard;
    this.#source ??=
      this.#strategy.engine === "random" ? samples(operation, seed) : enumeration(operation, this.#capacity);
    const ledger = this.#ledger(rivals);
    const oracle = this.#freshOracle();
    const deadline = performance.now() + 1000 * seconds;
    const end = start + count;
    let next = start;
    do {
      const batch = await this.#answer(this.#source, next, end);
      if (oracle === undefined) this.#record(ledger, this.#observations(batch));
      else oracle.compare(batch, this.#answers, ledger, next, this.#chart.runLength);
      next += batch.count;
    } while (next < end && this.#canGoOn(deadline));
    if (this.hasStopped) return { ...ledger.finding(), undecided: "the implementation hung or died" };
    const subdivided = next < end ? [{ start: next, count: end - next, rivals }] : undefined;
    return { ...ledger.finding(), subdivided, undecided: this.#doubt() };
  }

  #canGoOn(deadline: number): boolean {
    return !this.hasStopped && performance.now() < deadline;
  }

  #doubt(): string | undefined {
    const words = this.#oracle?.disagreement?.map((word, k) =>
      hex(word, this.#standard.operation.operands[k]),
    );
    return (
      words && `the ${this.#strategy.oracle?.name} backend itself differs from the spec at ${words.join(" ")}`
    );
  }

  #freshOracle(): Oracle | undefined {
    const { operation, context } = this.#standard;
    const backend = this.#strategy.oracle;
    this.#oracle ??=
      backend && new Oracle(this.#standard, backend.kernel(operation, context), this.#capacity);
    this.#oracle?.startChunk();
    return this.#oracle;
  }

  #allRivals(): Rival[] {
    this.#rivals ??= allRivals(this.#standard);
    return this.#rivals;
  }

  #ledger(rivals: readonly number[]): Ledger {
    return new Ledger(
      this.#standard,
      this.#chart,
      new Map(rivals.map((place) => [place, this.#allRivals()[place]])),
    );
  }

  /** Has one batch from `start` answered, and gives the part of it that was run. */
  async #answer(source: Source, start: number, end: number): Promise<Batch> {
    const batch = source(start, Math.min(this.#batchSize, this.#capacity, end - start));
    const answers = this.#answers;
    answers.flags.fill(NO_FLAGS);
    answers.faults.clear();
    const began = performance.now();
    await this.#implementation(batch, answers);
    if (performance.now() - began < BATCH.quickMs)
      this.#batchSize = Math.max(this.#batchSize, BATCH.growth * batch.count);
    this.hasStopped = answers.stoppedAt !== undefined;
    return { operands: batch.operands, count: answers.stoppedAt ?? batch.count };
  }

  *#observations(batch: Batch): Generator<Observation> {
    const { operation } = this.#standard;
    for (let i = 0; i < batch.count; i++)
      yield observe(this.#standard, wordsAt(operation, batch, i), answerAt(operation, this.#answers, i));
  }

  #record(ledger: Ledger, observations: Iterable<Observation>): void {
    for (const observation of observations) {
      ledger.examine(observation);
      ledger.count(observation.words, 1, observation.passed ? 0 : 1);
    }
  }
}
