// Rewrites the table and the plot of docs/performance.md from one run of `floatcheck bench`, or from a saved one.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";

const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** The peer and the target ratio for each range of widths. */
const TARGETS = [
  { family: "binary", from: 4, to: 8, peer: "MPFR", target: 10 },
  { family: "binary", from: 16, to: 32, peer: "SoftFloat", target: 0.8 },
  { family: "binary", from: 64, to: 64, peer: "SoftFloat", target: 0.3 },
  { family: "binary", from: 128, to: 128, peer: "SoftFloat", target: 0.1 },
  { family: "binary", from: 256, to: 4096, peer: "MPFR", target: 0.15 },
  { family: "posit", from: 32, to: 32, peer: "Universal", target: 5 },
  { family: "posit", from: 64, to: 64, peer: "Universal", target: 1 },
  { family: "posit", from: 512, to: 512, peer: "Universal", target: 3 },
];

const COLOURS = {
  reference: "#9498a0",
  "planner's choice": "#4269d0",
  MPFR: "#ff725c",
  SoftFloat: "#3ca951",
  Universal: "#a463f2",
};

function familyOf(format) {
  if (/^posit\d+$/.test(format)) return "posit";
  return /^binary\d+$|-ieee$/.test(format) ? "binary" : undefined;
}

function table({ results, comparisons }) {
  const rows = TARGETS.flatMap(({ family, from, to, peer, target }) =>
    comparisons.flatMap((row) => {
      const own = results.filter(({ format }) => format === row.format);
      if (row.peer !== peer || familyOf(row.format) !== family || own[0].width < from || own[0].width > to)
        return [];
      const chosen = own.filter((result) =>
        row.call === "batch" ? result.selected : result.selectedForScalar,
      );
      const backends = [...new Set(chosen.map(({ backend }) => `\`${backend}\``))].join(", ");
      const goal = row.ratio >= target ? target : `${target} (missed)`;
      const ours = [row.format, `${backends}; ${row.call}`, row.nsPerOp];
      return [[...ours, peer, row.peerNsPerOp, row.ratio, goal, row.dependentRatio ?? ""]];
    }),
  );
  const heading = [
    "Format",
    "Backend; call",
    "ns",
    "Peer",
    "Peer's ns",
    "Our speed / peer's",
    "Target",
    "Dependent loop",
  ];
  const lines = [heading, heading.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  return `${lines.join("\n")}\n\nMeasured with Node ${process.versions.node} on one core of an ${cpus()[0].model.trim()}.`;
}

/** One point for each format and line: the geometric mean over the operations. */
function points({ results, peers }) {
  const fastest = (result) => Math.min(result.nsPerOp, result.scalarNsPerOp ?? Infinity);
  const planned = (result) =>
    Math.min(
      result.selected ? result.nsPerOp : Infinity,
      result.selectedForScalar ? result.scalarNsPerOp : Infinity,
    );
  const figures = [
    ...results
      .filter(({ backend }) => backend === "reference")
      .map((row) => [row, "reference", fastest(row)]),
    ...results.map((row) => [row, "planner's choice", planned(row)]),
    ...peers.map((row) => [row, row.peer, row.nsPerOp]),
  ];
  const groups = new Map();
  for (const [{ format, width, op }, line, ns] of figures) {
    const group = groups.get(`${format} ${line}`) ?? { family: familyOf(format), width, line, byOp: {} };
    group.byOp[op] = Math.min(ns, group.byOp[op] ?? Infinity);
    if (group.family !== undefined) groups.set(`${format} ${line}`, group);
  }
  return [...groups.values()].map(({ byOp, ...point }) => {
    const logs = Object.values(byOp).map(Math.log);
    return { ...point, ns: Math.exp(logs.reduce((sum, log) => sum + log) / logs.length) };
  });
}

function plot(data) {
  const channels = { x: "width", y: "ns", fx: "family", z: "line" };
  const svg = Plot.plot({
    document: parseHTML("<html></html>").document,
    ariaLabel: "Nanoseconds an operation against width in bits, for binary formats and posits.",
    style: { fontSize: "13px", background: "white", color: "black" },
    ...{ width: 1000, height: 440, marginLeft: 56, marginRight: 120, marginTop: 36, marginBottom: 44 },
    x: { type: "log", base: 2, ticks: [4, 16, 64, 256, 1024, 4096], tickFormat: "d", label: "Width in bits" },
    y: { type: "log", grid: true, ticks: 6, tickFormat: "~s", label: "Nanoseconds an operation" },
    fx: { label: null, padding: 0.25 },
    color: { domain: Object.keys(COLOURS), range: Object.values(COLOURS) },
    marks: [
      Plot.line(data, { ...channels, stroke: "line", marker: "dot", sort: "width" }),
      Plot.text(
        data,
        Plot.selectMaxX({ ...channels, text: "line", fill: "line", textAnchor: "start", dx: 8 }),
      ),
    ],
  });
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  return `${svg}\n`;
}

function measured(saved) {
  if (saved !== undefined) return readFileSync(saved, "utf8");
  const command = [inRepository("dist/cli/main.js"), "bench", "--json"];
  return execFileSync(process.execPath, command, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

const run = JSON.parse(measured(process.argv[2]));
const absent = [...new Set(TARGETS.map(({ peer }) => peer))].filter(
  (name) => !run.peers.some(({ peer }) => peer === name),
);
if (absent.length > 0) {
  console.error(`The figures are unchanged, since these peers were not on PATH: ${absent.join(", ")}.`);
  process.exit(2);
}
const page = inRepository("docs/performance.md");
const figures = /(?<=<!-- figures -->\n)[\s\S]*(?=<!-- end of figures -->)/;
writeFileSync(
  page,
  readFileSync(page, "utf8").replace(figures, () => `${table(run)}\n`),
);
writeFileSync(inRepository("docs/performance.svg"), plot(points(run)));
console.log(table(run));
