import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { contextOf } from "#dist/spec/core/context.js";
import { hex } from "#dist/spec/core/format.js";
import { formatNamed } from "#dist/spec/formats.js";
import { operationNamed, operationNames } from "#dist/spec/operations.js";

/** The result and flags as a vector line has them. */
function run(format, op, operands, changes) {
  const operation = operationNamed(formatNamed(format), op);
  const words = operands.split(" ").map((word) => BigInt(`0x${word}`));
  const { word, flags } = operation.apply(words, contextOf(changes));
  return `${hex(word, operation.result)} ${hex(BigInt(flags), { width: 8 })}`;
}

const ONE_80 = "3FFF8000000000000000";

describe("integers", () => {
  test.each([
    ["f16", "to-i32", "4100", {}, "00000002 00"],
    ["f16", "to-i32", "4100", { exact: true, rounding: "rna" }, "00000003 01"],
    ["f16", "to-i32", "C100", { rounding: "rdn" }, "FFFFFFFD 00"],
    ["f16", "to-ui32", "B4CD", {}, "00000000 00"],
    ["f16", "to-ui32", "B4CD", { rounding: "rdn", exact: true }, "FFFFFFFF 10"],
    ["f16", "to-i8", "D800", {}, "80 00"],
    ["f16", "to-i8", "57F8", {}, "80 10"],
    ["f16", "to-i8", "57F8", { saturate: "finite" }, "7F 10"],
    ["i32", "to-f32", "7FFFFFFF", {}, "4F000000 01"],
    ["i32", "to-f32", "00000000", { rounding: "rdn" }, "00000000 00"],
    ["uint64", "to-f16", "FFFFFFFFFFFFFFFF", {}, "7C00 05"],
  ])("%s %s %s %o", (format, op, operands, context, expected) => {
    expect(run(format, op, operands, context)).toBe(expected);
  });

  test.each([
    ["x86", "80 80 80", "FF FF FF"],
    ["arm", "00 7F 80", "00 FF 00"],
    ["riscv", "7F 7F 80", "FF FF 00"],
  ])("NaN, too high and too low on %s", (convention, signed, unsigned) => {
    const invalid = (op) =>
      ["7E00", "7C00", "FBFF"].map((word) => run("f16", op, word, { convention }).replace(" 10", ""));
    expect([invalid("to-i8").join(" "), invalid("to-ui8").join(" ")]).toEqual([signed, unsigned]);
  });

  test("a width of zero is refused", () => {
    expect(() => formatNamed("i0")).toThrow(/widths run from 1/);
  });
});

