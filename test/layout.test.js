import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/index.js";

const MAY_IMPORT = {
  spec: [],
  impl: ["spec"],
  checker: [],
  refinements: ["spec", "impl", "checker"],
  theorems: ["spec", "impl", "checker", "refinements"],
  cli: ["spec", "impl", "checker", "refinements", "theorems"],
  api: ["spec", "impl", "checker", "refinements", "theorems", "cli"],
};

/** The imports of a file in `layer` that go the wrong way. The spec may not import even a package. */
function forbiddenImports(layer, file, source) {
  const specifiers = [
    ...source.matchAll(/(?:^import |^(?:import|export|}) [^"\n]*from |import\()"([^"]+)"/gm),
  ];
  return specifiers
    .map(([, specifier]) => specifier)
    .filter((specifier) => {
      if (!specifier.startsWith(".")) return layer === "spec";
      const target = relative(ROOT, join(dirname(file), specifier)).split(sep)[0];
      return target !== layer && !MAY_IMPORT[layer].includes(target);
    });
}

test.each(Object.keys(MAY_IMPORT))("%s imports only the layers below it", (layer) => {
  const files = readdirSync(join(ROOT, layer), { recursive: true }).filter((name) => name.endsWith(".ts"));
  expect(files).not.toEqual([]);
  const offences = files.flatMap((name) => {
    const file = join(ROOT, layer, name);
    return forbiddenImports(layer, file, readFileSync(file, "utf8")).map(
      (target) => `${name} imports ${target}`,
    );
  });
  expect(offences).toEqual([]);
});

test("an import against the direction is noticed", () => {
  const source =
    'import { a } from "../impl/a.ts";\nimport "zod";\nawait import("../cli/b.ts");\nimport "./c.ts";';
  expect(forbiddenImports("spec", join(ROOT, "spec/x.ts"), source)).toEqual([
    "../impl/a.ts",
    "zod",
    "../cli/b.ts",
  ]);
});
