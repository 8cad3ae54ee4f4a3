// Binary decision diagrams over comparisons, to see that a branch is ruled out by the branches taken before it.
import { FALSE, isBit, type Term, TRUE } from "../ir/term.ts";

export interface Diagram {
  readonly id: number;
  readonly level: number;
  readonly low?: Diagram;
  readonly high?: Diagram;
}

export const NEVER: Diagram = { id: 0, level: -1 };
export const ALWAYS: Diagram = { id: 1, level: -1 };

/** The steps allowed to one operation. Past it a formula counts as unknown, which loses only precision. */
const BUDGET = 600;

export class Diagrams {
  private readonly nodes = new Map<string, Diagram>();
  private readonly ofTerm = new Map<Term, Diagram>([
    [FALSE, NEVER],
    [TRUE, ALWAYS],
  ]);
  private levels = 0;

  /** The diagram of a truth value. Newer comparisons go nearer the root, so that extending a path is cheap. */
  of(term: Term): Diagram {
    let diagram = this.ofTerm.get(term);
    if (diagram === undefined) {
      diagram = this.compound(term) ?? this.node(this.levels++, NEVER, ALWAYS);
      this.ofTerm.set(term, diagram);
    }
    return diagram;
  }

  /** test ? x : y, or undefined if that is too large. */
  choose(test: Diagram, x: Diagram, y: Diagram): Diagram | undefined {
    const known = new Map<string, Diagram>();
    const step = (f: Diagram, g: Diagram, h: Diagram): Diagram | undefined => {
      if (f === ALWAYS || g === h) return g;
      if (f === NEVER) return h;
      if (g === ALWAYS && h === NEVER) return f;
      const key = `${f.id} ${g.id} ${h.id}`;
      if (known.has(key) || known.size > BUDGET) return known.get(key);
      const level = Math.max(f.level, g.level, h.level);
      const side = (branch: "low" | "high"): Diagram | undefined => {
        const below = (d: Diagram): Diagram => (d.level === level ? (d[branch] as Diagram) : d);
        return step(below(f), below(g), below(h));
      };
      const low = side("low");
      const high = low && side("high");
      if (low === undefined || high === undefined) return undefined;
      known.set(key, this.node(level, low, high));
      return known.get(key);
    };
    return step(test, x, y);
  }

  private compound({ op, args }: Term): Diagram | undefined {
    if (op === "not") return this.choose(this.of(args[0]), NEVER, ALWAYS);
    if (op === "and") return this.choose(this.of(args[0]), this.of(args[1]), NEVER);
    if (op !== "ite" || !args.every(isBit)) return undefined;
    return this.choose(this.of(args[0]), this.of(args[1]), this.of(args[2]));
  }

  private node(level: number, low: Diagram, high: Diagram): Diagram {
    if (low === high) return low;
    const key = `${level} ${low.id} ${high.id}`;
    let node = this.nodes.get(key);
    if (node === undefined) {
      node = { id: this.nodes.size + 2, level, low, high };
      this.nodes.set(key, node);
    }
    return node;
  }
}
