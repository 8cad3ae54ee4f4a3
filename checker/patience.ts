// Stops code that does not return, without ending the process.
import { createContext, Script } from "node:vm";

/** V8 can stop a script that has run too long, and with it every function that the script has called. */
const CALL = new Script("task()");
const slot = createContext({ task: undefined });

/** Whether `task` ended within the time. */
export function finishesWithin(seconds: number, task: () => void): boolean {
  slot.task = task;
  try {
    CALL.runInContext(slot, { timeout: Math.ceil(1000 * seconds) });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return false;
    throw error;
  }
}
