import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { LINE_ENDS, type LinePoint } from "../../refinements/explain/counterexample.ts";
import { html, Markup } from "./markup.ts";

const WIDTH = 520;

/** Plots hold only numbers and words of our own, so their SVG goes into the page as it is. */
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
    Plot.text(having(role), { x: "position", y, text: label, dy: -14 }),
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
