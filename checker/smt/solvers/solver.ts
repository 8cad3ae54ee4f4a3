// Asks whichever solver the run uses, within its time, keeping answers by the text of the query.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { EngineSettings } from "../../engine.ts";
import { UsageError } from "../../errors.ts";
import type { Point } from "../../ir/evaluate.ts";
import { widthOf } from "../../ir/interval.ts";
import { FALSE, type Term } from "../../ir/term.ts";
import { digest } from "../../store/digest.ts";
import { ifPossible, seal, unseal } from "../../store/sealed.ts";
import { asBitVectors } from "../lowering/bitvectors.ts";
import type { Query } from "../lowering/query.ts";
import { askCommand, scriptFor } from "./command.ts";
import type { Reply } from "./reply.ts";
import { askZ3 } from "./z3.ts";

/** No assignment makes the goal true; the solver gave up; or here is one. */
export type Answer = "never" | "unknown" | Point;

function pointOf(query: Query, model: Readonly<Record<string, string>>): Point {
  const entries = [...query.variables].map(([name, term]): [Term, bigint] => {
    const given = BigInt(model[name] ?? term.lo);
    const value = term.lo < 0n ? BigInt.asIntN(widthOf(term), given) : given;
    return [term, value < term.lo || value > term.hi ? term.lo : value];
  });
  return new Map(entries);
}

export class Solver {
  queries = 0;
  private readonly deadline: number;

  constructor(private readonly settings: EngineSettings) {
    this.deadline = performance.now() + 1000 * settings.timeoutSeconds;
  }

  get secondsLeft(): number {
    return (this.deadline - performance.now()) / 1000;
  }

  /** Looks for an assignment that makes `goal` true, for about `effort` seconds. */
  async find(goal: Term, effort: number, lower = asBitVectors): Promise<Answer> {
    if (goal === FALSE) return "never";
    if (this.secondsLeft <= 0) return "unknown";
    const query = lower(goal);
    const reply = await this.recall(query, effort);
    if (reply.status === "unknown") return "unknown";
    this.queries++;
    this.emit(query, reply.status);
    return reply.status === "sat" ? pointOf(query, reply.model) : "never";
  }

  /** An outside solver is always asked anew, since the same command may now run another program. */
  private async recall(query: Query, effort: number): Promise<Reply> {
    const { cacheFolder, solver } = this.settings;
    if (solver !== undefined) return askCommand(solver, query, effort, this.secondsLeft);
    if (cacheFolder === undefined) return askZ3(query, effort, this.secondsLeft);
    const key = digest([query.text, effort]);
    const file = join(cacheFolder, "queries", `${key}.json`);
    const known = unseal<Reply>(key, ifPossible(() => readFileSync(file, "utf8")) ?? "");
    if (known !== undefined) return known;
    const isRushed = this.secondsLeft < effort || query.logic !== "QF_BV";
    const reply = await askZ3(query, effort, this.secondsLeft);
    if (reply.status === "unknown" && isRushed) return reply;
    ifPossible(() => {
      mkdirSync(join(cacheFolder, "queries"), { recursive: true });
      writeFileSync(file, seal(key, reply));
    });
    return reply;
  }

  private emit(query: Query, status: string): void {
    const { emitSmt } = this.settings;
    if (emitSmt === undefined) return;
    try {
      mkdirSync(emitSmt, { recursive: true });
      writeFileSync(
        join(emitSmt, `${digest(query.text)}.smt2`),
        `(set-info :status ${status})\n${scriptFor(query)}`,
      );
    } catch (error) {
      throw new UsageError(
        `--emit-smt ${emitSmt}: cannot write there (${(error as NodeJS.ErrnoException).code}).`,
      );
    }
  }
}
