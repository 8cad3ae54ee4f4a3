// Times `prove` on unannotated kernels, uncached: node test/bench/prove.mjs [PATTERN] [options for prove]

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const [CASTS, ARITHMETIC] = ["casts", "arithmetic"].map((name) => join(ROOT, `test/smt/kernels/${name}.js`));
const folder = mkdtempSync(join(tmpdir(), "floatcheck-"));
let copies = 0;

function edited(file, before, after) {
  const [source, copy] = [readFileSync(file, "utf8"), join(folder, `${copies++}.mjs`)];
  if (!source.includes(before)) throw new Error(`${file} no longer contains ${before}`);
  writeFileSync(copy, source.replace(before, after));
  return copy;
}

const spec = (file, name, format, op, ...more) => [
  file,
  "--export",
  name,
  "--format",
  format,
  "--op",
  op,
  ...more,
];
const faultyCast = edited(
  CASTS,
  "return sign | half;",
  "return sign | (x === 0x3a5bd1e9 ? half ^ 1 : half);",
);
const faultyAdd = (gap, sum) =>
  edited(
    ARITHMETIC,
    "if (sum === 0)",
    `if (gap === ${gap} && exponent === 21 && sum === ${sum} && (x & 63) === 41) sum += 8;\nif (sum === 0)`,
  );
const editedJam = edited(
  ARITHMETIC,
  "(value & ((1 << count) - 1)) === 0",
  "(value >>> count) << count === value",
);

const BENCHMARKS = {
  "binary32 to binary16, on int32": spec(CASTS, "toHalf", "f32", "to-f16"),
  "binary32 to binary16, by tables": spec(CASTS, "Tables.toHalf", "f32", "to-f16"),
  "binary32 to bfloat16, by DataView": spec(CASTS, "toBfloat", "f32", "to-bf16", "--in", "number"),
  "binary32 to E4M3, on doubles": spec(CASTS, "toE4M3", "f32", "to-e4m3fn", "--in", "number"),
  "binary32 to E5M2, on bigints": spec(CASTS, "toE5M2", "f32", "to-e5m2"),
  "binary16 add": spec(ARITHMETIC, "binary16.add", "f16", "add"),
  "binary16 mul": spec(ARITHMETIC, "binary16.mul", "f16", "mul"),
  "binary16 div": spec(ARITHMETIC, "binary16.div", "f16", "div"),
  "binary32 add": spec(ARITHMETIC, "binary32.add", "f32", "add"),
  "binary32 mul": spec(ARITHMETIC, "binary32.mul", "f32", "mul"),
  "faulty binary32 to binary16": spec(faultyCast, "toHalf", "f32", "to-f16"),
  "faulty binary16 add": spec(faultyAdd(3, 12345), "binary16.add", "f16", "add"),
  "faulty binary32 add": spec(faultyAdd(9, 98765431), "binary32.add", "f32", "add"),
  "one-line edit under binary32 add": [editedJam, "--against", ARITHMETIC, "--export", "binary32.add"],
  "f16round of @petamoriken/float16": spec(
    "@petamoriken/float16",
    "f16round",
    "f64",
    "to-f16",
    "--in",
    "number",
    "--out",
    "number",
  ),
};

const [pattern = "", ...options] = process.argv.slice(2);
try {
  for (const [name, args] of Object.entries(BENCHMARKS).filter(([name]) => name.match(pattern))) {
    // The shell's `times` counts the worker processes too.
    const command = ["-c", '"$@"; times >&2', "sh", process.execPath, "dist/cli/main.js", "prove", ...args];
    const began = performance.now();
    const { stdout, stderr } = spawnSync("sh", [...command, "--no-cache", "--json", ...options], {
      cwd: ROOT,
      encoding: "utf8",
    });
    const wall = (performance.now() - began) / 1000;
    const cpu = [...stderr.matchAll(/(\d+)m([\d.]+)s/g)].reduce(
      (sum, [, m, s]) => sum + 60 * m + Number(s),
      0,
    );
    const [{ verdict, queries }] = JSON.parse(stdout).results;
    console.log(
      `${name.padEnd(36)} ${verdict.padEnd(9)} ${wall.toFixed(1).padStart(6)} s ${cpu.toFixed(1).padStart(6)} CPU s ${queries} queries`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
