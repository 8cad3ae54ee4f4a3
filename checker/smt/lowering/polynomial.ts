/** Coefficients by monomial. A monomial is its sorted factors' names, joined by spaces; the constant one is "". */
export type Polynomial = ReadonlyMap<string, bigint>;

export function constantPolynomial(value: bigint): Polynomial {
  return new Map(value === 0n ? [] : [["", value]]);
}

export function named(name: string): Polynomial {
  return new Map([[name, 1n]]);
}

function accumulate(into: Map<string, bigint>, monomial: string, coefficient: bigint): void {
  const total = (into.get(monomial) ?? 0n) + coefficient;
  if (total === 0n) into.delete(monomial);
  else into.set(monomial, total);
}

/** x + scale * y. */
export function sum(x: Polynomial, y: Polynomial, scale = 1n): Polynomial {
  const result = new Map(x);
  for (const [monomial, coefficient] of y) accumulate(result, monomial, scale * coefficient);
  return result;
}

export function product(x: Polynomial, y: Polynomial): Polynomial {
  const result = new Map<string, bigint>();
  for (const [first, p] of x) {
    for (const [second, q] of y)
      accumulate(result, `${first} ${second}`.split(" ").filter(Boolean).sort().join(" "), p * q);
  }
  return result;
}

export function isLinear(x: Polynomial): boolean {
  return [...x.keys()].every((monomial) => !monomial.includes(" "));
}

export function numeral(value: bigint): string {
  return value < 0n ? `(- ${-value})` : `${value}`;
}

export function written(x: Polynomial): string {
  const summands = [...x].map(([monomial, coefficient]) => {
    if (monomial === "") return numeral(coefficient);
    const factors = monomial.includes(" ") ? `(* ${monomial})` : monomial;
    return coefficient === 1n ? factors : `(* ${numeral(coefficient)} ${factors})`;
  });
  return summands.length > 1 ? `(+ ${summands.join(" ")})` : (summands[0] ?? "0");
}
