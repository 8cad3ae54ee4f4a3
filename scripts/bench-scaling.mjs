// Enumerates a slice of binary16 fma on one worker and on two, comparing the two fastest backends, and from
// the rate estimates the cost of all 2^48 cases.
// usage: node scripts/bench-scaling.mjs [PAIRS], where each pair of factors takes all 2^16 addends
import { fileURLToPath } from "node:url";
import { int } from "#dist/checker/domain.js";
import { seededRandom } from "#dist/checker/random.js";
import { run } from "#dist/checker/run/run.js";
import { theorem } from "#dist/checker/theorem.js";
import { backendsFor } from "#dist/impl/backends.js";
import { DEFAULT_CONTEXT } from "#dist/spec/core/context.js";
import { formatNamed } from "#dist/spec/formats.js";
import { operationNamed } from "#dist/spec/operations.js";

const WORDS = 2 ** 16;
const DEFAULT_PAIRS = 4096;

function agreement(pairs) {
  const fma = operationNamed(formatNamed("binary16"), "fma");
  const backends = backendsFor(fma, DEFAULT_CONTEXT)
    .filter(({ unchecked }) => unchecked === undefined)
    .sort((x, y) => x.cost(fma).operationNs - y.cost(fma).operationNs)
    .slice(0, 2);
  const kernels = backends.map((backend) => backend.kernel(fma, DEFAULT_CONTEXT));
  const random = seededRandom(1);
  const factors = Array.from({ length: pairs }, () => [random.int(0, WORDS - 1), random.int(0, WORDS - 1)]);
  const [a, b] = [new Uint32Array(WORDS), new Uint32Array(WORDS)];
  const addends = Uint32Array.from(a.keys());
  const [x, y] = kernels.map(() => ({ words: new Uint32Array(WORDS), flags: new Uint8Array(WORDS) }));

  function sweep(start, count) {
    const suspects = [];
    for (let done = 0; done < count; ) {
      const [pair, first] = [Math.floor((start + done) / WORDS), (start + done) % WORDS];
      const length = Math.min(count - done, WORDS - first);
      const operands = [a.fill(factors[pair][0]), b.fill(factors[pair][1]), addends.subarray(first)];
      kernels[0].batch(operands, x.words, x.flags, length);
      kernels[1].batch(operands, y.words, y.flags, length);
      for (let i = 0; i < length; i++) {
        if (x.words[i] !== y.words[i] || x.flags[i] !== y.flags[i]) suspects.push({ pair, c: first + i });
      }
      done += length;
    }
    return { cases: count, failures: suspects.length, suspects };
  }

  return theorem({
    name: "scaling",
    statement: `${backends[0].name} and ${backends[1].name} agree on binary16 fma.`,
    forall: { pair: int(0, pairs - 1), c: int(0, WORDS - 1) },
    holds({ pair, c }) {
      const [one, other] = kernels.map((kernel) => kernel.apply([...factors[pair], c].map(BigInt)));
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
