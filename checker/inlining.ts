// V8's budget for inlining is too small to hold a whole kernel in the loop that calls it. A larger one takes a quarter off an
// enumeration of 2^32 inputs, and adds a third to a check of many short claims, so it is raised only on demand.
import { setFlagsFromString } from "node:v8";

const BUDGET_BYTES = 4000;

let isOwnProcess = false;

/** Says that this process is a worker of ours. In a user's process, V8's settings are left alone. */
export function allowTuning(): void {
  isOwnProcess = true;
}

/** For the rest of a worker's life, V8 spends longer on compiling and makes faster loops. */
export function favourLongLoops(): void {
  if (isOwnProcess) setFlagsFromString(`--max-inlined-bytecode-size-cumulative=${BUDGET_BYTES}`);
}
