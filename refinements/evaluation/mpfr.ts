// GNU MPFR at custom and wide precisions, through the driver in test/trials/mpfr-driver.c.
import { isBinary } from "../../spec/binary/format.ts";
import { contextOf } from "../../spec/core/context.ts";
import { ARITHMETIC, type Operation } from "../../spec/core/format.ts";
import type { Rounding } from "../../spec/numerics/rounding.ts";
import { generate } from "../vectors/generate.ts";
import { lineOf } from "../vectors/judge.ts";
import { operationOf } from "../vectors/names.ts";
import { RELATION, type Run, verifyProgram } from "./comparison.ts";

/** The paper's widths from 4 to 4096 bits that TestFloat lacks, and some that end beside a limb boundary. */
const FORMATS = [
  ...["e2m1", "e2m2", "e3m2", "e3m3", "e4m3", "e5m2", "e8m7", "e8m15", "e6m25", "e9m31", "e10m53"],
  ...["e15m63", "e15m64", "e11m100", "e7m120", "e19m236", "e19m492", "e19m1004", "e19m2028", "e19m4076"],
].map((layout) => `${layout}-ieee`);

/** The modes that MPFR has for every operation. */
const MODES: readonly Rounding[] = ["rne", "rtz", "rup", "rdn"];

const CASES = 2000;
const CASES_BEYOND_128_BITS = 500;

/** The paper's two binary16 rows: every second operand, after -0 in a sum and after a signalling NaN in a product. */
const ROWS = { add: 0x8000n, mul: 0x7d00n };

async function compare(
  driver: string,
  operation: Operation,
  rounding: Rounding,
  operands: Iterable<string>,
): Promise<Run["results"]> {
  const { format, name } = operation;
  if (!isBinary(format)) throw new RangeError(`${format.name} is not a binary format.`);
  const command = [driver, `${format.layout.exponentBits}`, `${format.layout.fractionBits}`, name, rounding];
  return verifyProgram(
    command,
    { ...RELATION, format: format.name, op: name, context: { rounding } },
    operands,
  );
}

export async function* againstMpfr(driver: string, only: RegExp): AsyncGenerator<Run> {
  for (const format of FORMATS) {
    for (const op of ARITHMETIC.filter((name) => only.test(`${format} ${name}`))) {
      const operation = operationOf({ format, op });
      const isWide = operation.format.width > 128;
      const count = isWide ? CASES_BEYOND_128_BITS : CASES;
      for (const [seed, rounding] of MODES.entries()) {
        const operands = generate(operation, contextOf(), { level: 1, count, seed, operandsOnly: true });
        const results = await compare(driver, operation, rounding, operands);
        yield { group: isWide ? "256 to 4096 bits" : "4 to 128 bits", results };
      }
    }
  }
  for (const [op, first] of Object.entries(ROWS).filter(([name]) => only.test(`binary16 ${name}`))) {
    const operation = operationOf({ format: "binary16", op });
    const lines = Array.from(
      { length: 2 ** 16 },
      (_, second) => `${lineOf(operation, [first, BigInt(second)])}\n`,
    );
    yield { group: "binary16 rows", results: await compare(driver, operation, "rne", [lines.join("")]) };
  }
}
