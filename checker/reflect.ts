// What the language hides about a live function: the variables that it captured and where it was written.
import { type Debugger, Session } from "node:inspector";
import { type Place, Script } from "./script.ts";

export type { Place, Script };

// biome-ignore lint/complexity/noBannedTypes: classes and functions of every signature can be inspected
type AnyFunction = Function;

export interface Scope {
  /** V8's name for it, such as "Closure (outer)", "Block" or "Module". */
  readonly description: string;
  /** The values at the time of the call. Imports are included; variables that no closure uses are not. */
  readonly variables: Readonly<Record<string, unknown>>;
}

export interface FunctionPlace extends Place {
  /** The place of the character at `offset` in the function's own text, as `toString` gives it. */
  at(offset: number): Place;
}

const OBJECT_GROUP = "floatcheck";
const MAILBOX_KEY = "floatcheck.reflect";
/** Larger scripts are bundled tools, such as the TypeScript compiler, and are fetched only when asked for. */
const LONGEST_PREFETCHED = 300_000;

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
    if (found === undefined) return undefined;
    const { objectId, value, unserializableValue } = found;
    ask(session, "Runtime.callFunctionOn", {
      ...onMailbox,
      functionDeclaration: "function (value) { this.value = value; }",
      arguments: [{ objectId, value, unserializableValue }],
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

/** What a bound function calls, and with what; undefined for any other function. */
export function boundOf(
  fn: AnyFunction,
): { target: AnyFunction; self: unknown; args: unknown[] } | undefined {
  const target = internalSlot(fn, "[[TargetFunction]]") as AnyFunction | undefined;
  if (target === undefined) return undefined;
  const args = Array.from(internalSlot(fn, "[[BoundArgs]]") as ArrayLike<unknown>);
  return { target, self: internalSlot(fn, "[[BoundThis]]"), args };
}

/** Turning the debugger on costs the solver its optimized code, so each time fetches all that may be wanted later. */
function fetchScripts(isWanted: (script: Debugger.ScriptParsedEventDataType) => boolean): void {
  connection ??= connect();
  const { session } = connection;
  const listed: Debugger.ScriptParsedEventDataType[] = [];
  session.on("Debugger.scriptParsed", ({ params }) => listed.push(params));
  ask(session, "Debugger.enable");
  try {
    for (const script of listed.filter(({ scriptId }) => !scripts.has(scriptId))) {
      const { scriptId, url, sourceMapURL, length = 0 } = script;
      if (!isWanted(script) && !(url.startsWith("file:") && length < LONGEST_PREFETCHED)) continue;
      const { scriptSource } = ask(session, "Debugger.getScriptSource", { scriptId });
      scripts.set(scriptId, new Script(url, scriptSource, sourceMapURL));
    }
  } finally {
    ask(session, "Debugger.disable");
    session.removeAllListeners("Debugger.scriptParsed");
  }
}

/** The first loaded script whose URL passes `test`. */
export function loadedScript(test: (url: string) => boolean): Script | undefined {
  const find = (): Script | undefined => [...scripts.values()].find(({ url }) => test(url));
  if (find() === undefined) fetchScripts(({ url }) => test(url));
  return find();
}

/** The script that defines `fn`, and the offset of its parameter list; undefined for a native or bound function. */
export function definitionOf(fn: AnyFunction): { script: Script; offset: number } | undefined {
  const location = internalSlot(fn, "[[FunctionLocation]]") as Debugger.Location | undefined;
  if (location === undefined) return undefined;
  if (!scripts.has(location.scriptId)) fetchScripts(({ scriptId }) => scriptId === location.scriptId);
  const script = scripts.get(location.scriptId);
  return script && { script, offset: script.offsetOf(location.lineNumber, location.columnNumber ?? 0) };
}

/** Where `fn` was written, through source maps; undefined for a native or bound function. */
export function locationOf(fn: AnyFunction): FunctionPlace | undefined {
  const definition = definitionOf(fn);
  if (definition === undefined) return undefined;
  const { script, offset } = definition;
  const found = script.source.lastIndexOf(Function.prototype.toString.call(fn), offset);
  const start = found < 0 ? offset : found;
  return { ...script.place(start), at: (inText) => script.place(start + inText) };
}
