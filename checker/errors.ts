import { inspect } from "node:util";

/** A wrong call or unreadable input. The command line prints its message alone and exits 2. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

/** Whether `error` is the user's to mend, and so ends the run. The spec's InputError is known by name alone. */
export function isUsersError(error: unknown): error is Error {
  const name = (error as Partial<Error> | null | undefined)?.name;
  return name === "UsageError" || name === "InputError";
}

/** The text of whatever was thrown. */
export function describeError(error: unknown): string {
  return error instanceof Error ? `${error.name}: ${error.message}` : inspect(error);
}

/** How a reason names what makes a function more than a mapping from its arguments to a result. */
export const OUTLIVING_STATE = "state that outlives a call";
