// Runs users' code in this process without letting it hang, exit or print. This is no sandbox: it guards
// against accidents, and the code keeps all of the user's rights.
import { finishesWithin } from "../../checker/patience.ts";
import { excerpt, type Fault } from "./implementation.ts";

/** Runs `task`, reporting what it writes to standard output and its calls of `process.exit`. Standard error is dropped. */
export function contained(report: (fault: Fault) => void, task: () => void): void {
  const { exit, stdout, stderr } = process;
  const writes = [stdout.write, stderr.write];
  process.exit = (status): never => {
    report({ kind: "exited", detail: `It called process.exit(${status ?? ""}).` });
    throw new Error("process.exit");
  };
  stdout.write = (text: string | Uint8Array): boolean => {
    report({ kind: "noise", detail: `It printed "${excerpt(String(text))}".` });
    return true;
  };
  stderr.write = () => true;
  try {
    task();
  } finally {
    process.exit = exit;
    [stdout.write, stderr.write] = writes;
  }
}

/** A function that throws where `fn` would hang, exit or print. Once it has hung, it throws without being run. */
export function guarded<Operands extends unknown[], Output>(
  fn: (...operands: Operands) => Output,
  patience: number,
): (...operands: Operands) => Output {
  let hasHung = false;
  return (...operands) => {
    const faults: Fault[] = [];
    let output: Output | undefined;
    const call = (): void => {
      output = fn(...operands);
    };
    contained(
      (fault) => faults.push(fault),
      () => {
        hasHung ||= !finishesWithin(patience, call);
      },
    );
    if (hasHung) throw new Error(`It did not return within ${patience} s.`);
    if (faults.length > 0) throw new Error(faults[0].detail);
    return output as Output;
  };
}
