import { expect, test } from "vitest";
import { decide } from "#dist/checker/decide.js";
import { int, sampled } from "#dist/checker/domain.js";
import { exitStatus } from "#dist/checker/result.js";
import { isSame } from "#dist/checker/run/sameness.js";
import { theorem } from "#dist/checker/theorem.js";

const claim = (name, fields) =>
  theorem({ name, statement: name, forall: { x: int(0, 9) }, holds: () => true, ...fields });

test.each([
  ["proved", {}, "proved"],
  ["tested", { engine: "random", samples: 10 }, "tested"],
  ["refuted", { holds: ({ x }) => x < 9 }, "undecided"],
  ["vacuous", { given: () => false }, "undecided"],
  ["refuted", { holds: () => false, expect: "refuted" }, "undecided"],
])("a proof on a %s lemma is capped, at any depth: %#", async (standing, fields, verdict) => {
  const lemma = claim("lemma", fields);
  const direct = await decide(claim("top", { uses: [lemma] }));
  expect(direct).toMatchObject({ verdict, lemmas: [{ claim: "lemma", verdict: standing }] });
  expect((await decide(claim("top", { uses: [claim("middle", { uses: [lemma] })] }))).verdict).toBe(verdict);
});

test("a lemma is decided once, whether it is shared or built again from the same values", async () => {
  const log = { calls: 0 };
  const counted = () => claim("lemma", { holds: () => ++log.calls > 0 });
  const shared = counted();
  const uses = [claim("left", { uses: [shared] }), claim("right", { uses: [shared, counted()] })];
  expect((await decide(claim("top", { uses }))).verdict).toBe("proved");
  expect(log.calls).toBe(10);
});

test("lemmas that differ only in a captured value are not taken for one", async () => {
  const below = (limit) => claim("lemma", { holds: ({ x }) => x < limit });
  const result = await decide(claim("top", { uses: [below(10), below(9)] }));
  expect(result.lemmas.map(({ verdict }) => verdict)).toEqual(["proved", "refuted"]);
});

test("values whose state cannot be seen are never the same", () => {
  const reader = (table) => () => table.get(1);
  expect(isSame(reader(new Map([[1, 1]])), reader(new Map([[1, 2]])))).toBe(false);
  expect(isSame(Math.max.bind(null, 1), Math.max.bind(null, 2))).toBe(false);
  expect(isSame([0], [-0])).toBe(false);
  const shared = [];
  expect(isSame([[], []], [shared, shared])).toBe(false);
});

test("a claim that rests on itself is not proved", async () => {
  const uses = [];
  const top = claim("top", { uses: [claim("lemma", { uses })] });
  uses.push(top);
  expect(await decide(top)).toMatchObject({
    verdict: "undecided",
    reason: expect.stringContaining("rests on itself"),
  });
});

test.each([
  [{ holds: ({ x }) => x < 9 }, 0],
  [{}, 1],
  [{ engine: "random", samples: 10 }, 3],
])("a sharp edge passes only when refuted: %#", async (fields, status) => {
  expect(exitStatus([await decide(claim("edge", { expect: "refuted", ...fields }))])).toBe(status);
});

test("a theorem that names no engine gets the strongest that is feasible", async () => {
  expect(await decide(claim("small"))).toMatchObject({ engine: "exhaustive", verdict: "proved" });
  const vectors = { v: sampled("vectors", (random) => [random.word()]) };
  expect(await decide(claim("sampled", { forall: vectors, samples: 10 }))).toMatchObject({
    engine: "random",
  });
  const beyondLifter = claim("log", {
    forall: { x: int(2, 2 ** 40) },
    samples: 10,
    holds: ({ x }) => Math.log(x) > 0,
  });
  const { engine, verdict, reason } = await decide(beyondLifter);
  expect([engine, verdict]).toEqual(["random", "tested"]);
  expect(reason).toContain("the solver gave no answer");
});
