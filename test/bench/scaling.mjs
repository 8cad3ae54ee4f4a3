// Enumerates a slice of binary16 fma on one worker and on two, and from the rate estimates the cost of all
// 2^48 cases. Each case calls the fastest kernel twice, as comparing an equally fast implementation would.
// usage: node test/bench/scaling.mjs [PAIRS], where each pair of factors takes all 2^16 addends
import { fileURLToPath } from "node:url";
import { int } from "#dist/checker/domain.js";
import { seededRandom } from "#dist/checker/random.js";
import { run } from "#dist/checker/run/run.js";
import { theorem } from "#dist/checker/theorem.js";
import { plan } from "#dist/impl/planner.js";
import { DEFAULT_CONTEXT } from "#dist/spec/core/context.js";
import { formatNamed } from "#dist/spec/formats.js";
import { operationNamed } from "#dist/spec/operations.js";

const WORDS = 2 ** 16;
const LARGEST_FINITE = 0x7bff;
const SIGN = 0x8000;
const DEFAULT_PAIRS = 32768;

function agreement(pairs) {
  const fma = operationNamed(formatNamed("binary16"), "fma");
  const { backend } = plan(fma, DEFAULT_CONTEXT, { cases: pairs * WORDS });
  const kernel = backend.kernel(fma, DEFAULT_CONTEXT);
  const random = seededRandom(1);
  const finite = () => random.int(0, LARGEST_FINITE) | (random.bool() ? SIGN : 0);
  const factors = Array.from({ length: pairs }, () => [finite(), finite()]);
  const [a, b] = [new Uint32Array(WORDS), new Uint32Array(WORDS)];
  const addends = Uint32Array.from(a.keys());
  const [x, y] = [0, 1].map(() => ({ words: new Uint32Array(WORDS), flags: new Uint8Array(WORDS) }));

  function sweep(start, count) {
    const suspects = [];
    for (let done = 0; done < count; ) {
      const [pair, first] = [Math.floor((start + done) / WORDS), (start + done) % WORDS];
      const length = Math.min(count - done, WORDS - first);
      const [left, right, rest] = [
        a.fill(factors[pair][0]),
        b.fill(factors[pair][1]),
        addends.subarray(first),
      ];
      kernel.batch([left, right, rest], x.words, x.flags, length);
      kernel.batch([right, left, rest], y.words, y.flags, length);
      for (let i = 0; i < length; i++) {
        if (x.words[i] !== y.words[i] || x.flags[i] !== y.flags[i]) suspects.push({ pair, c: first + i });
      }
      done += length;
    }
    return { cases: count, failures: suspects.length, suspects };
  }

  return theorem({
    name: "scaling",
    statement: `The factors of binary16 fma commute on the ${backend.name} backend.`,
    forall: { pair: int(0, pairs - 1), c: int(0, WORDS - 1) },
    holds({ pair, c }) {
      const [one, other] = [factors[pair], factors[pair].toReversed()].map((two) =>
        kernel.apply([...two, c].map(BigInt)),
      );
      return one.word === other.word && one.flags === other.flags;
    },
    sweep,
  });
}

/** Each worker imports this file and calls this. */
export function jobs(pairs) {
  return [{ claim: "scaling", engine: "exhaustive", build: () => agreement(pairs) }];
}

async function timed(workers, pairs) {
  const began = performance.now();
  const { results } = await run(
    { module: import.meta.url, export: "jobs", argument: pairs },
    { jobs: workers },
  );
  const seconds = (performance.now() - began) / 1000;
  const [{ statement, verdict, cases }] = results;
  console.log(
    `--jobs ${workers}: ${seconds.toFixed(1)} s, ${(cases / seconds / 1e6).toFixed(1)} M cases/s, ${verdict}: ${statement}`,
  );
  return cases / seconds;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const pairs = Number(process.argv[2] ?? DEFAULT_PAIRS);
  const [one, two] = [await timed(1, pairs), await timed(2, pairs)];
  console.log(`Two workers run at ${(two / one).toFixed(2)} times the rate of one.`);
  console.log(`All 2^48 cases would take ${Math.round(2 ** 48 / one / 3600)} core-hours.`);
}
