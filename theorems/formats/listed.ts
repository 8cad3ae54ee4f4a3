// Claims whose domain is a list of cases, each written as a line of text.
import { oneOf } from "../../checker/domain.ts";
import type { Obligation } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";

/** One obligation for each list, named by its key. Semicolons separate the entries of a list. */
export function onLists(
  heading: Pick<Theorem, "name" | "statement">,
  lists: Readonly<Record<string, string>>,
  isRight: (entry: string) => boolean,
): Obligation[] {
  return Object.entries(lists).map(([part, entries]) => {
    const forall = { entry: oneOf(entries.split(/;\s+/)) };
    const build = (): Theorem => theorem({ ...heading, forall, holds: ({ entry }) => isRight(entry) });
    return { part, engine: "exhaustive", build };
  });
}
