import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/index.js";
import { auditRequest, classNames } from "./support.js";

/** A module with negate32(i32), negate64(i64) and spin(i32), which never returns. */
function wasmModule() {
  const vector = (...items) => [items.length, ...items.flat()];
  const section = (id, bytes) => [id, bytes.length, ...bytes];
  const [I32, I64, END] = [0x7f, 0x7e, 0x0b];
  const bodies = [
    [0x20, 0, 0x41, 1, 0x41, 31, 0x74, 0x73],
    [0x20, 0, 0x42, 1, 0x42, 63, 0x86, 0x85],
    [0x03, 0x40, 0x0c, 0, END, 0x20, 0],
  ];
  return Uint8Array.from([
    ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    ...section(1, vector(...[I32, I64].map((type) => [0x60, 1, type, 1, type]))),
    ...section(3, vector(0, 1, 0)),
    ...section(
      7,
      vector(...["negate32", "negate64", "spin"].map((name, i) => [name.length, ...Buffer.from(name), 0, i])),
    ),
    ...section(10, vector(...bodies.map((code) => [code.length + 2, 0, ...code, END]))),
  ]);
}

function auditWasm(name, format, bytes = wasmModule()) {
  const module = join(folderWith({ "ops.wasm": bytes }), "ops.wasm");
  return auditRequest({ module, export: name, format, op: "negate", samples: 500, hangAfter: 0.5 });
}

test("signed i32 and i64 results are words", async () => {
  expect((await auditWasm("negate32", "f32")).verdict).toBe("tested");
  expect((await auditWasm("negate64", "f64")).verdict).toBe("tested");
  expect((await auditWasm("negate32", "posit32")).verdict).toBe("refuted");
});

test("an endless loop is a finding, with a command for a regression test", async () => {
  const result = await auditWasm("spin", "f32");
  expect(classNames(result)).toEqual(["hangs"]);
  expect(result.diagnosis.regressionTest).toMatch(/^floatcheck audit .* --at a=0x3F000000 # hangs$/);
});

test("a wrong name or a broken file is a wrong call", async () => {
  await expect(auditWasm("negate", "f32")).rejects.toThrow(/Did you mean negate32/);
  await expect(auditWasm("negate32", "f32", wasmModule().slice(0, 30))).rejects.toThrow(
    /Cannot load .*ops.wasm/,
  );
});
