/** The layouts of the paper's evaluation: 4 to 8 bits, the interchange formats, then 19 exponent bits. */
const BINARY = [
  ...["e2m1-ieee", "e2m2-ieee", "e3m2-ieee", "e3m3-ieee", "e4m3-ieee"],
  ...["binary16", "binary32", "binary64", "binary128", "binary256"],
  ...[512, 1024, 2048, 4096].map((width) => `e19m${width - 20}-ieee`),
];

const POSITS = [2, 3, 4, 5, 6, 7, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096].map(
  (width) => `posit${width}`,
);

const OTHER_FAMILIES = ["binary8p4se", "decimal64-bid", "extf80"];

/** What a benchmark covers when it is given no format. */
export const BENCH_FORMATS: readonly string[] = [...BINARY, ...POSITS, ...OTHER_FAMILIES];
