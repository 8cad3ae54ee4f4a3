// docs/examples/audit/from-code.js
import fc from "fast-check";
import { audit, hardCases } from "floatcheck";
import { toBfloat16 } from "./bfloat.js";
import { add } from "./half.js";

const result = await audit(toBfloat16, { format: "binary32", op: "to-bfloat16", samples: 5000 });
console.log(result.verdict, result.diagnosis?.explanation?.says); // refuted truncates

const operands = hardCases("binary16", "add").map((words) => words.map(Number));
const isNaNWord = (word) => (word & 0x7fff) > 0x7c00;
fc.assert(fc.property(operands, ([a, b]) => add(a, b) === add(b, a) || isNaNWord(add(a, b))));
