// What the language hides about a live function: the variables that it captured and where it was written.
import { readFileSync } from "node:fs";
import { type Debugger, Session } from "node:inspector";
import { SourceMap } from "node:module";
import { fileURLToPath } from "node:url";

// biome-ignore lint/complexity/noBannedTypes: classes and functions of every signature can be inspected
type AnyFunction = Function;

export interface Scope {
  /** V8's name for it, such as "Closure (outer)", "Block" or "Module". */
  readonly description: string;
  /** The values at the time of the call. Imports are included; variables that no closure uses are not. */
  readonly variables: Readonly<Record<string, unknown>>;
}

/** Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface FunctionPlace extends Place {
  /** The place of the character at `offset` in the function's own text, as `toString` gives it. */
  at(offset: number): Place;
}

interface Script {
  readonly url: string;
  readonly source: string;
  readonly map?: { readonly url: string; readonly entries: SourceMap };
}

const OBJECT_GROUP = "floatcheck";
const MAILBOX_KEY = "floatcheck.reflect";

/** Carries values between this code and the inspector, which names objects by id alone. */
const mailbox: { value?: unknown } = {};
const scripts = new Map<string, Script>();
let connection: { readonly session: Session; readonly mailboxId: string } | undefined;

// biome-ignore lint/suspicious/noExplicitAny: each method of the protocol has its own reply
function ask(session: Session, method: string, parameters: object = {}): any {
  // A session on its own thread answers before `post` returns.
  let reply: { error: Error | null; result?: object } | undefined;
  session.post(method, parameters, (error, result) => {
    reply = { error, result };
  });
  if (reply?.error) throw reply.error;
  return reply?.result;
}

function connect(): NonNullable<typeof connection> {
  const session = new Session();
  session.connect();
  const key = Symbol.for(MAILBOX_KEY);
  Reflect.set(globalThis, key, mailbox);
  const { result } = ask(session, "Runtime.evaluate", { expression: `this[Symbol.for("${MAILBOX_KEY}")]` });
  Reflect.deleteProperty(globalThis, key);
  return { session, mailboxId: result.objectId };
}

/** An internal slot of `fn`, such as [[Scopes]], as a JavaScript value. */
function internalSlot(fn: AnyFunction, slot: string): unknown {
  connection ??= connect();
  const { session, mailboxId } = connection;
  const onMailbox = { objectId: mailboxId, objectGroup: OBJECT_GROUP };
  mailbox.value = fn;
  try {
    const { result } = ask(session, "Runtime.callFunctionOn", {
      ...onMailbox,
      functionDeclaration: "function () { return this.value; }",
    });
    const { internalProperties = [] } = ask(session, "Runtime.getProperties", {
      objectId: result.objectId,
      ownProperties: true,
    });
    const found = internalProperties.find(({ name }: { name: string }) => name === slot)?.value;
    if (found?.objectId === undefined) return found?.value;
    ask(session, "Runtime.callFunctionOn", {
      ...onMailbox,
      functionDeclaration: "function (value) { this.value = value; }",
      arguments: [{ objectId: found.objectId }],
    });
    return mailbox.value;
  } finally {
    mailbox.value = undefined;
    ask(session, "Runtime.releaseObjectGroup", { objectGroup: OBJECT_GROUP });
  }
}

/** The scopes that `fn` closes over, innermost first, without the global one. Native and bound functions have none. */
export function scopesOf(fn: AnyFunction): Scope[] {
  const scopes = (internalSlot(fn, "[[Scopes]]") ?? []) as ArrayLike<{
    description: string;
    object: Scope["variables"];
  }>;
  return Array.from(scopes)
    .filter(({ description }) => description !== "Global")
    .map(({ description, object }) => ({ description, variables: object }));
}

function readSourceMap(scriptUrl: string, reference: string | undefined): Script["map"] {
  if (!reference) return undefined;
  try {
    const isInline = reference.startsWith("data:");
    const url = isInline ? scriptUrl : new URL(reference, scriptUrl).href;
    const text = isInline
      ? Buffer.from(reference.slice(reference.indexOf(",") + 1), "base64").toString()
      : readFileSync(new URL(url), "utf8");
    return { url, entries: new SourceMap(JSON.parse(text)) };
  } catch {
    // Packages often name a map that they do not ship. The place in the running file is still right.
    return undefined;
  }
}

function readScript(scriptId: string): Script {
  connection ??= connect();
  const { session } = connection;
  let parsed: Debugger.ScriptParsedEventDataType | undefined;
  session.on("Debugger.scriptParsed", ({ params }) => {
    if (params.scriptId === scriptId) parsed = params;
  });
  // The debugger slows WebAssembly, and so the solver, for as long as it is on.
  ask(session, "Debugger.enable");
  try {
    const url = parsed?.url ?? "";
    const { scriptSource } = ask(session, "Debugger.getScriptSource", { scriptId });
    return { url, source: scriptSource, map: readSourceMap(url, parsed?.sourceMapURL) };
  } finally {
    ask(session, "Debugger.disable");
    session.removeAllListeners("Debugger.scriptParsed");
  }
}

function fileOf(url: string): string {
  return url.startsWith("file:") ? fileURLToPath(url) : url || "<generated code>";
}

function placeIn({ url, source, map }: Script, offset: number): Place {
  const lines = source.slice(0, offset).split("\n");
  const [line, column] = [lines.length - 1, lines[lines.length - 1].length];
  const entry = map?.entries.findEntry(line, column);
  if (map === undefined || entry === undefined || !("originalSource" in entry) || !entry.originalSource) {
    return { file: fileOf(url), line: line + 1, column: column + 1 };
  }
  const file = fileOf(new URL(entry.originalSource, map.url).href);
  return { file, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
}

/**
 * Where `fn` was written, through source maps; undefined for a native or bound function. The first call for
 * each file is slow, so call it only for a place that will be shown.
 */
export function locationOf(fn: AnyFunction): FunctionPlace | undefined {
  const location = internalSlot(fn, "[[FunctionLocation]]") as Debugger.Location | undefined;
  if (location === undefined) return undefined;
  const script = scripts.get(location.scriptId) ?? readScript(location.scriptId);
  scripts.set(location.scriptId, script);
  const linesBefore = script.source.split("\n", location.lineNumber);
  // V8 points at the parameter list, which may come after the start of the function's text.
  const parameters = linesBefore.reduce((sum, line) => sum + line.length + 1, location.columnNumber ?? 0);
  const found = script.source.lastIndexOf(Function.prototype.toString.call(fn), parameters);
  const start = found < 0 ? parameters : found;
  return { ...placeIn(script, start), at: (offset) => placeIn(script, start + offset) };
}
