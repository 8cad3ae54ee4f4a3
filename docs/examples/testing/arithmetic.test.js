import { testAudit, testTheorem } from "floatcheck/vitest";
import { toHalf } from "../audit/half.js";
import { neverOverflows } from "./midpoint.ts";

testTheorem(neverOverflows, { requireProof: true });
testAudit(toHalf, { format: "binary32", op: "to-binary16" });
