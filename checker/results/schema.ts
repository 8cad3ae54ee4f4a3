// The shape of a results file. Fields that a later version adds are kept, not refused.
import { z } from "zod";
import { type Results, VERDICTS } from "../result.ts";
import { ENGINES } from "../theorem.ts";

const text = z.string().optional();
/** Not `int()`, which stops at 2^53: the cases of many shards can add up to more. */
const count = z.number().nonnegative().refine(Number.isInteger, "expected a whole number");
const numbers = z.record(z.string(), z.number());
const texts = z.record(z.string(), z.string());
const verdict = z.enum(VERDICTS);

export const counterexample = z.looseObject({
  inputs: texts,
  got: text,
  expected: text,
  values: texts.optional(),
  note: text,
  line: count.optional(),
});

const heading = {
  claim: z.string(),
  format: text,
  op: text,
  rounding: text,
  backend: text,
  part: text,
  engine: z.enum(ENGINES).optional(),
  expect: z.literal("refuted").optional(),
  statement: text,
  domain: text,
  source: z.object({ given: text, holds: z.string() }).optional(),
  seed: z.number().optional(),
};

const totals = {
  cases: count,
  failures: count,
  seconds: z.number().nonnegative(),
  queries: count.optional(),
  declined: count.optional(),
  reached: numbers.optional(),
  details: z
    .object({ counts: numbers, maxima: numbers, examples: z.record(z.string(), z.unknown()) })
    .partial()
    .optional(),
};

const result = z.looseObject({
  ...heading,
  verdict,
  ...totals,
  // Someone else's tool need not count what does not apply to it.
  cases: count.default(0),
  failures: count.default(0),
  seconds: totals.seconds.default(0),
  reason: text,
  shard: text,
  counterexamples: z.array(counterexample).optional(),
  lemmas: z.array(z.object({ claim: z.string(), verdict })).optional(),
  replay: text,
  implementation: text,
  oracle: text,
  cached: z.literal(true).optional(),
  file: text,
  skipped: count.optional(),
  skipReasons: numbers.optional(),
});

const witness = z.object({ shown: counterexample, at: text });
const goalId = z.string().regex(/^\d{1,9}(\.\d{1,9})*$/);

const tally = z.object({
  ...totals,
  counterexamples: z.array(witness),
  shrunk: witness.optional(),
  undecided: text,
  satisfiable: z.boolean().optional(),
});

const goal = z
  .object({
    id: goalId,
    heading: z.object({ ...heading, replay: z.array(z.string()).optional() }),
    best: z.enum(["proved", "tested"]),
    fallback: text,
    planned: count,
    plan: z.string(),
    tallies: z.array(z.tuple([count, tally])),
    lemmas: z.array(goalId),
  })
  .refine(
    ({ planned, tallies }) => tallies.every(([chunk]) => chunk < planned),
    "a chunk is not in the plan",
  );

const shard = z
  .object({
    index: z.int().min(1),
    count: z.int().min(1),
    version: z.string(),
    code: z.string(),
    options: z.string(),
    checksum: z.string(),
    goals: z.array(goal),
  })
  .refine(({ index, count }) => index <= count, "the index is above the count");

export const resultsSchema: z.ZodType<Results> = z.object({
  schema: z.literal(1),
  results: z.array(result),
  shard: shard.optional(),
});
