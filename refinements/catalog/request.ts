// What `check` is asked, and the same in canonical names.
import type { Level, Selection } from "../../checker/suite.ts";
import type { EngineName } from "../../checker/theorem.ts";
import { backendName } from "../../impl/backends.ts";
import type { Format } from "../../spec/core/format.ts";
import { FAMILIES } from "../../spec/families.ts";
import { formatNamed } from "../../spec/formats.ts";
import { operationNamed } from "../../spec/operations.ts";
import "../formats/files.ts";

/** Plain JSON. Names are as the user gave them, because a user's file may define what they mean. */
export interface CheckRequest {
  /** Names of claims and paths of files. */
  readonly targets: readonly string[];
  /** The exact name of the one claim to keep. */
  readonly claim?: string;
  /** Files that are loaded only for what they register. */
  readonly load?: readonly string[];
  readonly level?: Level;
  readonly formats?: readonly string[];
  readonly ops?: readonly string[];
  readonly roundings?: readonly string[];
  readonly backends?: readonly string[];
  readonly part?: string;
  readonly engine?: EngineName;
  /** The semantics: `context` and `nan`. */
  readonly options?: Selection["options"];
  /** The arguments that set those options, for replay commands. */
  readonly optionArguments?: readonly string[];
  /** One input is to be replayed, so names and labels must match exactly. */
  readonly isReplay?: boolean;
}

/** An operation's name as the first format that has it spells it. Throws the first format's error if none has. */
function operationName(given: string, formats: readonly Format[]): string {
  let firstError: unknown;
  for (const format of formats) {
    try {
      return operationNamed(format, given).name;
    } catch (error) {
      firstError ??= error;
    }
  }
  throw firstError;
}

/** Throws an InputError for a name that means nothing. */
export function selectionOf(request: CheckRequest): Selection {
  const { level = "quick", roundings, engine, options } = request;
  const formats = request.formats?.map(formatNamed);
  const candidates = (): Format[] =>
    formats ?? ["binary32", ...FAMILIES.flatMap(({ examples }) => examples)].map(formatNamed);
  return {
    level,
    formats: formats?.map(({ name }) => name),
    ops: request.ops?.map((op) => operationName(op, candidates())),
    roundings,
    backends: request.backends?.map(backendName),
    engine,
    options,
  };
}
