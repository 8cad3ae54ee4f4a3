// Published packages and the documented examples, through the command.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { floatcheck, folderWith, ROOT } from "../support/index.js";
import { auditCommand, classNames } from "./support.js";

const HALF = join(ROOT, "docs/examples/audit/half.js");
const toHalf = (module, name, format, ...more) =>
  auditCommand([
    module,
    "--export",
    name,
    "--format",
    format,
    "--op",
    "to-f16",
    "--in",
    "number",
    "--samples",
    "3000",
    ...more,
  ]);

test("three truncates and saturates", () => {
  const { status, result } = toHalf("three", "DataUtils.toHalfFloat", "f32");
  expect([status, result.diagnosis.explanation.says]).toEqual([1, "truncates and saturates"]);
});

test("apache-arrow rounds ties away, and fails below and above the range", () => {
  const { result } = toHalf("apache-arrow", "util.float64ToUint16", "f64");
  expect(classNames(result)).toEqual(
    expect.arrayContaining([
      "tie rounded away from zero",
      "an ulp or more off, subnormal result",
      "overflow gives a finite number",
    ]),
  );
  expect(result.diagnosis.explanation).toBeUndefined();
});

test("float16 rounds ties away and overflows its word", () => {
  const { result } = toHalf("float16", "float16ToByte", "f64");
  expect(classNames(result)).toEqual(
    expect.arrayContaining(["tie rounded away from zero", "returns a word too wide"]),
  );
});

test("@petamoriken/float16 passes", () => {
  const { status, result } = toHalf("@petamoriken/float16", "f16round", "f64", "--out", "number");
  expect([status, result.verdict, result.cases]).toEqual([0, "tested", 3000]);
});

test("ieee754 rounds ties away, so that 16777217 gives 16777218", () => {
  const audit = ["docs/examples/audit/ieee754.js", "--format", "f64", "--op", "to-f32", "--in", "number"];
  expect(auditCommand([...audit, "--samples", "3000"]).result.diagnosis.explanation.says).toBe(
    "rounds ties away from zero",
  );
  const { result } = auditCommand([...audit, "--at", "a=0x4170000010000000"]);
  expect(result.counterexamples[0].values).toEqual({ a: "16777217", got: "16777218", expected: "16777216" });
});

test("Math.log, rounded to binary16, is right on every input", () => {
  const { result } = auditCommand(
    "docs/examples/audit/libm.js --export log --format f16 --op log --in number --out number".split(" "),
  );
  expect(result).toMatchObject({ verdict: "proved", engine: "exhaustive", cases: 65_536 });
});

test("the regression test and the replay fail until the fault is mended", () => {
  const cwd = folderWith({
    "half.cjs": "module.exports = { codec: { shift: 16, encode(x) { return x >>> this.shift; } } };",
  });
  const audit = "half.cjs --export codec.encode --format f32 --op to-bf16 --samples 2000".split(" ");
  const { result } = auditCommand(audit, { cwd });
  writeFileSync(join(cwd, "pasted.mjs"), result.diagnosis.regressionTest);
  const statuses = () => [
    spawnSync(process.execPath, ["pasted.mjs"], { cwd }).status,
    floatcheck([...result.replay.split(" ").slice(1), "--jobs", "1"], { cwd }).status,
  ];
  expect(statuses()).toEqual([1, 1]);
  const mended = "(x & 0x7fffffff) > 0x7f800000 ? 0xffc1 : (x + 0x7fff + ((x >>> 16) & 1)) >>> 16";
  writeFileSync(join(cwd, "half.cjs"), `module.exports = { codec: { encode: (x) => ${mended} } };`);
  expect(statuses()).toEqual([0, 0]);
});

test("an enumeration against a backend counts one planted fault, across shards", () => {
  const cwd = folderWith({
    "wide.ts": `import { toHalf } from ${JSON.stringify(HALF)};
      export const planted = (x: number): number => toHalf(x << 7) ^ (x === 0x8a1357 ? 1 : 0);`,
  });
  const audit =
    "audit wide.ts --export planted --format e8m16-ieee --op to-f16 --level full --samples 500 --jobs 1 --json".split(
      " ",
    );
  for (const i of [1, 2])
    writeFileSync(join(cwd, `${i}.json`), floatcheck([...audit, "--shard", `${i}/2`], { cwd }).stdout);
  expect(floatcheck(["merge", "1.json", "2.json", "--json"], { cwd }).results).toMatchObject([
    {
      verdict: "refuted",
      engine: "exhaustive",
      oracle: "word",
      cases: 2 ** 25,
      failures: 1,
      counterexamples: [{ inputs: { a: "08A1357" } }],
    },
  ]);
});

test("a large enumeration counts every failure, and classifies some", () => {
  const cwd = folderWith({ "cut.js": "export default (x) => x >>> 9;" });
  const { result } = auditCommand(
    "cut.js --format e8m16-ieee --op to-bf16 --engine exhaustive --samples 500 --nan any".split(" "),
    { cwd },
  );
  // For each sign and finite exponent, half the ties and all above them round up. Of NaNs, 511 a sign lose their payload.
  expect(result).toMatchObject({ cases: 2 ** 25, failures: 2 * (255 * (128 * 255 + 64) + 511) });
  const { classes, unclassified, explanation } = result.diagnosis;
  expect(classes.reduce((sum, { count }) => sum + count, unclassified)).toBeGreaterThanOrEqual(
    result.failures,
  );
  expect(explanation.says).toBe("truncates");
});

test("a function that kills its process is traced to the input", () => {
  const cwd = folderWith({
    "fatal.js":
      "console.log('loading'); export default (x) => (x === 2 ? process.kill(process.pid, 'SIGKILL') : x ^ 8);",
  });
  const { status, result } = auditCommand("fatal.js --format e2m1fn --op negate".split(" "), { cwd });
  expect([status, classNames(result), result.counterexamples[0].inputs]).toEqual([1, ["exits"], { a: "2" }]);
});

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

test.each([
  ["negate32", "f32", 0, /tested/],
  ["negate64", "f64", 0, /tested/],
  ["spin", "f32", 1, /hangs: 1 failure\s+a\s+3F000000/],
  ["negate", "f32", 2, /Did you mean negate32/],
])("the WebAssembly export %s", (name, format, status, message) => {
  const cwd = folderWith({ "ops.wasm": wasmModule() });
  const run = floatcheck(
    `audit ops.wasm --export ${name} --format ${format} --op negate --samples 500 --hang-after 1 --jobs 1`.split(
      " ",
    ),
    { cwd },
  );
  expect([run.status, run.stdout + run.stderr]).toEqual([status, expect.stringMatching(message)]);
});

test("a registered backend is put to the theorems", () => {
  const cwd = folderWith({
    "mine.js": `import { registerBackend } from "floatcheck";
      import { add } from ${JSON.stringify(HALF)};
      const flush = (word) => (word & 0x7c00 ? word : word & 0x8000);
      registerBackend({ name: "mine", format: "f16", operations: { add, sub: (a, b) => flush(add(a, b ^ 0x8000)) } });`,
  });
  const { results } = floatcheck("check mine.js --engine random --jobs 1 --json".split(" "), { cwd });
  const verdicts = (claim, op) =>
    new Set(results.filter((r) => r.claim === claim && (r.op ?? op) === op).map((r) => r.verdict));
  expect(verdicts("refines/mine", "add")).toEqual(new Set(["tested"]));
  expect(verdicts("refines/mine", "sub")).toEqual(new Set(["refuted"]));
  expect(verdicts("sterbenz", "sub")).toContain("refuted");
});
