import { bits } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { hardCases } from "../../refinements/cases/index.ts";
import type { BinarySubject } from "../binary/instances.ts";
import { againstSoftware, type HostType } from "./host.ts";

const name = "native-bridge/sum-of-three";
const statement =
  "If x, y, z and x + y are finite, the host's (x + y) + z imports as the software sum, even where it overflows.";

type Triple = { readonly x: bigint; readonly y: bigint; readonly z: bigint };

function sumOfThree(subject: BinarySubject, host: HostType): Theorem<Triple> {
  const { format, operation, context, backend, samples } = subject;
  const kernel = backend.kernel(operation, context);
  const software = (a: bigint, b: bigint): bigint => kernel.apply([a, b]).word;
  const native = (a: bigint, b: bigint): bigint =>
    host.toWord(host.round(host.fromWord(a) + host.fromWord(b)));
  const isNumber = (word: bigint): boolean => Number.isFinite(host.fromWord(word));
  const draw = hardCases(operation);
  return theorem<Triple>({
    name,
    statement,
    forall: { x: bits(format.width), y: bits(format.width), z: bits(format.width) },
    given: ({ x, y, z }) => [x, y, z, native(x, y)].every(isNumber),
    holds: ({ x, y, z }) => native(native(x, y), z) === software(software(x, y), z),
    aim: (random) => {
      const [x, y] = draw(random);
      return { x, y, z: random.pick([x, y, x ^ format.layout.signBit, draw(random)[0]]) };
    },
    samples: 2 * samples,
    reaches: { "final sum overflows": ({ x, y, z }) => !isNumber(native(native(x, y), z)) },
  });
}

export const nativeSumOfThree = suite({
  name,
  statement,
  paper: "Section 3.6",
  obligations: (selection) => againstSoftware(selection, ["add"], sumOfThree),
});
