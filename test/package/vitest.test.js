import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "../support/index.js";

const SUITE = `
import { big, int, theorem } from "floatcheck";
import { testAudit, testTheorem } from "floatcheck/vitest";

const claim = (name, holds, x = int(0, 99)) => theorem({ name, statement: name, forall: { x }, holds });
testTheorem(claim("true", ({ x }) => x < 100));
testTheorem(claim("false", ({ x }) => x !== 42));
testTheorem(claim("sampled", ({ x }) => x >= 0n, big(0n, 2n ** 99n)), { engine: "random", requireProof: true });
testAudit(function chop(word) { return word >>> 16; }, { format: "f32", op: "to-bf16", samples: 3000 });
`;

test("in a user's suite, a failure's message has the counterexample", () => {
  const cwd = folderWith({
    "package.json": '{ "type": "module" }',
    "vitest.config.js": "export default { test: { server: { deps: { external: [/\\/dist\\//] } } } };",
    "mine.test.js": SUITE,
  });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/floatcheck"));
  symlinkSync(join(ROOT, "node_modules/vitest"), join(cwd, "node_modules/vitest"));
  const { stdout } = spawnSync(
    process.execPath,
    ["node_modules/vitest/vitest.mjs", "run", "--reporter=json"],
    { cwd, encoding: "utf8" },
  );
  const outcomes = JSON.parse(stdout).testResults[0].assertionResults.map(
    ({ failureMessages }) => failureMessages[0],
  );
  expect(outcomes).toEqual([
    undefined,
    expect.stringMatching(/false: refuted.*\nx +42/),
    expect.stringContaining("A proof was required"),
    expect.stringMatching(/got +[\dA-F]{4}.*expected.*It truncates/s),
  ]);
});
