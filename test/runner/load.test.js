import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { int } from "#dist/checker/domain.js";
import { loadFunction } from "#dist/checker/load/module.js";
import { boundOf, locationOf, scopesOf } from "#dist/checker/reflect.js";
import { folderWith } from "../support/index.js";

const TYPED = `import { int } from "floatcheck";
import { STEP } from "./step.js";
interface Unused { erased: true }

export function next(x: number): unknown {
  return x < 0 ? int : Math.abs(x) + STEP;
}`;

describe("a user's module", () => {
  test("may be TypeScript that imports floatcheck, and keeps its places", async () => {
    const folder = folderWith({ "next.ts": TYPED, "step.ts": "export const STEP: number = 3;" });
    const { fn } = await loadFunction("next.ts", "next", folder);
    expect([fn(1), fn(-1)]).toEqual([4, int]);
    expect(scopesOf(fn)[0].variables).toMatchObject({ STEP: 3, int });
    const place = locationOf(fn).at(fn.toString().indexOf("Math.abs"));
    expect(place).toEqual({ file: expect.stringMatching(/next\.ts$/), line: 6, column: 24 });
  });

  test.each([
    ["a.cjs", "util.one", 'require("floatcheck"); module.exports = Object({ util: { one: () => 1 } });'],
    ["a.js", "default", "module.exports = () => 1;"],
    ["a.ts", "default", "const one: number = 1; module.exports = () => one;"],
    ["a.mts", "Box.one", "export class Box { static one(): number { return 1; } }"],
    ["a.mjs", "one", "export default { one: () => 1 };"],
  ])("%s exports %s", async (file, name, text) => {
    expect((await loadFunction(file, name, folderWith({ [file]: text }))).fn()).toBe(1);
  });

  test("may be a package, which is resolved from the user's folder", async () => {
    const folder = folderWith({
      "node_modules/half/package.json": '{ "exports": { "import": "./half.mjs" } }',
      "node_modules/half/half.mjs": "export const half = (x) => x / 2;",
    });
    expect((await loadFunction("half", "half", folder)).fn(3)).toBe(1.5);
    await expect(loadFunction("half", "half", join(folder, ".."))).rejects.toThrow(
      "neither a file nor a package",
    );
  });

  test.each([
    ["a.ts", "f", "\nexport const = 1;", /a\.ts:2:14: Expected identifier/],
    ["a.mjs", "f", "\nexport const = 1;", /Unexpected token.*a\.mjs:2/],
    ["a.mjs", "f", '\nthrow new Error("no");', /: no \(at .*a\.mjs:2/],
    ["a.mjs", "toHlaf", "export const toHalf = () => 0, other = 1;", /Did you mean toHalf\?/],
    ["a.mjs", "util", "export const util = { f() {} };", /not a function. Did you mean util\.f\?/],
  ])("gives a clear error: %#", async (file, name, text, message) => {
    const error = await loadFunction(file, name, folderWith({ [file]: text })).catch((thrown) => thrown);
    expect(error).toMatchObject({ name: "UsageError", message: expect.stringMatching(message) });
  });
});

test("scopes come innermost first, and native and bound functions have no place", () => {
  const inner = ((outer) =>
    (
      (nearer) => () =>
        outer + nearer
    )(2))(1);
  expect(
    scopesOf(inner)
      .slice(0, 2)
      .map(({ variables }) => ({ ...variables })),
  ).toEqual([{ nearer: 2 }, { outer: 1 }]);
  expect(boundOf(inner.bind(5n, -0, "x"))).toEqual({ target: inner, self: 5n, args: [-0, "x"] });
  expect([boundOf(inner), locationOf(Math.abs), locationOf(inner.bind(null))]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});
