// One fresh copy of the kernels for each layout and context. Calls and proofs alike use these very functions.
import type { Descriptor } from "../../spec/binary/descriptor.ts";
import type { Context } from "../../spec/core/context.ts";
import * as flags from "../../spec/core/flags.ts";
import { specialize } from "../specialize.ts";
import * as bits from "./bits.ts";
import * as calls from "./calls.ts";
import * as codes from "./codes.ts";
import * as convert from "./convert.ts";
import * as longAdd from "./long/add.ts";
import * as longDiv from "./long/div.ts";
import * as longFields from "./long/fields.ts";
import * as longFma from "./long/fma.ts";
import * as longMul from "./long/mul.ts";
import * as longNormalize from "./long/normalize.ts";
import * as longRound from "./long/round.ts";
import * as longSqrt from "./long/sqrt.ts";
import { type LongUnit, longUnit } from "./long/unit.ts";
import { FLAGS, LOW, type Scratch, type Shape, scratch, shapeOf } from "./shape.ts";
import * as shortAdd from "./short/add.ts";
import * as shortDiv from "./short/div.ts";
import * as shortFields from "./short/fields.ts";
import * as shortFma from "./short/fma.ts";
import * as shortMul from "./short/mul.ts";
import * as shortRound from "./short/round.ts";
import * as shortSqrt from "./short/sqrt.ts";
import { type ShortUnit, shortUnit } from "./short/unit.ts";
import * as special from "./special.ts";
import * as staging from "./staging.ts";

const SCOPES = [
  ...[flags, bits, codes, special, convert, staging, calls, { FLAGS, LOW, scratch }],
  ...[shortFields, shortRound, shortAdd, shortMul, shortDiv, shortSqrt, shortFma],
  ...[longFields, longNormalize, longRound, longAdd, longMul, longDiv, longSqrt, longFma],
];

/** A fresh copy of any factory in this folder. */
export function fresh<Factory extends (...settings: never[]) => unknown>(factory: Factory): Factory {
  return specialize(factory, ...SCOPES);
}

type UnitOf<Unit> = (layout: Descriptor, context: Context) => Unit;

function remembered<Unit>(factory: (shape: Shape, out: Scratch) => Unit): UnitOf<Unit> {
  const built = new Map<string, Unit>();
  return (layout, context) => {
    const { rounding, tininess, saturate, convention } = context;
    const { exponentBits, fractionBits, bias, policy } = layout;
    const key = [exponentBits, fractionBits, bias, policy, rounding, tininess, saturate, convention].join();
    const unit = built.get(key) ?? fresh(factory)(shapeOf(layout, context), scratch(2));
    built.set(key, unit);
    return unit;
  };
}

/** Requires `isShort(layout)`. */
export const shortUnitOf: UnitOf<ShortUnit> = remembered(shortUnit);
export const longUnitOf: UnitOf<LongUnit> = remembered(longUnit);
