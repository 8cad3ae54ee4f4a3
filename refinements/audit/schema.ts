import { z } from "zod";
import { NAN_RULES } from "../../spec/core/agreement.ts";
import { CONVENTIONS, SATURATIONS, TININESS_RULES } from "../../spec/core/context.ts";
import { ALL_ROUNDINGS } from "../../spec/numerics/rounding.ts";
import { PASSINGS } from "./calling.ts";

/** The options of an audit, wherever they come from other than the command line. */
export const auditOptions = z.strictObject({
  format: z.string(),
  op: z.string(),
  in: z.enum(PASSINGS).optional(),
  out: z.enum(PASSINGS).optional(),
  round: z.enum(ALL_ROUNDINGS).optional(),
  tininess: z.enum(TININESS_RULES).optional(),
  saturate: z.enum(SATURATIONS).optional(),
  convention: z.enum(CONVENTIONS).optional(),
  flushInputs: z.boolean().optional(),
  flushOutputs: z.boolean().optional(),
  exact: z.boolean().optional(),
  nan: z.enum(NAN_RULES).optional(),
  ignoreFlags: z.boolean().optional(),
  level: z.enum(["quick", "full"]).optional(),
  engine: z.enum(["exhaustive", "random"]).optional(),
  samples: z.int().positive().optional(),
  hangAfter: z.number().positive().max(86_400).optional(),
});

/** One audit of a configuration file. */
export const auditSpec = auditOptions.extend({
  module: z.string().optional(),
  export: z.string().optional(),
  cmd: z.string().optional(),
});
