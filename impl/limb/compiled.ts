import * as flags from "../../spec/core/flags.ts";
import { limbCount } from "../batch.ts";
import * as increments from "../integer/increments.ts";
import * as limbs from "../integer/limbs.ts";
import * as longhand from "../integer/longhand.ts";
import * as multiply from "../integer/multiply.ts";
import * as shift from "../integer/shift.ts";
import { apart, type Scope, specialize } from "../specialize.ts";
import * as exponents from "../wide/exponents.ts";
import * as nearSum from "./near-sum.ts";
import * as operations from "./operations.ts";
import * as pack from "./pack.ts";
import * as sum from "./sum.ts";
import * as unpack from "./unpack.ts";

const INTEGERS = [{ apart, limbCount }, increments, limbs, longhand, multiply, shift];
const FLOATS = [flags, exponents, nearSum, operations, pack, sum, unpack];

/** A fresh copy of a factory built on the limb kernels, so that one format's constants fold into it. */
export function compiled<Factory extends (...settings: never[]) => unknown>(
  factory: Factory,
  ...scopes: readonly Scope[]
): Factory {
  return specialize(factory, ...INTEGERS, ...FLOATS, ...scopes);
}
