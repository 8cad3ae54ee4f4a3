import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { shellCommand } from "#dist/checker/shell.js";
import { resultsText } from "#dist/cli/render/text.js";
import { seconds, shard } from "#dist/cli/run-options.js";
import { checkJobs } from "#dist/refinements/catalog.js";
import { projectJobs } from "#dist/refinements/project.js";
import { floatcheck, folderWith, MAIN } from "../support/index.js";

const AWKWARD = `import { bits, int, oneOf, sampled, theorem } from "floatcheck";
console.log("printed while loading");
const lemma = theorem({ name: "lemma", statement: "", forall: { y: int(0, 9) }, holds: ({ y }) => y !== 4 });
export const quoted = theorem({
  name: "it's $HOME <b>", statement: "", engine: "random", samples: 200,
  forall: { x: bits(70), mode: oneOf(["up", "down, far"]) },
  holds: ({ x, mode }: { x: bigint; mode: string }) => x < 1000n || mode === "up",
});
export default [
  theorem({ name: "vectors", statement: "", samples: 200, forall: { v: sampled("pairs", (r) => [r.int(0, 20), r.word()]) }, holds: ({ v }) => v[0] !== 7 }),
  theorem({ name: "leaning", statement: "", forall: { y: int(0, 9) }, uses: [lemma], holds: () => true }),
];`;

test("check FILE decides its theorems, and each replay command runs its counterexample alone", () => {
  const cwd = folderWith({ "my theorems.ts": AWKWARD });
  const { status, results, stderr } = floatcheck(
    ["check", "my theorems.ts", "--seed", "9", "--json", "--junit", "out/j.xml", "--jobs", "1"],
    { cwd },
  );
  expect([status, stderr]).toEqual([1, "printed while loading\n"]);
  expect(readFileSync(join(cwd, "out/j.xml"), "utf8")).toContain('failures="3"');
  const refuted = results.filter(({ verdict }) => verdict === "refuted");
  expect(refuted.map(({ claim }) => claim)).toEqual(["vectors", "it's $HOME <b>", "lemma"]);
  for (const { claim, replay, counterexamples } of refuted) {
    const command = replay.replace("floatcheck", () => shellCommand([process.execPath, MAIN]));
    const again = spawnSync("sh", ["-c", `${command} --json`], { cwd, encoding: "utf8" });
    expect(JSON.parse(again.stdout).results).toMatchObject([
      { claim, verdict: "refuted", cases: 1, counterexamples: [counterexamples[0]] },
    ]);
  }
});

test("a selection that matches nothing does not pass", () => {
  const cwd = folderWith({
    "none.mjs": 'export default { kind: "suite", name: "none", obligations: () => [] };',
  });
  const { status, stderr } = floatcheck(["check", "none.mjs"], { cwd });
  expect([status, stderr]).toEqual([3, expect.stringContaining("No claim applies")]);
});

test.each([
  [shard, "0/2"],
  [shard, "3/2"],
  [shard, "1"],
  [seconds, "0"],
  [seconds, "soon"],
])("%o refuses %s", (parse, text) => {
  expect(() => parse(text)).toThrow("Give ");
});

describe("the catalog", () => {
  const labelled = async (request, label) => [
    ...new Set((await checkJobs(request)).map((job) => job[label])),
  ];

  test("takes aliases, and a name for the claims under it", async () => {
    const request = { targets: ["Sterbenz"], formats: ["FP16"], ops: ["subtract"], backends: ["Word"] };
    expect(await labelled(request, "format")).toEqual(["binary16"]);
    expect(await labelled({ targets: ["sterbenz"] }, "claim")).toEqual([
      "sterbenz",
      "sterbenz/flush-to-zero",
    ]);
    expect(await labelled({ targets: ["refines"] }, "claim")).toEqual(
      expect.arrayContaining(["refines/word", "refines/limb"]),
    );
  });

  test.each([
    [{ targets: ["sterbnez"] }, "Did you mean sterbenz?"],
    [{ targets: [], formats: ["binry16"] }, "Did you mean binary16?"],
    [{ targets: [], ops: ["sqr"] }, "Did you mean sqrt?"],
    [{ targets: [], backends: ["wrod"] }, "Did you mean word?"],
    [{ targets: ["absent.ts"] }, "Cannot find absent.ts"],
    [{ targets: ["package.json"] }, "package.json: it is JSON, not a module"],
  ])("refuses %o", async (request, message) => {
    await expect(checkJobs(request)).rejects.toThrow(message);
  });

  test("has nothing for a claim on a format that it is not about", async () => {
    expect(await checkJobs({ targets: ["sterbenz"], formats: ["posit8"] })).toEqual([]);
  });

  test("--engine keeps that engine's obligations, and forces it on a named claim that has none", async () => {
    const request = { targets: ["sterbenz"], formats: ["binary128"], backends: ["reference"] };
    expect(await labelled(request, "engine")).toEqual(["random"]);
    expect(await labelled({ ...request, engine: "exhaustive" }, "engine")).toEqual(["exhaustive"]);
    expect(await labelled({ targets: ["sterbenz"], engine: "smt" }, "backend")).not.toContain("reference");
  });

  test("the replay command of every kind of obligation selects it again", async () => {
    const kinds = new Map(
      (await checkJobs({ targets: [] })).map((job) => [[job.claim, job.engine].join(), job]),
    );
    const lost = [];
    for (const { claim, format, op, rounding, backend, part, engine, replay } of kinds.values()) {
      const [formats, ops, roundings, backends] = [format, op, rounding, backend].map(
        (label) => label && [label],
      );
      const again = await checkJobs({
        targets: [claim],
        formats,
        ops,
        roundings,
        backends,
        part,
        engine,
        isReplay: true,
      }).catch(() => []);
      if (!again.some((job) => String(job.replay) === String(replay))) lost.push(shellCommand(replay));
    }
    expect(lost).toEqual([]);
  });

  test("a file that exports no claim and registers nothing is refused", async () => {
    const file = join(folderWith({ "empty.mjs": "export const x = 1;" }), "empty.mjs");
    await expect(checkJobs({ targets: [file] })).rejects.toThrow("exports no theorem");
  });
});

