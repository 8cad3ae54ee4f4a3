// How long --help and eval take to finish, as multiples of a bare node's start-up in the same run.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const ROUNDS = 15;
const COMMANDS = {
  node: ["-e", "0"],
  "--help": [MAIN, "--help"],
  eval: [MAIN, "eval", "--format", "f16", "--op", "add", "1", "0.0007"],
};

const times = Object.fromEntries(Object.keys(COMMANDS).map((name) => [name, []]));
for (let round = 0; round < ROUNDS; round++) {
  for (const [name, args] of Object.entries(COMMANDS)) {
    const start = performance.now();
    execFileSync(process.execPath, args);
    times[name].push(performance.now() - start);
  }
}
const median = (name) => times[name].sort((x, y) => x - y)[ROUNDS >> 1];
for (const name of Object.keys(COMMANDS)) {
  console.log(
    `${name.padEnd(7)} ${median(name).toFixed(0).padStart(4)} ms  ${(median(name) / median("node")).toFixed(1)}x`,
  );
}
