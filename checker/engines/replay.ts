// Runs a claim at the one point that `--at` names: `name=value,...`, or `@N` for sample number N.
import type { Engine } from "../engine.ts";
import { hasSampledVariable, readPoint, writePoint } from "../notation.ts";
import { type Point, tryPoint } from "../points.ts";
import type { Theorem } from "../theorem.ts";

/** The number of each failing sample. */
export const sampleNumbers = new WeakMap<Point, number>();

/** The text for `--at`, if the point can be named. */
export function nameOfPoint(theorem: Theorem, point: Point): string | undefined {
  if (!hasSampledVariable(theorem)) return writePoint(theorem, point);
  return sampleNumbers.has(point) ? `@${sampleNumbers.get(point)}` : undefined;
}

/** The engine for one point, or undefined if `at` is about other variables than the theorem's. */
export async function replayEngine(theorem: Theorem, at: string): Promise<Engine | undefined> {
  if (/^@\d+$/.test(at)) {
    const { randomEngine } = await import("./random.ts");
    return { ...randomEngine, plan: async () => [{ start: Number(at.slice(1)), count: 1 }] };
  }
  const point = readPoint(theorem, at);
  if (point === undefined) return undefined;
  return {
    best: "tested",
    plan: async () => [{}],
    async run() {
      const { outcome } = tryPoint(theorem, point);
      const counterexamples = outcome === "failed" ? [point] : [];
      return { cases: outcome === "excluded" ? 0 : 1, failures: counterexamples.length, counterexamples };
    },
  };
}