describe("further operations", () => {
  test.each([
    ["eq", "0000 8000", "1 00"],
    ["eq", "7E00 7E00", "0 00"],
    ["eq", "7D00 3C00", "0 10"],
    ["ne", "7E00 7E00", "1 00"],
    ["eq_signaling", "7E00 3C00", "0 10"],
    ["lt", "7E00 3C00", "0 10"],
    ["lt_quiet", "7E00 3C00", "0 00"],
    ["gt", "7C00 7BFF", "1 00"],
    ["ge", "BC00 3C00", "0 00"],
    ["unordered", "3C00 7E00", "1 00"],
    ["totalOrder", "0000 8000", "0 00"],
    ["totalOrder", "FE00 FC00", "1 00"],
    ["rem", "4500 4000", "3C00 00"],
    ["rem", "4700 4000", "BC00 00"],
    ["rem", "C400 4000", "8000 00"],
    ["rem", "3C00 7C00", "3C00 00"],
    ["rem", "3C00 0000", "FE00 10"],
    ["roundToInt", "B800", "8000 00"],
    ["roundToInt", "3E00", "4000 00"],
    ["minimum", "0000 8000", "8000 00"],
    ["maximum", "8000 0000", "0000 00"],
    ["minimum", "3C00 7E00", "7E00 00"],
    ["minimumNumber", "7D00 3C00", "3C00 10"],
    ["minNum", "7E00 3C00", "3C00 00"],
    ["minNum", "7D00 3C00", "7F00 10"],
    ["maximumMagnitude", "C000 3C00", "C000 00"],
    ["maxNumMag", "C000 4000", "4000 00"],
    ["minimumMagnitudeNumber", "7E00 7D00", "7E00 10"],
    ["scaleB", "3C00 00000003", "4800 00"],
    ["scaleB", "3E00 FFFFFFE8", "0002 03"],
    ["scaleB", "0001 7FFFFFFF", "7C00 05"],
    ["scaleB", "FBFF 80000000", "8000 03"],
    ["nextUp", "7BFF", "7C00 00"],
    ["nextUp", "FC00", "FBFF 00"],
    ["nextUp", "7C00", "7C00 00"],
    ["nextUp", "8001", "8000 00"],
    ["nextUp", "8000", "0001 00"],
    ["nextDown", "0000", "8001 00"],
    ["nextDown", "7D00", "7F00 10"],
    ["negate", "7D00", "FD00 00"],
    ["copySign", "3C00 FE00", "BC00 00"],
    ["isSubnormal", "83FF", "1 00"],
    ["isNormal", "83FF", "0 00"],
    ["isSignaling", "7D00", "1 00"],
  ])("binary16 %s %s", (op, operands, expected) => {
    expect(run("binary16", op, operands)).toBe(expected);
  });

  test("nextUp steps through the codes in order", () => {
    const { apply } = operationNamed(formatNamed("e5m2"), "nextUp");
    for (let code = 1n; code < 0x7cn; code++) {
      expect([code, code | 0x80n].map((word) => apply([word], contextOf()).word)).toEqual([
        code + 1n,
        (code - 1n) | 0x80n,
      ]);
    }
  });

  test("the zero and the NaN of an FNUZ format have no sign", () => {
    expect(["00", "80", "01"].map((word) => run("e4m3fnuz", "negate", word))).toEqual([
      "00 00",
      "80 00",
      "81 00",
    ]);
  });

  test("rem follows from the host's exact truncating remainder", () => {
    const bits = (x) =>
      Buffer.from(new Float64Array([x]).buffer)
        .reverse()
        .toString("hex")
        .toUpperCase();
    const positive = fc.double({ min: 1e-300, max: 1e300, noNaN: true });
    const property = fc.property(positive, positive, (x, y) => {
      const rest = x % y;
      const roundsUp = 2 * rest > y || (2 * rest === y && x % (2 * y) >= y);
      expect(run("f64", "rem", `${bits(x)} ${bits(y)}`)).toBe(`${bits(roundsUp ? rest - y : rest)} 00`);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test("rem spans a gap of 2^19 between exponents", () => {
    // 2^262143 is an odd power of two times the least subnormal, so it is 2, or -1, modulo three of those.
    const word = (value) => hex(value, { width: 256 });
    expect(run("binary256", "rem", `${word(0x7fffen << 236n)} 3`)).toBe(`${word((1n << 255n) + 1n)} 00`);
  });

  test("posits keep their own order, in which NaR equals itself", () => {
    expect(run("posit8", "eq", "80 80")).toBe("1 00");
    expect(operationNames(formatNamed("posit8"))).not.toContain("unordered");
  });
});

describe("extF80", () => {
  const THREE = "4000C000000000000000";

  test.each([
    ["extF80", "div", `${ONE_80} ${THREE}`, "3FFDAAAAAAAAAAAAAAAB 01"],
    ["extf80-pc53", "div", `${ONE_80} ${THREE}`, "3FFDAAAAAAAAAAAAA800 01"],
    ["extf80-pc24", "div", `${ONE_80} ${THREE}`, "3FFDAAAAAB0000000000 01"],
    ["extf80-pc24", "roundToInt", "403EFFFFFFFFFFFFFFFF", "403EFFFFFFFFFFFFFFFF 00"],
    ["extf80", "nextUp", "00007FFFFFFFFFFFFFFF", "00018000000000000000 00"],
    ["extf80", "mul", `00008000000000000000 ${ONE_80}`, "00018000000000000000 00"],
    ["extf80", "add", `3FFF4000000000000000 ${ONE_80}`, "FFFFC000000000000000 10"],
    ["extf80", "add", "7FFFC000000000000001 7FFFC000000000000002", "7FFFC000000000000002 00"],
    ["binary64", "to-extf80", "7FF0000000000000", "7FFF8000000000000000 00"],
  ])("%s %s %s", (format, op, operands, expected) => {
    expect(run(format, op, operands)).toBe(expected);
  });
});
