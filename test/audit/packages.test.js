// Published packages and the documented examples, through the command.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { f16round } from "@petamoriken/float16";
import float16 from "float16";
import { expect, test } from "vitest";
import toSingle from "../../docs/examples/audit/ieee754.js";
import { exp, log } from "../../docs/examples/audit/libm.js";
import { floatcheck, folderWith, ROOT } from "../support/index.js";
import { auditCommand, classNames, shortAudit } from "./support.js";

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

test("float16 rounds ties away and overflows its word", async () => {
  const result = await shortAudit(float16.float16ToByte, "f64", "to-f16", { in: "number" });
  expect(classNames(result)).toEqual(
    expect.arrayContaining(["tie rounded away from zero", "returns a word too wide"]),
  );
});

test("@petamoriken/float16 passes", async () => {
  const result = await shortAudit(f16round, "f64", "to-f16", { in: "number", out: "number" });
  expect(result).toMatchObject({ verdict: "tested", cases: 4000 });
});

test("ieee754 rounds ties away, so that 16777217 gives 16777218", async () => {
  const { diagnosis } = await shortAudit(toSingle, "f64", "to-f32", { in: "number" });
  expect(diagnosis.explanation.says).toBe("rounds ties away from zero");
  const { result } = auditCommand(
    "docs/examples/audit/ieee754.js --format f64 --op to-f32 --in number --at a=0x4170000010000000".split(
      " ",
    ),
  );
  expect(result.counterexamples[0].values).toEqual({ a: "16777217", got: "16777218", expected: "16777216" });
});

test.each(Object.entries({ exp, log }))(
  "Math.%s, rounded to binary16, is right on every input",
  async (op, fn) => {
    const result = await shortAudit(fn, "f16", op, { in: "number", out: "number", samples: 100 });
    expect(result).toMatchObject({ verdict: "proved", engine: "exhaustive", cases: 65_536 });
  },
);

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
