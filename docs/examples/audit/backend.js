// docs/examples/audit/backend.js
import { registerBackend } from "floatcheck";
import { add } from "./half.js";

registerBackend({
  name: "mine",
  format: "binary16",
  operations: { add, sub: (a, b) => add(a, b ^ 0x8000) },
});
