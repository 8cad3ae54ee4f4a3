// docs/examples/audit/libm.js
import { f16round } from "@petamoriken/float16";

export const exp = (x) => f16round(Math.exp(x));
export const log = (x) => f16round(Math.log(x));
