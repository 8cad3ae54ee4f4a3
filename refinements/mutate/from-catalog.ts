// Builds one claim from the module that states it, without listing all the others.
import type { Builder } from "../../checker/mutate/trial.ts";
import { LABELS, type Labels, type Obligation, type Selection, type Suite } from "../../checker/suite.ts";
import { type EngineName, isTheorem } from "../../checker/theorem.ts";
import { membersOf } from "../catalog/files.ts";
import { isSuite } from "../catalog/suites.ts";

export interface ClaimKey extends Labels {
  readonly claim: string;
  readonly engine?: EngineName;
  /** Tells apart claims that are alike in all the above. */
  readonly occurrence: number;
  readonly selection: Selection;
}

function obligationsOf(suites: readonly Suite[], key: ClaimKey): Obligation[] {
  const { format, op, backend, selection } = key;
  const only = (label: string | undefined): string[] | undefined =>
    label === undefined ? undefined : [label];
  const narrowed = { ...selection, formats: only(format), ops: only(op), backends: only(backend) };
  const alike = suites
    .flatMap((suite) => suite.obligations(narrowed))
    .filter((obligation) => LABELS.every((label) => obligation[label] === key[label]));
  const sameEngine = alike.filter(({ engine }) => engine === key.engine);
  return sameEngine.length > 0 ? sameEngine : alike;
}

export const build: Builder<ClaimKey> = (key, modules) => {
  const { backendSuites, ...exports } = modules[modules.length - 2];
  const generic = typeof backendSuites === "function" ? backendSuites() : [];
  const members = [...new Set([...Object.values(exports), generic].flatMap(membersOf))];
  const theorems = members.filter(isTheorem).filter(({ name }) => name === key.claim);
  if (theorems.length > 0) return theorems[key.occurrence];
  const suites = members.filter(isSuite).filter(({ name }) => name === key.claim);
  return obligationsOf(suites, key)[key.occurrence]?.build();
};
