// docs/examples/library.js
import { arithmetic, flagNames } from "floatcheck/arithmetic";

const half = arithmetic("binary16");
const sum = half.add(half.parse("0.1"), half.fromNumber(2));
console.log(half.print(sum), sum.bits.toString(16), flagNames(sum.flags)); // 2.1 4033 [ 'inexact' ]

const fp8 = arithmetic("e4m3fn", { saturate: "finite" });
const weights = fp8.batch.fromNumbers(new Float32Array([0.3, -1000, 2]));
console.log(weights.toBits()); // Uint8Array(3) [ 42, 254, 64 ]

const wider = half.batch.convert(weights);
console.log(half.batch.toNumbers(half.batch.add(wider, wider))); // Float64Array(3) [ 0.625, -896, 4 ]
