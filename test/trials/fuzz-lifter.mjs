// Compares generated programs, lifted and lowered, with Node: node test/trials/fuzz-lifter.mjs [COUNT] [FIRST]
import { compare, generated } from "../smt/support/compare.js";

const [count = 100_000, first = 0] = process.argv.slice(2).map(Number);
const BATCH = 500;
const INPUTS = 8;
const LOWERED_INPUTS = 2;

let [compared, different] = [0, 0];
for (let done = 0; done < count; done += BATCH) {
  for (const { fn, domains, cases } of generated(first + done, Math.min(BATCH, count - done), INPUTS)) {
    try {
      const outcome = compare(fn, domains, cases, LOWERED_INPUTS);
      compared += outcome.compared;
      if (outcome.differences.length > 0) throw outcome.differences[0];
    } catch (difference) {
      different++;
      console.log(`${fn}`, domains, difference);
    }
  }
  const seconds = (process.cpuUsage().user / 1e6).toFixed(0);
  console.log(
    `${Math.min(done + BATCH, count)} programs, ${compared} inputs, ${different} differ, ${seconds} CPU s`,
  );
}
process.exitCode = different > 0 ? 1 : 0;
