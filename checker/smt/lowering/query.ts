import type { Term } from "../../ir/term.ts";

/** "Is there an assignment that makes a term true?" in standard SMT-LIB, without the final commands. */
export interface Query {
  readonly logic: "QF_BV" | "QF_LIA" | "QF_NIA";
  readonly text: string;
  /** The variables, by the names that the text gives them. */
  readonly variables: ReadonlyMap<string, Term>;
}

/** Collects the commands of a query. Names follow the order of use, so equal terms give equal text. */
export class QueryWriter {
  private readonly lines: string[] = [];
  private readonly names = new Map<string, string>();
  private readonly variables = new Map<string, Term>();

  define(sort: string, expression: string): string {
    let name = expression.startsWith("(") ? this.names.get(expression) : expression;
    if (name === undefined) {
      name = `t${this.lines.length}`;
      this.names.set(expression, name);
      this.lines.push(`(define-fun ${name} () ${sort} ${expression})`);
    }
    return name;
  }

  /** A new unknown: one of the term's variables, or else one that the lowering needs. */
  declare(sort: string, variable?: Term): string {
    const name = `v${this.lines.length}`;
    if (variable !== undefined) this.variables.set(name, variable);
    this.lines.push(
      `(declare-fun ${name} () ${sort})${variable === undefined ? "" : ` ; ${variable.name?.replace(/\W/g, "_")}`}`,
    );
    return name;
  }

  assert(expression: string): void {
    this.lines.push(`(assert ${expression})`);
  }

  finish(logic: Query["logic"]): Query {
    return { logic, text: `(set-logic ${logic})\n${this.lines.join("\n")}\n`, variables: this.variables };
  }
}
