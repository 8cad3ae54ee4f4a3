// The bundled Z3. Its effort is counted in its own steps, not in time, so a proof takes the same course on any machine.
import type { Z3_context, Z3_solver, Z3LowLevel } from "z3-solver";
import type { Query } from "../lowering/query.ts";
import { type Reply, readModel } from "./reply.ts";

type Z3 = Z3LowLevel["Z3"];

/** Z3's steps in about a second. */
const STEPS_PER_SECOND = { bits: 2_000_000, integers: 300_000 };
const MOST_STEPS = 2 ** 32 - 1;
const PRINT_AS_SMTLIB = 2;
/** An integer query can stall without counting steps, so it is also stopped after this many times its effort. */
const PATIENCE = 4;

const BIT_TACTICS = ["simplify", "propagate-values", "bit-blast", "aig", "sat"];
const INTEGER_TACTICS = ["simplify", "propagate-values", "solve-eqs", "smt"];

let loading: Promise<Z3LowLevel> | undefined;
/** Z3 takes one query at a time. */
let queue: Promise<unknown> = Promise.resolve();

async function load(): Promise<Z3LowLevel> {
  const { init } = await import("z3-solver");
  return init();
}

function solverFor(z3: Z3, context: Z3_context, { logic }: Query): Z3_solver {
  const kept = <T extends Parameters<Z3["tactic_inc_ref"]>[1]>(tactic: T): T => {
    z3.tactic_inc_ref(context, tactic);
    return tactic;
  };
  const names = logic === "QF_BV" ? BIT_TACTICS : INTEGER_TACTICS;
  const tactics = names.map((name) => kept(z3.mk_tactic(context, name)));
  const solver = z3.mk_solver_from_tactic(
    context,
    tactics.reduce((first, next) => kept(z3.tactic_and_then(context, first, next))),
  );
  z3.solver_inc_ref(context, solver);
  return solver;
}

function limit(
  z3: Z3,
  context: Z3_context,
  solver: Z3_solver,
  limits: Readonly<Record<string, number>>,
): void {
  const parameters = z3.mk_params(context);
  z3.params_inc_ref(context, parameters);
  for (const [name, value] of Object.entries(limits)) {
    z3.params_set_uint(
      context,
      parameters,
      z3.mk_string_symbol(context, name),
      Math.min(Math.ceil(value), MOST_STEPS),
    );
  }
  z3.solver_set_params(context, solver, parameters);
}

/** Passes the text on the heap: the package's own binding puts it on a stack that a long query overflows. */
function parse({ Z3: z3, em }: Z3LowLevel, context: Z3_context, solver: Z3_solver, text: string): void {
  const bytes = Buffer.from(`${text}\0`);
  const address = em._malloc(bytes.length);
  em.HEAPU8.set(bytes, address);
  em._Z3_solver_from_string(context, solver, address);
  em._free(address);
  const code = z3.get_error_code(context);
  if (code !== 0) throw new Error(`Z3 refused a query: ${z3.get_error_msg(context, code)}`);
}

async function check(api: Z3LowLevel, query: Query, effort: number, seconds: number): Promise<Reply> {
  const { Z3: z3, em } = api;
  const config = z3.mk_config();
  const context = z3.mk_context_rc(config);
  z3.del_config(config);
  try {
    const solver = solverFor(z3, context, query);
    const isBits = query.logic === "QF_BV";
    const rlimit = Math.min(effort, seconds) * STEPS_PER_SECOND[isBits ? "bits" : "integers"];
    limit(
      z3,
      context,
      solver,
      isBits ? { rlimit } : { rlimit, timeout: 1000 * Math.min(PATIENCE * effort + 1, seconds) },
    );
    parse(api, context, solver, query.text);
    // A time-out needs Z3's threads, which start only while this one is idle.
    const status: number = isBits
      ? em._Z3_solver_check(context, solver)
      : await z3.solver_check(context, solver);
    if (status !== 1) return { status: status === -1 ? "unsat" : "unknown" };
    const model = z3.solver_get_model(context, solver);
    z3.model_inc_ref(context, model);
    z3.set_ast_print_mode(context, PRINT_AS_SMTLIB);
    return readModel(z3.model_to_string(context, model));
  } finally {
    z3.del_context(context);
  }
}

/** Spends about `effort` seconds on a query, and no more than `seconds`. */
export function askZ3(query: Query, effort: number, seconds: number): Promise<Reply> {
  loading ??= load();
  const api = loading;
  const reply = queue.then(async () => check(await api, query, effort, seconds));
  queue = reply.catch(() => undefined);
  return reply;
}
