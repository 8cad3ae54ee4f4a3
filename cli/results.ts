// Results files as the commands read them. The checker vouches for all but an audit's diagnosis.
import { z } from "zod";
import type { Results } from "../checker/result.ts";
import { conforming } from "../checker/results/json.ts";
import { readResults } from "../checker/results/read.ts";
import { counterexample } from "../checker/results/schema.ts";
import type { Diagnosis } from "../refinements/audit/diagnosis.ts";

/** Enough for any picture, and few enough that one cannot be made to fill the memory. */
const MOST_AXIS_BITS = 8;

const count = z.number().nonnegative();
const axis = z.object({ operand: z.string(), lowestBit: count, bits: z.int().min(0).max(MOST_AXIS_BITS) });

const diagnosis: z.ZodType<Diagnosis> = z.object({
  explanation: z
    .object({
      says: z.string(),
      cases: count,
      exceptNaNs: z.literal(true).optional(),
      options: z.string().optional(),
    })
    .optional(),
  classes: z.array(
    z.object({ name: z.string(), count, worstUlps: count.optional(), example: counterexample }),
  ),
  unclassified: count.optional(),
  regressionTest: z.string(),
  plot: z.object({
    x: axis,
    y: axis,
    cells: z.array(z.object({ x: count, y: count, cases: count, failures: count })),
    errors: z.array(z.object({ log2: z.number(), ulps: count })),
  }),
});

const diagnosed = z.object({ results: z.array(z.object({ diagnosis: diagnosis.optional() })) });

/** Reads a file, or standard input for `-`. Throws a UsageError. */
export function readResultsFile(file: string): Results {
  const results = readResults(file);
  conforming(diagnosed, results, file, "a results file");
  return results;
}
