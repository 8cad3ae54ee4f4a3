import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { floatcheck, folderWith, hasProgram, MAIN } from "../support/index.js";

const RIGHT = "3C00 3C00 4000 00\n";
const WRONG = "3C00 1001 3C00 01\n";

function shell(command) {
  const script = `floatcheck() { "${process.execPath}" "${MAIN}" "$@"; }; ${command}`;
  return spawnSync("sh", ["-c", script], { encoding: "utf8" });
}

describe("verify", () => {
  test("shows each failure with its line, and a replay that fails again", () => {
    const { status, stdout } = floatcheck(["verify", "f16_add", "-rminMag", "-rmax"], {
      input: RIGHT + WRONG + WRONG,
    });
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /binary16 add rup; 3 cases, 2 failures.*line 2.*expected +3C01 +1.0009765625.*line 3/s,
    );
    expect(shell(/replay: (.*)/.exec(stdout)[1]).status).toBe(1);
  });

  test("the last of TestFloat's conflicting options wins", () => {
    const status = (...options) =>
      floatcheck(["verify", ...options, "f16_roundToInt"], { input: "3E00 4000 01\n" }).status;
    expect([status("-notexact", "-exact"), status("-exact", "-notexact")]).toEqual([0, 1]);
  });

  test("reads a folder, says what it passed over, and keeps the results beside a malformed file", () => {
    const folder = folderWith({
      "binary16.add.rne.txt.gz": gzipSync(RIGHT),
      "deep/f16_add.rtz.txt": WRONG,
      "f16_mul.txt": `${RIGHT}3C00 3C`,
      "notes.txt": "",
    });
    const { status, results, stderr } = floatcheck(["verify", folder, "--json"]);
    expect(status).toBe(2);
    expect(stderr).toMatch(/not read: .*notes.txt\n.*f16_mul.txt, line 2: .*cut/);
    expect(results).toMatchObject([
      { file: join(folder, "binary16.add.rne.txt.gz"), verdict: "tested", cases: 1, skipped: 0, declined: 0 },
      { format: "binary16", op: "add", rounding: "rtz", verdict: "tested" },
    ]);
  });

  test("an empty input never passes", () => {
    expect(floatcheck(["verify", "f32_add"], { input: "" }).status).toBe(3);
  });

  test("-errors ends an endless input", () => {
    expect(shell(`yes '${WRONG.trim()}' | floatcheck verify f16_add -errors 2`).status).toBe(1);
  });

  test.each([
    [["verify", "f32_ad"], /Did you mean add/],
    [["verify", "f32_add", "-rnear"], /Unknown option "-rnear"/],
    [["verify", "f32_add", "--backend", "wrod"], /Did you mean word/],
    [["verify", "missing.txt"], /missing.txt: there is no such file/],
    [["gen", "--format", "f32"], /give --format and --op/],
  ])("%j exits 2", (args, cause) => {
    const { status, stderr } = floatcheck(args, { input: RIGHT });
    expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
  });
});

describe("gen", () => {
  test("is repeatable, and another seed draws other cases", () => {
    const [one, again, other] = ["1", "1", "2"].map(
      (seed) => floatcheck(["gen", "f32_div", "-n", "50", "-seed", seed]).stdout,
    );
    expect(one).toMatch(/^(([\dA-F]{8} ){3}[\dA-F]{2}\n){50}$/);
    expect(again).toBe(one);
    expect(other).not.toBe(one);
  });

  test("enumerates a small domain, with no flags where the format has none", () => {
    const lines = floatcheck(["gen", "--format", "posit4", "--op", "mul"]).stdout.trim().split("\n");
    expect([new Set(lines).size, lines[0x46]]).toEqual([256, "4 6 6"]);
  });

  test("writes operands alone for a type, after a prefix", () => {
    expect(floatcheck(["gen", "-prefix", "-rmin", "-n", "3", "f16", "2"]).stdout).toMatch(
      /^-rmin\n(\w{4} \w{4}\n){3}$/,
    );
  });

  test("-forever ends when its reader does", () => {
    expect(shell("floatcheck gen f16_add -forever | head -n 2").stdout.split("\n")).toHaveLength(3);
  });

  test("its cases tell one tininess rule from the other", () => {
    const statuses = ["before", "after"].map(
      (rule) =>
        shell(`floatcheck gen bf16_mul -n 5000 -tininessbefore | floatcheck verify bf16_mul -tininess${rule}`)
          .status,
    );
    expect(statuses).toEqual([0, 1]);
  });
});

describe.skipIf(!hasProgram("testfloat_gen") || !hasProgram("testfloat_ver"))("with TestFloat", () => {
  test.each([
    "f64_div -rmin",
    "extF80_mul -precision32 -rodd -tininessbefore",
    "f128_to_ui64 -exact",
    "f32_le_quiet",
  ])("%s goes both ways", (call) => {
    expect(shell(`testfloat_gen ${call} | floatcheck verify ${call} -checkAll`).status).toBe(0);
    const { status, stdout } = shell(`floatcheck gen ${call} -n 5000 | testfloat_ver ${call} -checkAll`);
    expect([status, stdout]).toEqual([0, expect.stringContaining("In 5000 tests, no errors")]);
  });
});
