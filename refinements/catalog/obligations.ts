// The obligations of the chosen suites that a selection keeps.
import { LABELS, type Obligation, type Selection } from "../../checker/suite.ts";
import type { CheckRequest } from "./request.ts";
import type { CatalogEntry } from "./suites.ts";

interface Selected {
  readonly entry: CatalogEntry;
  readonly obligation: Obligation;
}

/** A claim that says nothing of a format, an operation or a backend is not about the one asked for. */
function matches(
  { format, op, rounding, backend, part }: Obligation,
  selection: Selection,
  request: CheckRequest,
): boolean {
  const isAmong = (label: string | undefined, wanted: readonly string[] | undefined): boolean =>
    wanted === undefined || (label !== undefined && wanted.includes(label));
  return (
    isAmong(format, selection.formats) &&
    isAmong(op, selection.ops) &&
    isAmong(backend, selection.backends) &&
    (rounding === undefined || isAmong(rounding, selection.roundings)) &&
    (part === request.part || (request.part === undefined && !request.isReplay))
  );
}

function instanceOf({ entry, obligation }: Selected): string {
  return JSON.stringify([entry.suite.name, ...LABELS.map((label) => obligation[label])]);
}

function withoutReplaced(all: readonly Selected[]): Selected[] {
  const proofs = new Set(
    all.filter(({ entry, obligation }) => !entry.isGeneric && obligation.engine !== "random").map(instanceOf),
  );
  return all.filter(
    (one) => !(one.entry.isGeneric && one.obligation.engine === "random" && proofs.has(instanceOf(one))),
  );
}

/** `mayForce` lets the selection's engine take over where the suites have no obligation for it. */
export function obligationsOf(
  entries: readonly CatalogEntry[],
  selection: Selection,
  request: CheckRequest,
  mayForce: boolean,
): Selected[] {
  const { engine } = selection;
  const all = entries.flatMap((entry) =>
    entry.suite
      .obligations(selection)
      .filter((obligation) => matches(obligation, selection, request))
      .map((obligation) => ({ entry, obligation })),
  );
  if (engine === undefined) return withoutReplaced(all);
  const own = all.filter(({ obligation }) => obligation.engine === engine);
  if (own.length > 0 || !mayForce) return own;
  const instances = new Map(all.map((one) => [instanceOf(one), one]));
  return [...instances.values()].map(({ entry, obligation }) => ({
    entry,
    obligation: { ...obligation, engine },
  }));
}