test("a file that registers a backend gets the claims that apply to it, in every worker", () => {
  const dist = (path) => JSON.stringify(join(MAIN, "../..", path));
  const cwd = folderWith({
    "mine.mjs": `import { registerBackend } from ${dist("impl/backends.js")};
      import { reference } from ${dist("impl/reference.js")};
      registerBackend({
        ...reference,
        name: "mine",
        checkedOn: { quick: ["e2m1fn"], full: [] },
        supports: ({ name, format }) => name === "sub" && format.name === "e2m1fn",
        kernel: (operation, context) => reference.kernel({ ...operation, apply: ([a, b]) => operation.apply([b, a], context) }, context),
      });`,
  });
  const { status, results } = floatcheck(
    ["check", "mine.mjs", "--format", "e2m1fn", "--json", "--jobs", "2"],
    { cwd },
  );
  const refuted = results.filter(({ verdict }) => verdict === "refuted");
  expect([status, ...new Set(results.map(({ backend }) => backend))]).toEqual([1, "mine"]);
  expect(refuted.map(({ claim }) => claim)).toEqual(expect.arrayContaining(["refines/mine", "sterbenz"]));
  expect(refuted[0].replay).toContain("--load mine.mjs");
});

describe("floatcheck.config.json", () => {
  test("says what a bare check runs", () => {
    const cwd = folderWith({
      "floatcheck.config.json": JSON.stringify({
        theorems: ["claims.mjs"],
        audits: [{ module: "same.mjs", format: "e2m1fn", op: "sqrt" }],
        proofs: [{ file: "same.mjs", against: "same.mjs", engine: "random" }],
      }),
      "claims.mjs":
        'import { theorem } from "floatcheck"; export default theorem({ name: "true", statement: "", forall: {}, holds: () => true });',
      "same.mjs": "export default (x) => x;",
    });
    const { status, results } = floatcheck(["check", "--json", "--jobs", "1"], { cwd });
    expect([status, ...results.map(({ claim, verdict }) => `${claim} ${verdict}`)]).toEqual([
      1,
      "true proved",
      "audit refuted",
      "prove undecided",
    ]);
    expect(results[1].diagnosis.classes).not.toEqual([]);
  });

  test.each([
    ['{ "audit": [] }', 'Unrecognized key: "audit"'],
    ['{ "audits": [{ "format": "f16" }] }', "at audits[0].op"],
    ['{ "theorems": ["sterbenz", "absent.ts"] }', "theorems[1]: Cannot find absent.ts"],
    ['{\n"theorems": [1,]\n}', "this is not JSON"],
    ["{}", "lists nothing to check"],
  ])("%s is refused", async (text, message) => {
    const file = join(folderWith({ "config.json": text }), "config.json");
    await expect(projectJobs({ file, request: { targets: [] } })).rejects.toThrow(message);
  });
});

describe("the text of results", () => {
  const result = (fields) => ({
    claim: "sterbenz",
    engine: "exhaustive",
    verdict: "proved",
    cases: 1,
    failures: 0,
    seconds: 0,
    ...fields,
  });
  const counterexample = {
    inputs: { a: "3C00" },
    got: "3C00",
    expected: "3C01",
    values: { a: "1", expected: "1.0009765625" },
  };
  const many = ["reference", "table", "word", "two-word", "limb", "bigint", "native"].flatMap((backend) => [
    result({ backend }),
    result({ backend, engine: "random", verdict: "tested" }),
  ]);
  const all = [
    ...many,
    result({ backend: "word", engine: "smt", verdict: "refuted", counterexamples: [counterexample] }),
  ];

  test("is a table of claims by backend, with bits and values side by side", () => {
    const text = resultsText(all, 120);
    expect(text).toMatch(/^claim +reference +table +word +two-word/);
    expect(text).toMatch(/^sterbenz +✓E ○R +✓E ○R +✗S ✓E ○R /m);
    expect(text).toMatch(/expected +3C01 +1\.0009765625/);
  });

  test("fits a narrow terminal", () => {
    const text = resultsText(all, 28);
    expect(text.split("\n").filter((line) => line.length > 28)).toEqual([]);
    expect(text).toContain("word ✗S ✓E ○R");
  });

  test("has colour only where it is wanted, and none of the user's control characters", () => {
    const cwd = folderWith({
      "r.json": JSON.stringify({ schema: 1, results: [result({ claim: "\x1b[2Jmine" })] }),
    });
    const printed = (env) => floatcheck(["merge", "r.json"], { cwd, env }).stdout;
    expect(printed({ FORCE_COLOR: "1" })).toContain("\x1b[32m");
    expect(printed({ FORCE_COLOR: "1", NO_COLOR: "1" })).not.toContain("\x1b");
  });
});
