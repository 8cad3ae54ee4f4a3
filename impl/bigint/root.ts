// The square root with remainder by halving (Zimmermann, "Karatsuba Square Root", 1999).

export interface RootAndRest {
  readonly root: bigint;
  readonly rest: bigint;
}

/** Up to this many bits of root, the floor of a double's square root is the integer root. */
const DOUBLE_ROOT_BITS = 26;

function smallRoot(radicand: bigint): RootAndRest {
  const value = Number(radicand);
  const root = Math.floor(Math.sqrt(value));
  return { root: BigInt(root), rest: BigInt(value - root * root) };
}

/** floor(sqrt(n)) and n - root^2, for radicands n whose root has exactly `bits` bits. */
export function rootExtractor(bits: number): (radicand: bigint) => RootAndRest {
  if (bits <= DOUBLE_ROOT_BITS) return smallRoot;
  const lowBits = bits >> 1;
  const extractUpper = rootExtractor(bits - lowBits);
  const shift = BigInt(lowBits);
  const twoShifts = 2n * shift;
  const mask = (1n << shift) - 1n;
  return (radicand) => {
    const upper = extractUpper(radicand >> twoShifts);
    const dividend = (upper.rest << shift) | ((radicand >> shift) & mask);
    const divisor = upper.root << 1n;
    const digit = dividend / divisor;
    const root = (upper.root << shift) + digit;
    const rest = (((dividend - digit * divisor) << shift) | (radicand & mask)) - digit * digit;
    // The upper root is at least as long as the digit, which is therefore at most one too high.
    return rest < 0n ? { root: root - 1n, rest: rest + (root << 1n) - 1n } : { root, rest };
  };
}
