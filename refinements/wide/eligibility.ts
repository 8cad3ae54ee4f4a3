// Which layouts a wide backend takes. Without this, one that took fewer would merely have fewer obligations.
import { int, oneOf } from "../../checker/domain.ts";
import type { Obligation } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { backendsFor } from "../../impl/backends.ts";
import type { Descriptor } from "../../spec/binary/descriptor.ts";
import type { BinaryFormat } from "../../spec/binary/format.ts";
import { contextOf } from "../../spec/core/context.ts";
import { formatNamed } from "../../spec/formats.ts";
import { operationNamed } from "../../spec/operations.ts";

export interface Eligibility {
  readonly statement: string;
  readonly admits: (layout: Descriptor) => boolean;
}

/** On either side of each limit, with 8 exponent bits. */
const FRACTION_BITS = [64, 65, 119, 120, 126, 127];

/** For each operation and mode, whether a backend that admits the layout must take it, or must not. */
const USES = [
  ["div", "rto", true],
  ["to-binary16", "rne", true],
  ["div", "sra", false],
  ["to-decimal32-bid", "rne", false],
  ["rem", "rne", false],
] as const;

export function eligibility(backend: string, { statement, admits }: Eligibility): Obligation {
  const build = (): Theorem =>
    theorem({
      name: `refines/${backend}`,
      statement,
      forall: {
        fractionBits: oneOf(FRACTION_BITS),
        policy: oneOf(["ieee", "fn"]),
        use: int(0, USES.length - 1),
      },
      holds: ({ fractionBits, policy, use }) => {
        const format = formatNamed(`e8m${fractionBits}-${policy}`) as BinaryFormat;
        const [op, rounding, isOffered] = USES[use];
        const able = backendsFor(operationNamed(format, op), contextOf({ rounding }));
        return able.some(({ name }) => name === backend) === (isOffered && admits(format.layout));
      },
    });
  return { backend, part: "eligibility", engine: "exhaustive", build };
}
