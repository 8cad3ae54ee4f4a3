// Nested loops over a theorem's variables. They are generated, so that each theorem gets code of its own in
// which V8 can inline `given` and `holds` and never allocate the point.
import type { AnyDomain } from "../domain.ts";
import { isTrue, sizeOf, variablesOf } from "../points.ts";
import type { Theorem } from "../theorem.ts";
import type { Range, Score } from "./ranges.ts";

export type Scan = (range: Range, score: Score) => void;

let generated = 0;

function memberSource(domain: AnyDomain, k: number): string {
  if (domain.kind === "int") return `${domain.lo} + i${k}`;
  if (domain.kind === "big") return domain.lo === 0n ? `BigInt(i${k})` : `${domain.lo}n + BigInt(i${k})`;
  return `domains[${k}].values[i${k}]`;
}

function bodySource({ given, reaches }: Theorem, point: string): string {
  return `
    let answer = true;
    let isCase = true;
    try {
      const point = ${point};
      ${given ? "isCase = theorem.given(point);" : ""}
      if (isCase) answer = theorem.holds(point);
    } catch {
      answer = false;
    }
    if (isCase) {
      cases++;
      ${reaches ? `score.visit(theorem, ${point});` : ""}
      if (answer !== true && !isTrue(theorem, answer)) score.fail(${point});
    }
    if (--left === 0) return cases;`;
}

/** The position of each variable at point number `index`. The last changes fastest. */
function digitsOf(index: number, sizes: readonly number[]): number[] {
  const digits: number[] = [];
  let rest = index;
  for (const size of sizes.toReversed()) {
    digits.unshift(rest % size);
    rest = (rest - digits[0]) / size;
  }
  return digits;
}

/** Requires a domain of at most 2^53 points. */
export function compileScan(theorem: Theorem): Scan {
  const variables = variablesOf(theorem);
  const domains = variables.map(([, domain]) => domain);
  const sizes = domains.map((domain) => Number(sizeOf(domain)));
  const point = `{ ${variables.map(([name], k) => `${JSON.stringify(name)}: v${k}`).join(", ")} }`;
  const loops = domains.reduceRight(
    (inner, domain, k) =>
      `for (; i${k} < ${sizes[k]}; i${k}++) { const v${k} = ${memberSource(domain, k)}; ${inner} } i${k} = 0;`,
    bodySource(theorem, point),
  );
  // V8 shares what it learns between functions of the same text, so no two are given the same.
  const source = `/* ${generated++} */ return (left, score, [${sizes.map((_, k) => `i${k}`)}]) => {
    let cases = 0; ${loops}
  };`;
  const loop: (count: number, score: Score, from: number[]) => number = new Function(
    "theorem",
    "domains",
    "isTrue",
    source,
  )(theorem, domains, isTrue);
  return ({ start, count }, score) => {
    score.cases += loop(count, score, digitsOf(start, sizes));
  };
}
