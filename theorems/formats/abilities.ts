// A family that lost one of these would merely have fewer obligations.
import { oneOf } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import type { Format } from "../../spec/core/format.ts";
import { formatNamed } from "../../spec/formats.ts";
import { operationNames } from "../../spec/operations.ts";

const name = "format-abilities";
const statement = "Each family has flags, and elementary functions, exactly where its standard defines them.";

const ABILITIES = {
  flags: (format: Format): boolean => format.hasFlags,
  functions: (format: Format): boolean => operationNames(format).includes("exp"),
};
type Ability = keyof typeof ABILITIES;

const DEFINED: Readonly<Record<string, readonly Ability[]>> = {
  binary32: ["flags", "functions"],
  extf80: ["flags", "functions"],
  "decimal32-bid": ["flags", "functions"],
  i32: ["flags"],
  posit16: ["functions"],
  binary8p4se: ["functions"],
  quire16: [],
  e8m0: [],
  mxfp4: [],
  fixed8f4: [],
  log4b2: [],
};

export const formatAbilities = suite({
  name,
  statement,
  obligations: () =>
    Object.entries(DEFINED).map(([format, defined]) => ({
      format,
      engine: "exhaustive",
      build: () =>
        theorem({
          name,
          statement,
          forall: { ability: oneOf<Ability>(["flags", "functions"]) },
          holds: ({ ability }) => ABILITIES[ability](formatNamed(format)) === defined.includes(ability),
        }),
    })),
});
