// Runs a seeded sample of the domain.
import type { Engine } from "../engine.ts";
import { hasSampledVariable } from "../notation.ts";
import { type Point, tryPoint } from "../points.ts";
import type { Theorem } from "../theorem.ts";
import { planRanges, type Range, runRange, type Score } from "./ranges.ts";
import { sampleNumbers } from "./replay.ts";
import { samplerOf } from "./sampler.ts";
import { shrink } from "./shrink.ts";

const DEFAULT_SAMPLES = 10_000;
const SAMPLES_PER_CHUNK = 20_000;
const BLOCKS = { first: 1, largest: 1024 };
/** A sample is given up after this many draws that miss the hypotheses. */
const DRAWS_PER_SAMPLE = 20;

function runSample(theorem: Theorem, index: number, draw: () => Point | undefined, score: Score): void {
  for (let i = 0; i < DRAWS_PER_SAMPLE; i++) {
    const point = draw();
    if (point === undefined) continue;
    const { outcome } = tryPoint(theorem, point);
    if (outcome === "excluded") continue;
    score.cases++;
    if (theorem.reaches !== undefined) score.visit(theorem, point);
    if (outcome === "held") return;
    sampleNumbers.set(point, index);
    score.fail(point);
    return;
  }
}

export const randomEngine: Engine = {
  best: "tested",
  plan: async ({ samples = DEFAULT_SAMPLES }, settings) => planRanges(samples, SAMPLES_PER_CHUNK, settings),
  async run(theorem, chunk, settings) {
    const sampler = samplerOf(theorem, settings.seed);
    const finding = await runRange(theorem, chunk as Range, settings, BLOCKS, ({ start, count }, score) => {
      for (let index = start; index < start + count; index++)
        runSample(theorem, index, sampler(index), score);
    });
    const [first] = finding.counterexamples;
    // A sampled value is replayed by its number, which a simpler point would not have.
    if (first === undefined || hasSampledVariable(theorem)) return finding;
    return { ...finding, shrunk: shrink(theorem, first) };
  },
};
