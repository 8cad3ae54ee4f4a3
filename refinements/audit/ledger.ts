// The record of one stretch of an audit, in a form that adds up across chunks and machines.
import type { Finding } from "../../checker/engine.ts";
import type { Counterexample } from "../../checker/result.ts";
import { hex } from "../../spec/core/format.ts";
import { showWord } from "../../spec/core/show.ts";
import { asOperands, explainCase, operandName } from "../operands.ts";
import { complexity, type Symptom, symptomOf } from "./classes.ts";
import { type Answer, FAULTS, type Fault, isFault } from "./implementation.ts";
import type { Chart } from "./plot.ts";
import { assertionFor } from "./regression.ts";
import type { Observation, Rival } from "./rivals.ts";
import { agrees, asPassed, hasNaN, type Standard } from "./standard.ts";

/** Entries are named "<topic> <which>", such as "class throws" or "failures 17". */
export type Topic =
  "class" | "cases" | "failures" | "error" | "rival" | "misfits" | "examined" | "unconfirmed" | "about";

/** The simplest failure of a class. */
export interface Exhibit {
  readonly rank: number;
  readonly example: Counterexample;
  /** The operands as `--at` takes them. */
  readonly at: string;
  /** A line of a regression test, in which `$call` stands for the function. */
  readonly assertion: string;
}

export function observe(standard: Standard, operands: readonly bigint[], reply: Answer | Fault): Observation {
  const words = asPassed(standard, operands);
  const expected = standard.operation.apply(words, standard.context);
  return { words, reply, expected, passed: !isFault(reply) && agrees(standard, words, reply, expected) };
}

function exampleOf({ operation, flags }: Standard, { words, reply, expected }: Observation): Counterexample {
  if (!isFault(reply)) {
    const got = { word: reply.word, flags: (flags ? reply.flags : undefined) ?? expected.flags };
    return explainCase(operation, words, got, expected) as Counterexample;
  }
  const { inputs = {}, values: { got: _, ...values } = {} } = explainCase(operation, words, expected);
  const { result } = operation;
  return {
    inputs,
    expected: hex(expected.word, result),
    values: { ...values, expected: showWord(result, expected.word) },
    note: reply.detail,
  };
}

export class Ledger {
  readonly #standard: Standard;
  readonly #chart: Chart;
  readonly #rivals: ReadonlyMap<number, Rival>;
  readonly #counts: Record<string, number> = {};
  readonly #maxima: Record<string, number> = {};
  readonly #cells = new Map<number, { cases: number; failures: number }>();
  readonly #simplest = new Map<string, { rank: number; observation: Observation }>();
  /** Failures that were counted against a fast backend, and not put to the spec. */
  unconfirmed = 0;

  /** `rivals` are those that still fit, by their place among all. */
  constructor(standard: Standard, chart: Chart, rivals: ReadonlyMap<number, Rival>) {
    this.#standard = standard;
    this.#chart = chart;
    this.#rivals = rivals;
  }

  get hasRivals(): boolean {
    return this.#rivals.size > 0;
  }

  #add(topic: Topic, which: string | number, count = 1): void {
    const key = `${topic} ${which}`;
    this.#counts[key] = (this.#counts[key] ?? 0) + count;
  }

  #raise(topic: Topic, which: string | number, value: number): void {
    const key = `${topic} ${which}`;
    this.#maxima[key] = Math.max(this.#maxima[key] ?? 0, value);
  }

  /** Counts cases that share a cell of the chart with `words`. */
  count(words: readonly bigint[], cases: number, failures: number): void {
    const cell = this.#chart.cellOf(words);
    const tally = this.#cells.get(cell) ?? { cases: 0, failures: 0 };
    tally.cases += cases;
    tally.failures += failures;
    this.#cells.set(cell, tally);
  }

  /** Tries the rivals on a case, and sorts it into its class if it failed. */
  examine(observation: Observation): void {
    if (!observation.passed) this.#classify(observation);
    if (!this.hasRivals) return;
    const operands = hasNaN(this.#standard.operation, observation.words) ? "nan" : "numbers";
    this.#add("examined", operands);
    if (!observation.passed) this.#add("examined", `failed ${operands}`);
    for (const [place, rival] of this.#rivals) if (!rival.fits(observation)) this.#add("misfits", place);
  }

  #classify(observation: Observation): void {
    const { words, reply, expected } = observation;
    const { name, error }: Symptom = isFault(reply)
      ? { name: FAULTS[reply.kind] }
      : symptomOf(this.#standard, words, reply, expected);
    this.#add("class", name);
    if (error !== undefined) {
      this.#raise("class", name, error.ulps);
      this.#raise("error", this.#chart.binOf(error.log2), error.ulps);
    }
    const rank = complexity(this.#standard, words);
    if (rank < (this.#simplest.get(name)?.rank ?? Infinity)) this.#simplest.set(name, { rank, observation });
  }

  #exhibit(rank: number, observation: Observation): Exhibit {
    const { words, expected } = observation;
    const { operands } = this.#standard.operation;
    const at = words
      .map((word, k) => `${operandName(k, words.length)}=0x${hex(word, operands[k])}`)
      .join(",");
    const hasFlags = !isFault(observation.reply) && observation.reply.flags !== undefined;
    return {
      rank,
      example: exampleOf(this.#standard, observation),
      at,
      assertion: assertionFor(this.#standard, words, expected, hasFlags),
    };
  }

  finding(): Finding {
    const cells = [...this.#cells];
    const exhibits = [...this.#simplest].map(
      ([name, { rank, observation }]) => [`class ${name}`, this.#exhibit(rank, observation)] as const,
    );
    const rivals = [...this.#rivals].map(([place, { says, options, isNumeric }]) => [
      `rival ${place}`,
      { says, options, isNumeric },
    ]);
    const cellCounts = cells.flatMap(([cell, { cases, failures }]) => [
      [`cases ${cell}`, cases],
      ...(failures > 0 ? [[`failures ${cell}`, failures]] : []),
    ]);
    return {
      cases: cells.reduce((sum, [, { cases }]) => sum + cases, 0),
      failures: cells.reduce((sum, [, { failures }]) => sum + failures, 0),
      counterexamples: [...this.#simplest.values()].map(({ observation }) => asOperands(observation.words)),
      explained: exhibits.map(([, { example }]) => example),
      details: {
        counts: {
          ...this.#counts,
          "unconfirmed failures": this.unconfirmed,
          ...Object.fromEntries(cellCounts),
        },
        maxima: this.#maxima,
        examples: Object.fromEntries([...exhibits, ...rivals]),
      },
    };
  }
}
