import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { failingLines, verifyText } from "./support.js";

const SAMPLES = {
  "binary16.add.rne.txt": "a,b,result,flags\n3C00 3C00 4000 00\n0x1 0x1 0x2 0x0 # note\n7BFF 7BFF 7C00 05\n",
  "a.fptest":
    "Tests\nb32+ =0 x +1.000000P0 -0.000001P-126 -> +1.000000P0 x\nd64/ < +1e0 -3e5 -> Q i\nb32b64cff 0 S -> Q i\n",
  "a.decTest":
    "precision: 9\nrounding: up\nmaxexponent: 999\nminexponent: -999\nt1 fma 1E+5 '3' 64#0.1 -> 3 Inexact\n" +
    "t2 apply #22500001 -> #22500001\nt3 remainder 1E+99 7E-9 -> NaN\nt4 quantize 1 1E-3 -> 1.000\n",
  "rows.tsv":
    "format\top\trounding\toperands\tright\ne5m2\tto-posit8\trne\t3C\t40\ne8m7-ieee\tdiv\trtz\t3F80 0000\tInf\n",
  "Binary4p2sf.csv": "codepoint,value\n0x07,0x1.8p+1\n0x08,NaN\n0x01,1e-3\n",
};

const PIECES = [
  ..."\n\r\t ,;\"'#-+.:0179AFxeP\uFEFF\0",
  "->",
  "--",
  "0x",
  "999999999",
  "E-999999999",
  "__proto__",
  "constructor",
];

const edit = fc.record({
  at: fc.nat(),
  removed: fc.nat(6),
  put: fc.oneof(fc.constantFrom("", ...PIECES), fc.string()),
});

function edited(text, { at, removed, put }) {
  const place = at % (text.length + 1);
  return text.slice(0, place) + put + text.slice(place + removed);
}

/** Reading either gives a result or fails with a message that names the file. */
async function expectNoCrash(name, content) {
  const outcome = await verifyText(name, content).catch((error) => error);
  if (outcome instanceof Error)
    expect(outcome).toMatchObject({ name: "InputError", message: expect.stringContaining(name) });
  else expect(outcome.verdict === "vacuous").toBe(outcome.cases === 0);
}

test.each(Object.keys(SAMPLES))("damage to %s never crashes its reader", async (name) => {
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) =>
    expectNoCrash(name, edits.reduce(edited, SAMPLES[name])),
  );
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("arbitrary bytes, alone or inside gzip, never crash a reader", async () => {
  const starts = fc.constantFrom("", "fffe", "feff", "1f8b08");
  const names = fc.constantFrom(...Object.keys(SAMPLES));
  const property = fc.asyncProperty(
    names,
    starts,
    fc.uint8Array(),
    fc.boolean(),
    (name, start, rest, zip) => {
      const bytes = Buffer.concat([Buffer.from(start, "hex"), rest]);
      return expectNoCrash(name, zip ? gzipSync(bytes) : bytes);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each(Object.keys(SAMPLES))("the longest lines allowed are read or refused in %s", async (name) => {
  for (const piece of ["0", "1 ", ",", '"', "''", " ", "a", "1.", "-"]) {
    const line = `x${piece.repeat(10 ** 6 / piece.length)}!`;
    await expectNoCrash(name, `${SAMPLES[name]}${line}\n`);
    await expectNoCrash(name, `${line.slice(1)}\n${SAMPLES[name]}`);
  }
});

test("the fast path reads a line exactly as the tolerant reader does", async () => {
  const LINE = "1C00, 0x0400 1C00\r\n";
  const outcomeOf = (text) =>
    verifyText("posit14.add.rne.txt", text).then(failingLines, ({ message }) => message);
  const change = fc.record({
    at: fc.nat(LINE.length - 2),
    removed: fc.constant(1),
    put: fc.string({ unit: "binary-ascii", minLength: 1, maxLength: 1 }),
  });
  const property = fc.asyncProperty(change, async (one) => {
    // A leading space sends a line to the tolerant reader and changes nothing else.
    const line = edited(LINE, one);
    expect(await outcomeOf(LINE + line)).toEqual(await outcomeOf(`${LINE} ${line}`));
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});
