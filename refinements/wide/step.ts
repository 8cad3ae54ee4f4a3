import type { Obligation, Selection } from "../../checker/suite.ts";
import { type EngineName, type Statement, type Theorem, theorem } from "../../checker/theorem.ts";
import { backendsFor } from "../../impl/backends.ts";
import { type BinaryFormat, isBinary } from "../../spec/binary/format.ts";
import { DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { operationNamed } from "../../spec/operations.ts";
import { type Defaults, formatsOf } from "../selection.ts";

/** What a contract says. Its name is that of the backend's claim. */
export type Clause<Inputs> = Omit<Statement<Inputs>, "name">;

/** A contract about one step of a kernel, at the sizes that a format gives it. */
export interface Step {
  readonly part: string;
  /** Set where the step is small enough to enumerate, or is beyond the solver. */
  readonly engine?: "exhaustive" | "random";
  // biome-ignore lint/suspicious/noExplicitAny: as for Theorem, no narrower type admits every clause
  readonly state: (format: BinaryFormat, selection: Selection) => Clause<any>;
}

const SAMPLES = 300;

/** A step that the proof of another leans on. */
export function lemma<Inputs extends object>(clause: Clause<Inputs>): Theorem<Inputs> {
  return theorem({ name: "kernel step", engine: "smt", ...clause });
}

/** The selected formats on which the backend computes. */
export function formatsOn(backend: string, selection: Selection, defaults: Defaults<string>): BinaryFormat[] {
  return formatsOf(selection, defaults, isBinary).filter((format) =>
    backendsFor(operationNamed(format, "add"), DEFAULT_CONTEXT).some(({ name }) => name === backend),
  );
}

/** Each step is sampled at level quick, and proved at level full or when the solver is asked for. */
export function stepObligations(
  backend: string,
  selection: Selection,
  defaults: Defaults<string>,
  steps: readonly Step[],
): Obligation[] {
  const proves = selection.engine === undefined ? selection.level === "full" : selection.engine === "smt";
  return formatsOn(backend, selection, defaults).flatMap((format) =>
    steps.map(({ part, engine: own, state }) => {
      const engine: EngineName = own ?? (proves ? "smt" : "random");
      const build: Obligation["build"] = () => {
        const clause = { name: `refines/${backend}`, samples: SAMPLES, ...state(format, selection) };
        return theorem(engine === "smt" ? clause : { ...clause, uses: undefined });
      };
      return { backend, format: format.name, part, engine, build };
    }),
  );
}
