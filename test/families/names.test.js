import fc from "fast-check";
import { expect, test } from "vitest";
import { FAMILIES } from "#dist/spec/families.js";
import { formatNamed } from "#dist/spec/formats.js";
import { operationNamed } from "#dist/spec/operations.js";

test.each([
  ["Binary8p4se", "binary8p4se"],
  ["p3109_k8p3sf", "binary8p3sf"],
  ["decimal64", "decimal64-bid"],
  ["d128", "decimal128-bid"],
  ["dpd32", "decimal32-dpd"],
  ["decimal-p16w8b398-dpd", "decimal64-dpd"],
  ["float8_e8m0fnu", "e8m0"],
  ["MXFP8_E4M3", "mxfp8-e4m3"],
  ["block16-of-fp4-by-e4m3fn", "nvfp4"],
])("%s is %s", (alias, name) => {
  expect(formatNamed(alias)).toBe(formatNamed(name));
  expect(formatNamed(alias).name).toBe(name);
});

test.each([
  ["binary8p4", /two more letters/],
  ["binary8p8se", /precision runs from 1 to 7/],
  ["decimal48", /multiples of 32/],
  ["decimal-p5w2", /1, 4, 7, 10/],
  ["log8b1", /above 1/],
  ["codebook:1:2:3", /lists 3 values/],
  ["codebook:nan:inf", /no finite value/],
  ["codebook:1:1e999999999", /beyond 4096/],
  ["block0-of-fp4-by-e8m0", /1 to 1024 lanes/],
  ["block4-of-fp5-by-e8m0", /"fp5"/],
  ["mxfp8", /Did you mean mxfp/],
])("%s is refused", (name, message) => {
  expect(() => formatNamed(name)).toThrow(message);
});

const examples = FAMILIES.flatMap((family) => family.examples);
const number = fc
  .oneof({ arbitrary: fc.nat(40), weight: 8 }, fc.constantFrom(128, 65_537, 999_999_999, 1e21))
  .map(String);
const seeds = [
  ...examples,
  "e4m3-fn-b7",
  "decimal-p4w2bm3-dpd",
  "block4-of-i4-by-e5m2",
  "fixed8d2-wrap",
  "quire8",
];

/** A known name with other numbers in it, and perhaps with a piece replaced. */
const nearName = fc
  .tuple(
    fc.constantFrom(...seeds),
    fc.infiniteStream(number),
    fc.option(fc.tuple(fc.nat(20), fc.string({ maxLength: 2 })), { freq: 2 }),
  )
  .map(([seed, numbers, edit]) => {
    const name = seed.replace(/\d+/g, (digits) =>
      Number(numbers.next().value) % 3 ? numbers.next().value : digits,
    );
    return edit ? name.slice(0, edit[0]) + edit[1] + name.slice(edit[0] + 1) : name;
  });

function orRefusal(read) {
  try {
    return read();
  } catch (error) {
    expect(error.name, error.stack).toBe("InputError");
    return undefined;
  }
}

test("any text is refused as input, or names a format that its canonical name rebuilds", () => {
  let accepted = 0;
  const property = fc.property(
    fc.oneof({ arbitrary: nearName, weight: 5 }, fc.string({ unit: "binary" })),
    (name) => {
      const format = orRefusal(() => formatNamed(name));
      if (format === undefined) return;
      accepted++;
      const rebuilt = FAMILIES.map((family) => family.parse(format.name)).filter(Boolean);
      expect(rebuilt.map(({ name, width }) => ({ name, width }))).toEqual([
        { name: format.name, width: format.width },
      ]);
      expect(format.fields(0n).reduce((sum, { width }) => sum + width, 0)).toBe(format.width);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
  expect(accepted).toBeGreaterThan(500);
});

test("any operation name is refused as input, or is rebuilt from its canonical name", () => {
  const piece = fc.constantFrom(
    "random4",
    "random",
    "add",
    "FMA",
    "sqrt",
    "with",
    "to",
    "",
    "constructor",
    ...examples,
  );
  const format = formatNamed("binary8p4se");
  const property = fc.property(fc.array(piece, { maxLength: 6 }), (pieces) => {
    const operation = orRefusal(() => operationNamed(format, pieces.join("-")));
    if (operation) expect(operationNamed(format, operation.name).operands).toEqual(operation.operands);
  });
  fc.assert(property, {
    seed: 1,
    numRuns: 2000,
    examples: [[["random4", "FMA", "with", "e5m2", "to", "binary8p3se"]]],
  });
});
