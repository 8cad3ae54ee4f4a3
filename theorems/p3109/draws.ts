// The error of a stochastic mode, averaged over every value of its random bits.
import { big, bool, oneOf } from "../../checker/domain.ts";
import type { Obligation, Selection } from "../../checker/suite.ts";
import type { Statement, Theorem } from "../../checker/theorem.ts";
import { engineFor } from "../../refinements/families/trials.ts";
import { subjectsOf } from "../../refinements/selection.ts";
import { contextOf } from "../../spec/core/context.ts";
import { showExact } from "../../spec/core/show.ts";
import { type Finite, finite } from "../../spec/core/value.ts";
import { add, div, type Exact, mul, rational, scale, sub, withSign } from "../../spec/numerics/exact.ts";
import type { Rounding } from "../../spec/numerics/rounding.ts";
import { operationNamed } from "../../spec/operations.ts";
import type { P3109Format } from "../../spec/p3109/format.ts";
import { finerThan, stochasticModes } from "./instances.ts";

/** Inputs have this many bits more than the format. */
export const EXTRA_BITS = 4;
const RANDOM_BITS = { quick: [2], full: [1, 2, 3, 4] };
const SAMPLES = 20;

/** The gap from the magnitude of `code` to the next. */
export type Gap = { readonly negative: boolean; readonly code: bigint };

export interface Draws {
  readonly rounding: Rounding;
  readonly randomBits: number;
  readonly setting: Pick<Statement<Gap>, "domain" | "forall" | "samples" | "explain">;
  /** For each input j / 2^EXTRA_BITS of the way across the gap: the mean result less the input, in gaps, outward. */
  biases(gap: Gap): Exact[];
}

export function mean(values: readonly Exact[]): Exact {
  return div(values.reduce(add), rational(BigInt(values.length)));
}

function drawsOf(
  format: P3109Format,
  rounding: Rounding,
  randomBits: number,
  round: (x: Exact, draw: bigint) => bigint,
): Draws {
  const { signed, maxFinite } = format.layout;
  const biases = ({ negative, code }: Gap): Exact[] => {
    const [inner, outer] = [code, code + 1n].map((word) => withSign(format.decode(word) as Finite, negative));
    const gap = sub(outer, inner);
    return Array.from({ length: 2 ** EXTRA_BITS }, (_, j) => {
      const x = add(inner, scale(mul(gap, rational(BigInt(j))), -EXTRA_BITS));
      const results = Array.from(
        { length: 2 ** randomBits },
        (_, draw) => format.decode(round(x, BigInt(draw))) as Finite,
      );
      return div(sub(mean(results), x), gap);
    });
  };
  const setting: Draws["setting"] = {
    domain: `every gap between finite values of ${format.name}, its ${2 ** EXTRA_BITS} evenly spaced inputs, and all ${2 ** randomBits} draws`,
    forall: { negative: signed ? bool() : oneOf([false]), code: big(0n, maxFinite - 1n) },
    samples: SAMPLES,
    explain: (gap) => ({
      note: `biases across the gap, in ulps: ${biases(gap)
        .map((bias) => showExact(bias))
        .join(" ")}`,
    }),
  };
  return { rounding, randomBits, setting, biases };
}

/** One obligation for each format, stochastic mode, number of random bits and backend. */
export function onEveryDraw(
  selection: Selection,
  formats: readonly P3109Format[],
  state: (draws: Draws) => Theorem,
): Obligation[] {
  const modes = stochasticModes(selection).flatMap((rounding) =>
    RANDOM_BITS[selection.level].map((randomBits) => ({ rounding, randomBits })),
  );
  return formats.flatMap((format) =>
    modes.flatMap(({ rounding, randomBits }) => {
      const source = finerThan(format, EXTRA_BITS, 1);
      const operation = operationNamed(source, `random${randomBits}-to-${format.name}`);
      const context = contextOf({ rounding });
      return subjectsOf(selection, operation, context).map(({ backend }) => ({
        format: format.name,
        rounding,
        backend: backend.name,
        part: `${randomBits} random bits`,
        engine: engineFor(selection, 2 ** (format.width + EXTRA_BITS + randomBits)),
        build() {
          const kernel = backend.kernel(operation, context);
          const round = (x: Exact, draw: bigint): bigint =>
            kernel.apply([source.quantize(finite(x), contextOf()).word, draw]).word;
          return state(drawsOf(format, rounding, randomBits, round));
        },
      }));
    }),
  );
}
