// docs/examples/formats/geometric.ts
import type { FormatDefinition } from "floatcheck";

// The powers of three from 1/27 to 81. An input goes up once it is a third of the way to the next.
export default {
  width: 3,
  decode: (code) => `${3 ** code}/27`,
  round: ({ below, above, num, den }) => (3n * num >= den ? above : below),
} satisfies FormatDefinition;
