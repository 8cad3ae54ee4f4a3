import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import type { Plot as AuditPlot, Axis } from "../../refinements/audit/plot.ts";
import { LINE_ENDS, type LinePoint } from "../../refinements/explain/counterexample.ts";
import { html, Markup } from "./markup.ts";

const WIDTH = 520;

/** The SVG goes into the page as it is: labels are text nodes, which the serializer escapes. */
function figure(caption: string, options: Plot.PlotOptions): Markup {
  const { document } = parseHTML("<html></html>");
  const svg = Plot.plot({
    document,
    width: WIDTH,
    style: { fontSize: "13px" },
    ariaLabel: caption,
    ...options,
  });
  return html`<figure>${new Markup(String(svg))}<figcaption>${caption}</figcaption></figure>`;
}

/** The exact result among its neighbours, with what was got and what was expected. */
export function numberLinePlot(points: readonly LinePoint[]): Markup {
  const having = (...roles: LinePoint["role"][]): LinePoint[] =>
    points.filter(({ role }) => roles.includes(role));
  const label = ({ role, isOffScale }: LinePoint): string => (isOffScale ? `${role} (far)` : role);
  const pointer = (role: LinePoint["role"], y: number, symbol: string, fill: string): Plot.Markish => [
    Plot.ruleX(having(role), { x: "position", y1: 0, y2: y, stroke: fill }),
    Plot.dot(having(role), { x: "position", y, symbol, r: 5, fill }),
    Plot.text(having(role), {
      x: "position",
      y,
      text: label,
      dy: -14,
      fill: "currentColor",
      stroke: "var(--paper)",
    }),
  ];
  return figure("The exact result between its neighbours, and the threshold for rounding to nearest.", {
    height: 170,
    marginLeft: 50,
    marginRight: 50,
    x: { domain: LINE_ENDS, axis: null },
    y: { domain: [-2, 4], axis: null },
    marks: [
      Plot.ruleY([0]),
      Plot.ruleX(having("below", "above"), { x: "position", y1: -0.4, y2: 0.4, strokeWidth: 2 }),
      Plot.text(having("below", "above"), { x: "position", y: -0.8, text: "role" }),
      Plot.ruleX(having("threshold"), { x: "position", y1: -1.2, y2: 0.5, strokeDasharray: "3 3" }),
      Plot.text(having("threshold"), { x: "position", y: -1.6, text: "role" }),
      pointer("got", 3, "cross", "var(--refuted)"),
      pointer("expected", 2, "square", "var(--proved)"),
      pointer("exact", 1, "circle", "currentColor"),
    ],
  });
}

function axisLabel({ operand, lowestBit, bits }: Axis): string {
  return `${operand}, bits ${lowestBit + bits - 1} to ${lowestBit}`;
}

/** Where an audit fails, by the leading bits of its operands. */
export function failureMap({ x, y, cells }: AuditPlot): Markup {
  const scale = (axis: Axis): Plot.ScaleOptions => {
    const domain = Array.from({ length: 2 ** axis.bits }, (_, i) => i);
    const tickFormat = (i: number): string => i.toString(2).padStart(axis.bits, "0");
    return {
      label: axisLabel(axis),
      domain,
      ticks: domain.filter((i) => axis.bits < 4 || i % 4 === 0),
      tickFormat,
      padding: 0.08,
    };
  };
  type Cell = AuditPlot["cells"][number];
  return figure(
    "Where it fails. Stronger squares fail more often, dots never, and blank cells were not tried.",
    {
      height: 440,
      marginLeft: 76,
      marginBottom: 44,
      x: scale(x),
      y: { ...scale(y), reverse: true },
      opacity: { type: "identity" },
      marks: [
        Plot.dot(
          cells.filter(({ failures }) => failures === 0),
          { x: "x", y: "y", r: 1.2, fill: "var(--soft)" },
        ),
        Plot.cell(
          cells.filter(({ failures }) => failures > 0),
          {
            x: "x",
            y: "y",
            fill: "var(--refuted)",
            fillOpacity: ({ failures, cases }: Cell) => 0.3 + (0.7 * failures) / cases,
            title: ({ failures, cases }: Cell) => `${failures} of ${cases} fail`,
          },
        ),
      ],
    },
  );
}

/** Errors beyond this many ulps go on a logarithmic scale. */
const LINEAR_ULPS = 16;

export function errorPlot({ errors }: AuditPlot): Markup {
  const isLarge = errors.some(({ ulps }) => ulps > LINEAR_ULPS);
  return figure(
    "The worst error among failures, by the size of the exact result. The dashed line is half an ulp.",
    {
      height: 300,
      marginLeft: 56,
      marginTop: 32,
      marginBottom: 44,
      x: { label: "log2 |exact result|", tickFormat: "d", inset: 8 },
      y: { label: "error in ulps", grid: true, ...(isLarge ? { type: "log" } : { zero: true }) },
      marks: [
        Plot.ruleY([0.5], { strokeDasharray: "4 3" }),
        Plot.dot(errors, { x: "log2", y: "ulps", r: 3, fill: "var(--refuted)" }),
      ],
    },
  );
}
