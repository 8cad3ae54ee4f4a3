import type { BackendResult, Measurements, PeerResult } from "./measure.ts";
import type { Call } from "./timing.ts";

/** The planner's choice beside a peer. Each figure is a geometric mean over the operations that both have. */
export interface Comparison {
  readonly format: string;
  readonly peer: string;
  readonly ops: readonly string[];
  /** The faster of our two calls. */
  readonly call: Call;
  readonly nsPerOp: number;
  readonly peerNsPerOp: number;
  /** Our speed over the peer's. */
  readonly ratio: number;
  readonly dependentRatio?: number;
}

function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

function compareBy(
  call: Call,
  results: readonly BackendResult[],
  peers: readonly PeerResult[],
): Comparison[] {
  const pairs = peers.flatMap((theirs) =>
    results
      .filter(({ format, op }) => format === theirs.format && op === theirs.op)
      .filter((ours) => (call === "batch" ? ours.selected : ours.selectedForScalar))
      .map((ours) => ({ ours, theirs })),
  );
  if (pairs.length === 0) return [];
  const mean = (figure: (pair: (typeof pairs)[number]) => number | undefined): number =>
    Number(geometricMean(pairs.map((pair) => figure(pair) ?? Number.NaN)).toPrecision(3));
  const varied = (ours: BackendResult): number =>
    call === "batch" ? ours.nsPerOp : Number(ours.scalarNsPerOp);
  const dependentRatio = mean(
    ({ ours, theirs }) => Number(theirs.dependentNsPerOp) / Number(ours.dependentNsPerOp),
  );
  const comparison: Comparison = {
    ...{ format: peers[0].format, peer: peers[0].peer, ops: pairs.map(({ ours }) => ours.op), call },
    nsPerOp: mean(({ ours }) => varied(ours)),
    peerNsPerOp: mean(({ theirs }) => theirs.nsPerOp),
    ratio: mean(({ ours, theirs }) => theirs.nsPerOp / varied(ours)),
    dependentRatio: Number.isNaN(dependentRatio) ? undefined : dependentRatio,
  };
  return [comparison];
}

/** One comparison for each format and peer. */
export function comparisonsOf({ results, peers }: Measurements): Comparison[] {
  const keyOf = ({ format, peer }: PeerResult): string => `${format} ${peer}`;
  return [...new Set(peers.map(keyOf))].flatMap((key) => {
    const own = peers.filter((result) => keyOf(result) === key);
    const both = [...compareBy("batch", results, own), ...compareBy("scalar", results, own)];
    return both.sort((x, y) => y.ratio - x.ratio).slice(0, 1);
  });
}
