import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DOMParser } from "linkedom";
import { beforeAll, expect, test } from "vitest";
import { junitXml } from "#dist/cli/report/junit.js";
import { reportMarkdown } from "#dist/cli/report/markdown.js";
import { anatomyOf } from "#dist/refinements/explain/counterexample.js";
import { floatcheck, folderWith } from "../support/index.js";
import { HOSTILE, sampleResults } from "./results.js";

let results;
beforeAll(() => {
  results = sampleResults();
});

test("in Markdown, markup is escaped or inside a fence that it cannot close", () => {
  const markdown = reportMarkdown(results);
  const outsideFences = markdown.replace(/^(`{3,})\w*\n.*?\n\1$/gms, "");
  expect(outsideFences).not.toMatch(/<script|<img|[^\\]`ticks|[^\\]\*stars/);
  expect(outsideFences).toContain("\\| \\*stars\\*");
  expect(markdown).toContain(`\`\`\`\`sh\n${HOSTILE}\n\`\`\`\``);
});

test("JUnit counts refuted results as failures and open ones as errors", () => {
  const xml = junitXml(results);
  const root = new DOMParser().parseFromString(xml, "text/xml").documentElement;
  expect(["tests", "failures", "errors"].map((name) => root.getAttribute(name))).toEqual(["5", "2", "1"]);
  expect(root.querySelector("failure").textContent).toContain(HOSTILE.slice(0, -1));
  for (const forbidden of ["<script", "]]>", "\u0001"]) expect(xml).not.toContain(forbidden);
});

test("the number line puts each point where its value lies", () => {
  const example = { inputs: { a: "3C00", b: "1200" }, got: "3C00", expected: "3C01" };
  const { line } = anatomyOf({ format: "binary16", op: "add" }, example);
  const positions = Object.fromEntries(line.map(({ role, position }) => [role, position]));
  expect(positions).toEqual({ below: 0, above: 1, threshold: 0.5, exact: 0.75, got: 0, expected: 1 });
});

test("a user's theorem file gets the same report, and the check's status", () => {
  const cwd = folderWith({
    "mine.ts": `import { int, theorem } from "floatcheck";
      export const small = theorem({ name: "small", statement: "x is below 9.", forall: { x: int(0, 9) }, holds: ({ x }) => x < 9 });`,
  });
  const { status, stdout } = floatcheck(["report", "mine.ts"], { cwd });
  expect(status).toBe(1);
  expect(stdout).toMatch(/x is below 9\..*holds: .*x < 9.*floatcheck check mine\.ts/s);
});

test("bad input exits 2, and the results are never overwritten", () => {
  const stored = JSON.stringify({ schema: 1, results });
  const damaged = JSON.stringify({ schema: 1, results: [{ ...results.at(-1), diagnosis: { classes: 3 } }] });
  const cwd = folderWith({
    "results.json": stored,
    "cut.json": stored.slice(0, 99),
    "damaged.json": damaged,
  });
  for (const file of ["cut.json", "missing.json", "damaged.json"]) {
    expect(floatcheck(["report", file], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(file),
    });
  }
  expect(floatcheck(["report", "results.json", "--html", "./results.json"], { cwd }).status).toBe(2);
  expect(readFileSync(join(cwd, "results.json"), "utf8")).toBe(stored);
});
