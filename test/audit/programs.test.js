import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasProgram, ROOT } from "../support/index.js";
import { auditCommand, auditRequest, classNames } from "./support.js";

const auditProgram = (cmd, options) => auditRequest({ cmd, format: "f16", op: "abs", ...options });

describe.skipIf(!hasProgram("cc"))("C programs", () => {
  let folder;
  const program = (name) => join(folder, name);
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "floatcheck-"));
    const compile = (name, source, ...flags) =>
      execFileSync("cc", [...flags, join(ROOT, source), "-o", program(name), "-lm"]);
    compile("twice", "docs/examples/audit/fma.c");
    compile("fused", "docs/examples/audit/fma.c", "-DFUSED");
    compile("abs", "test/audit/abs.c");
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  test("fma through a double is refuted, and fmaf passes", () => {
    const run = (name) =>
      auditCommand(["--cmd", program(name), "--format", "f32", "--op", "fma", "--samples", "8000"]);
    const twice = run("twice");
    expect([twice.status, twice.result.diagnosis.explanation.says]).toEqual([
      1,
      "rounds twice through binary64",
    ]);
    expect(run("fused")).toMatchObject({ status: 0, result: { verdict: "tested", cases: 8000 } });
  });

  test.each([
    ["the result alone", "%2$04X"],
    ["the result and flags", "%2$04X 00"],
    ["the operand and the result", "%1$04X %2$04X"],
    ["TestFloat lines", "%1$04X %2$04X 00"],
    ["unpadded lower case with 0x, commas and CRLF", "0x%1$x, 0x%2$x, 0\r"],
  ])("lines may hold %s", async (_, layout) => {
    const result = await auditProgram(`${program("abs")} '${layout}%3$.0d'`, {
      engine: "random",
      samples: 3000,
    });
    expect(result).toMatchObject({ verdict: "tested", cases: 3000 });
  });

  test("a program that answers only when its input ends does not deadlock", async () => {
    const result = await auditProgram(`${program("abs")} '%1$04X %2$04X' | tac | tac`, {
      hangAfter: 20,
      samples: 100,
    });
    expect(result).toMatchObject({ verdict: "proved", cases: 65_536 });
  });

  test.each([
    ["crash", "exits", /SIGABRT|status 134/],
    ["quit", "exits", /status 0 without an answer/],
    ["spin", "hangs", /no answer within 1 s/],
    ["chat", "prints noise", /hello/],
    ["flood", "prints noise", /besides one line/],
    ["wide", "returns a word too wide", /0x1BE00/],
    ["flag", "right word, but raises inexact", /^$/],
    ["echo", "prints noise", /other operands/],
  ])("a buffering program that is told to %s is traced to the input", async (fault, name, note) => {
    const result = await auditProgram(`${program("abs")} '%1$04X %2$04X %3$02X' ${fault}`, {
      hangAfter: fault === "spin" ? 1 : 20,
      engine: "random",
      samples: 3000,
    });
    expect([result.verdict, classNames(result)]).toEqual(["refuted", [name]]);
    expect(result.counterexamples[0].inputs).toEqual({ a: "BE00" });
    expect(result.counterexamples[0].note ?? "").toMatch(note);
  });
});

test("a program that says nothing never passes", async () => {
  expect(classNames(await auditProgram("true"))).toEqual(["exits"]);
});

test("a command that cannot start is a wrong call", async () => {
  await expect(auditProgram("./no-such-program")).rejects.toThrow(/Cannot run .\/no-such-program/);
});
