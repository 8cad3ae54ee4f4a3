// Runs every point of the domain.
import type { Engine, EngineSettings, Finding } from "../engine.ts";
import { showMagnitude } from "../notation.ts";
import { pointCount } from "../points.ts";
import type { Theorem } from "../theorem.ts";
import { planRanges, type Range, runRange } from "./ranges.ts";
import { compileScan, type Scan } from "./scan.ts";
import { spotCheck, sweepBlock } from "./sweep.ts";

/** Sizes in points. `reach` is hours of one core by `holds`, and months by a sweep, which a cluster can share. */
const BY_HOLDS = { reach: 2n ** 40n, chunk: 2 ** 16, blocks: { first: 16, largest: 2 ** 14 } };
const BY_SWEEP = { reach: 2n ** 50n, chunk: 2 ** 20, blocks: { first: 2 ** 12, largest: 2 ** 22 } };

const scans = new WeakMap<Theorem, Scan>();

function whyBeyondReach(theorem: Theorem): string | undefined {
  const size = pointCount(theorem);
  const { reach } = theorem.sweep ? BY_SWEEP : BY_HOLDS;
  if (size === undefined) return "the domain can only be sampled; use --engine random";
  if (size <= reach) return undefined;
  const sizes = `${showMagnitude(size)} points, and enumeration reaches ${showMagnitude(reach)}`;
  return `the domain has ${sizes}; use --engine smt or --engine random`;
}

async function enumerate(theorem: Theorem, range: Range, settings: EngineSettings): Promise<Finding> {
  const scan = scans.get(theorem) ?? compileScan(theorem);
  scans.set(theorem, scan);
  const { sweep } = theorem;
  if (sweep === undefined) return runRange(theorem, range, settings, BY_HOLDS.blocks, scan);
  const finding = await runRange(theorem, range, settings, BY_SWEEP.blocks, (block, score) =>
    sweepBlock(theorem, sweep, scan, block, score),
  );
  if (finding.failures > 0 || finding.undecided !== undefined) return finding;
  const rest = finding.subdivided?.[0] as Range | undefined;
  const swept = rest === undefined ? range : { start: range.start, count: rest.start - range.start };
  const missed = await spotCheck(sweep, scan, swept, settings.seed);
  if (missed === undefined) return finding;
  return {
    ...finding,
    failures: missed.failures,
    counterexamples: missed.counterexamples,
    undecided: missed.undecided,
  };
}

export const exhaustiveEngine: Engine = {
  best: "proved",
  async plan(theorem, settings) {
    if (whyBeyondReach(theorem) !== undefined) return [{}];
    return planRanges(Number(pointCount(theorem)), (theorem.sweep ? BY_SWEEP : BY_HOLDS).chunk, settings);
  },
  async run(theorem, chunk, settings) {
    const undecided = whyBeyondReach(theorem);
    if (undecided !== undefined) return { cases: 0, failures: 0, counterexamples: [], undecided };
    return enumerate(theorem, chunk as Range, settings);
  },
};
