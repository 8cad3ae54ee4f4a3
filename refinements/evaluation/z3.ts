// Z3's floating-point theory, evaluated on constants. It has no flags and one NaN, so words alone are compared.
import { init, killThreads, type Z3_context, type Z3LowLevel } from "z3-solver";
import { seededRandom } from "../../checker/random.ts";
import type { BinaryFormat } from "../../spec/binary/format.ts";
import type { Format, Operation } from "../../spec/core/format.ts";
import type { Rounding } from "../../spec/numerics/rounding.ts";
import { hardCases } from "../cases/index.ts";
import { type Claim, lineOf } from "../vectors/judge.ts";
import { operationOf } from "../vectors/names.ts";
import { RELATION, type Run, verifyLines } from "./comparison.ts";

const FORMATS = ["e5m2", "bfloat16", "binary16", "binary32", "binary64", "binary128"];
const MODES: Partial<Record<Rounding, string>> = {
  rne: "RNE",
  rna: "RNA",
  rtz: "RTZ",
  rup: "RTP",
  rdn: "RTN",
};

/** How SMT-LIB applies each operation, up to the rounding mode and the operands. */
const FUNCTIONS: Readonly<Record<string, string>> = {
  add: "fp.add",
  sub: "fp.sub",
  mul: "fp.mul",
  div: "fp.div",
  sqrt: "fp.sqrt",
  fma: "fp.fma",
  roundToInt: "fp.roundToIntegral",
  "to-binary16": "(_ to_fp 5 11)",
  "to-binary32": "(_ to_fp 8 24)",
};

const CASES = 400;

function constant(format: Format, word: bigint): string {
  const { exponentBits, precision } = (format as BinaryFormat).layout;
  return `((_ to_fp ${exponentBits} ${precision}) (_ bv${word} ${format.width}))`;
}

/** The cases as lines of a vector file, with Z3's results. */
async function answered(
  z3: Z3LowLevel["Z3"],
  context: Z3_context,
  operation: Operation,
  mode: string,
  cases: readonly bigint[][],
): Promise<string[]> {
  const { exponentBits, precision } = (operation.result as BinaryFormat).layout;
  const terms = cases.map(
    (words) =>
      `(${FUNCTIONS[operation.name]} ${mode} ${words.map((word) => constant(operation.format, word)).join(" ")})`,
  );
  // Parsing makes terms only of assertions, so all results are the arguments of one unknown predicate.
  const sorts = `(_ FloatingPoint ${exponentBits} ${precision}) `.repeat(terms.length);
  const script = `(declare-fun p (${sorts}) Bool) (assert (p ${terms.join(" ")}))`;
  const assertion = z3.ast_vector_get(context, z3.parse_smtlib2_string(context, script, [], [], [], []), 0);
  const results = z3.to_app(context, await z3.simplify(context, assertion));
  return cases.map((words, i) => {
    const result = z3.ast_to_string(context, z3.get_app_arg(context, results, i));
    return lineOf(operation, words, claimOf(operation.result as BinaryFormat, result));
  });
}

/** Reads `(fp #b0 #x7f #b0...)`, or a special value such as `(_ -oo 8 24)`. */
function claimOf({ layout }: BinaryFormat, text: string): Claim {
  const [head, ...parts] = text.slice(1, -1).split(/\s+/);
  if (head === "fp") {
    const [sign, exponent, fraction] = parts.map((part) => BigInt(part.replace("#", "0")));
    return { word: sign * layout.signBit + (exponent << BigInt(layout.fractionBits)) + fraction };
  }
  if (parts[0] === "NaN") return { word: 0n, nan: "any" };
  const special = /^([-+])(oo|zero)$/.exec(parts[0]);
  if (special === null) throw new Error(`Z3 did not evaluate ${text}.`);
  return {
    word: (special[1] === "-" ? layout.signBit : 0n) + (special[2] === "oo" ? layout.maxFinite + 1n : 0n),
  };
}

export async function* againstZ3(only: RegExp): AsyncGenerator<Run> {
  const { Z3, em } = await init();
  const context = Z3.mk_context(Z3.mk_config());
  const random = seededRandom(1);
  try {
    for (const format of FORMATS) {
      for (const op of Object.keys(FUNCTIONS).filter((name) => only.test(`${format} ${name}`))) {
        const operation = operationOf({ format, op });
        const draw = hardCases(operation);
        for (const [rounding, mode] of Object.entries(MODES) as [Rounding, string][]) {
          const cases = Array.from({ length: CASES }, () => draw(random));
          const lines = await answered(Z3, context, operation, mode, cases);
          const options = { ...RELATION, format, op, backend: "reference", context: { rounding } };
          yield { group: format, results: await verifyLines(lines, options) };
        }
      }
    }
  } finally {
    await killThreads(em);
  }
}
