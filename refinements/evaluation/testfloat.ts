// Berkeley TestFloat's level 1, for every function in every setting that can affect it.
import type { Context } from "../../spec/core/context.ts";
import { splitFunction } from "../vectors/names.ts";
import { RELATION, type Run, verifyProgram } from "./comparison.ts";

const FLOATS = ["f16", "f32", "f64", "extF80", "f128"];
const INTEGERS = ["i32", "ui32", "i64", "ui64"];
const ROUNDED = ["add", "sub", "mul", "div", "sqrt", "mulAdd"];
const EXACT = ["rem", "eq", "le", "lt", "eq_signaling", "le_quiet", "lt_quiet"];

/** One of TestFloat's options, and what it means to `verify`. */
interface Setting {
  readonly option: string;
  readonly context?: Partial<Context>;
  readonly precision?: string;
}

const MODES: readonly Setting[] = [
  { option: "-rnear_even", context: { rounding: "rne" } },
  { option: "-rnear_maxMag", context: { rounding: "rna" } },
  { option: "-rminMag", context: { rounding: "rtz" } },
  { option: "-rmax", context: { rounding: "rup" } },
  { option: "-rmin", context: { rounding: "rdn" } },
  { option: "-rodd", context: { rounding: "rto" } },
];
const TININESS: readonly Setting[] = [
  { option: "-tininessafter", context: { tininess: "after" } },
  { option: "-tininessbefore", context: { tininess: "before" } },
];
const EXACTNESS: readonly Setting[] = [
  { option: "-notexact", context: { exact: false } },
  { option: "-exact", context: { exact: true } },
];
const PRECISIONS: readonly Setting[] = ["80", "64", "32"].map((bits) => ({
  option: `-precision${bits}`,
  precision: bits,
}));

/** A function, with the kinds of setting that it is run under. */
type Entry = readonly [name: string, ...axes: (readonly Setting[])[]];

function functionsOf(float: string): Entry[] {
  const isExtended = float === "extF80";
  const rounded = ROUNDED.filter((op) => !isExtended || op !== "mulAdd");
  const others = FLOATS.filter((other) => other !== float);
  const narrows = (other: string): boolean => FLOATS.indexOf(other) < FLOATS.indexOf(float);
  return [
    ...rounded.map((op): Entry => [`${float}_${op}`, MODES, TININESS, ...(isExtended ? [PRECISIONS] : [])]),
    ...EXACT.map((op): Entry => [`${float}_${op}`]),
    [`${float}_roundToInt`, MODES, EXACTNESS],
    ...others.map((other): Entry => [`${float}_to_${other}`, ...(narrows(other) ? [MODES, TININESS] : [])]),
    ...INTEGERS.map((integer): Entry => [`${float}_to_${integer}`, MODES, EXACTNESS]),
    ...INTEGERS.map((integer): Entry => [`${integer}_to_${float}`, MODES]),
  ];
}

function combinations(axes: readonly (readonly Setting[])[]): Setting[][] {
  return axes.reduce<Setting[][]>(
    (sofar, axis) => sofar.flatMap((chosen) => axis.map((next) => [...chosen, next])),
    [[]],
  );
}

interface TestFloatChoice {
  /** Runs only the command lines that match. */
  readonly only: RegExp;
  readonly generator: string;
  /** The convention of the SoftFloat target that the generator was built with. NaNs must match it bit for bit. */
  readonly convention: Context["convention"];
}

export async function* againstTestFloat({
  only,
  generator,
  convention,
}: TestFloatChoice): AsyncGenerator<Run> {
  for (const float of FLOATS) {
    for (const [name, ...axes] of functionsOf(float)) {
      const isFused = name.endsWith("mulAdd");
      for (const settings of combinations(axes)) {
        const args = [name, ...settings.map(({ option }) => option)];
        if (!only.test(args.join(" "))) continue;
        const results = await verifyProgram([generator, ...args], {
          ...RELATION,
          ...splitFunction(name),
          // Six million cases a run are too many for the slow backends, so the planner's choice takes them.
          backend: isFused ? undefined : "all",
          nan: "bits",
          context: Object.assign({ convention }, ...settings.map(({ context }) => context)),
          precision: settings.find(({ precision }) => precision)?.precision,
        });
        yield { group: isFused ? name : `${float}, other functions`, results };
      }
    }
  }
}
