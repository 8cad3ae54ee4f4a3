import type { Comparison } from "../../refinements/bench/compare.ts";
import type { Measurements } from "../../refinements/bench/measure.ts";
import { aligned, colours, printable } from "../render/terminal.ts";

const LEGEND = [
  "Nanoseconds an operation on varied operands, and in brackets in the paper's dependent loop.",
  "* marks the planner's choice.",
];

interface Cell {
  readonly format: string;
  readonly op: string;
  readonly row: string;
  readonly text: string;
}

function figures(varied: number, dependent: number | undefined, isChosen?: boolean): string {
  return `${varied}${isChosen ? "*" : ""}${dependent === undefined ? "" : ` (${dependent})`}`;
}

function cellsOf({ results, peers }: Measurements): Cell[] {
  const ours = results.flatMap((result) => {
    const { format, op, backend, nsPerOp, scalarNsPerOp, dependentNsPerOp } = result;
    const isScalarFaster = scalarNsPerOp !== undefined && scalarNsPerOp < nsPerOp;
    const batch = figures(nsPerOp, isScalarFaster ? undefined : dependentNsPerOp, result.selected);
    const cells = [{ format, op, row: backend, text: batch }];
    if (scalarNsPerOp === undefined) return cells;
    const text = figures(
      scalarNsPerOp,
      isScalarFaster ? dependentNsPerOp : undefined,
      result.selectedForScalar,
    );
    return [...cells, { format, op, row: `${backend}, scalar`, text }];
  });
  const theirs = peers.map(({ format, op, peer, nsPerOp, dependentNsPerOp }) => {
    return { format, op, row: peer, text: figures(nsPerOp, dependentNsPerOp) };
  });
  return [...ours, ...theirs];
}

function distinct(cells: readonly Cell[], key: keyof Cell): string[] {
  return [...new Set(cells.map((cell) => cell[key]))];
}

function formatTable(format: string, cells: readonly Cell[]): string[] {
  const ops = distinct(cells, "op");
  const rows = distinct(cells, "row").map((row) => [
    `  ${printable(row)}`,
    ...ops.map((op) => cells.find((cell) => cell.row === row && cell.op === op)?.text ?? ""),
  ]);
  return [...aligned([[format, ...ops].map(printable).map(colours().bold), ...rows]), ""];
}

function comparisonTable(comparisons: readonly Comparison[]): string[] {
  if (comparisons.length === 0) return [];
  const heading = [
    "format",
    "peer",
    "call",
    "our ns",
    "peer's ns",
    "our speed / peer's",
    "in the dependent loop",
  ];
  const rows = comparisons.map(({ format, peer, call, nsPerOp, peerNsPerOp, ratio, dependentRatio }) =>
    [format, peer, call, nsPerOp, peerNsPerOp, ratio, dependentRatio ?? ""].map(String),
  );
  return ["", "Geometric means over the operations:", ...aligned([heading.map(colours().bold), ...rows])];
}

export function benchText(measurements: Measurements, comparisons: readonly Comparison[]): string {
  const cells = cellsOf(measurements);
  const tables = distinct(cells, "format").flatMap((format) =>
    formatTable(
      format,
      cells.filter((cell) => cell.format === format),
    ),
  );
  const differences = measurements.peers
    .filter(({ agrees }) => agrees === false)
    .map(({ peer, format, op }) => `${peer}'s results differ from ours for ${format} ${op}.`);
  return [...tables, ...LEGEND, ...differences, ...comparisonTable(comparisons), ""].join("\n");
}
