// Seeded programs in the lifter's subset. Each takes two numbers and a bigint, and returns a number or a bigint.
import { seededRandom } from "#dist/checker/random.js";

const WORDS = [
  0, 1, 2, 3, 5, 8, 15, 16, 23, 31, 32, 33, 255, 256, -1, -2, -7, 0x7fff, 0xff00, 0x7fffffff, 0x80000000,
];
const REALS = [
  "-0",
  "0.5",
  "1.5",
  "0.1",
  "2 ** 52",
  "2 ** 53",
  "1e300",
  "5e-324",
  "NaN",
  "Infinity",
  "65504",
];
const BIGS = ["0n", "1n", "2n", "7n", "255n", "-1n", "-256n", "4294967296n", "18446744073709551615n"];

/** What the programs may use besides their arguments. */
export const PRELUDE = `
  const TABLE = Uint16Array.from({ length: 12 }, (_, i) => (i * i * 2654435761) >>> 16);
  const POWERS = [1, 2, 4, 8, 16, 32, 64, 128];
  const HALVES = [0.5, -0, 1e-310, NaN, 3, -Infinity];
  const buffer = new ArrayBuffer(8);
  const [bytes, shorts, words] = [new Int8Array(buffer), new Uint16Array(buffer), new Int32Array(buffer)];
  const [singles, doubles, view] = [new Float32Array(buffer), new Float64Array(buffer), new DataView(buffer)];
  const tagged = (x) => (x & 1 ? { kind: "odd", half: x >> 1 } : { kind: "even", pair: [x, -x] });
  class Helper { static twice(x, y = 3) { return x > y ? x - y : x + x; } }
`;

class Writer {
  constructor(seed) {
    this.random = seededRandom(seed);
    this.usesReals = this.random.int(0, 3) === 0;
  }

  either(depth, leaves, forms) {
    const { random } = this;
    return `(${depth <= 0 || random.int(0, 5) === 0 ? random.pick(leaves) : random.pick(forms)()})`;
  }

  number(depth) {
    const { random } = this;
    const [n, b, t] = [
      () => this.number(depth - 1),
      () => this.bigint(depth - 1),
      () => this.test(depth - 1),
    ];
    const bitwise = () => `${n()} ${random.pick(["&", "|", "^", "<<", ">>", ">>>"])} ${n()}`;
    const forms = [
      bitwise,
      bitwise,
      () => `${n()} ${random.pick(["+", "-"])} ${n()}`,
      () => `${n()} ${random.pick(["*", "%", "&", ">>>"])} (${random.pick(WORDS)})`,
      () => `(${n()} & 255) ${random.pick(["*", "%"])} (${n()} >> 24)`,
      () => `${random.pick(["-", "~", "+!"])}${n()}`,
      () => `${t()} ? ${n()} : ${n()}`,
      () => `${n()} ${random.pick(["||", "&&"])} ${n()}`,
      () => `Math.${random.pick(["imul", "min", "max"])}(${n()}, ${n()})`,
      () => `Math.${random.pick(["clz32", "abs", "sign"])}(${n()})`,
      () => `Math.${random.pick(["floor", "ceil", "trunc", "round"])}(${n()} / 2 ** (${n()} & 7))`,
      () => `Math.${random.pick(["floor", "ceil", "trunc"])}((${n()} | 0) / ((${n()} & 63) + 1))`,
      () => `${random.pick(["TABLE", "POWERS"])}[${n()} & 15] ?? 9`,
      () => `(words[0] = ${n()}, words[1] = ${n()}, ${random.pick(["bytes", "shorts"])}[${n()} & 3])`,
      () =>
        `(view.setUint32(1, ${n()}, ${random.bool()}), view.getInt16(${random.int(1, 3)}, ${random.bool()}))`,
      () => `((o) => (o.kind === "odd" ? o.half : o.pair[1]))(tagged(${n()}))`,
      () => `Helper.twice(${n()})`,
      () => `Number(BigInt.asIntN(${random.int(1, 40)}, ${b()}))`,
      () => `${b()}.toString(${random.pick([2, 16])}).length`,
    ];
    const reals = [
      () => `${n()} ${random.pick(["+", "-", "*", "/"])} ${n()}`,
      () => `${n()} ${random.pick(["+", "-", "*", "/", "%"])} (${random.pick(REALS)})`,
      () => `Math.${random.pick(["fround", "sqrt", "floor", "ceil", "round", "trunc"])}(${n()})`,
      () => `${n()} * Math.pow(2, ${n()} >> 20)`,
      () => `Number(${b()})`,
      () => `HALVES[${n()} & 7] * 1`,
      () => `((v) => (v !== v ? 0 : ((singles[0] = v), words[0])))(${n()})`,
      () => `((v) => (v !== v ? 0 : ((doubles[0] = v), words[${random.int(0, 1)}])))(${n()})`,
      () => `(words[0] = ${n()}, words[1] = ${n()}, ${random.pick(["singles", "doubles"])}[0])`,
    ];
    const leaves = ["x", "y", "x", "y", random.pick(WORDS)];
    return this.either(depth, leaves, this.usesReals && random.bool() ? reals : forms);
  }

  bigint(depth) {
    const { random } = this;
    const [n, b] = [() => this.number(depth - 1), () => this.bigint(depth - 1)];
    return this.either(
      depth,
      ["z", "z", random.pick(BIGS)],
      [
        () => `${b()} ${random.pick(["+", "-", "&", "|", "^", "*", "/", "%"])} ${b()}`,
        () => `${b()} ${random.pick(["&", "|", "*", "/", "%"])} (${random.pick(BIGS)})`,
        () => `${b()} ${random.pick(["<<", ">>"])} BigInt(${n()} >> 28)`,
        () => `${b()} ${random.pick(["<<", ">>"])} ${random.int(0, 70)}n`,
        () => `${random.pick(["-", "~"])}${b()}`,
        () => `BigInt.${random.pick(["asIntN", "asUintN"])}(${random.int(0, 70)}, ${b()})`,
        () => `BigInt(${n()} ${random.pick(["| 0", ">>> 0", "% 4096"])})`,
        () => `${this.test(depth - 1)} ? ${b()} : ${b()}`,
        () => `${random.pick(["2n", "10n"])} ** BigInt(${n()} & 7)`,
      ],
    );
  }

  test(depth) {
    const { random } = this;
    const [n, b, t] = [
      () => this.number(depth - 1),
      () => this.bigint(depth - 1),
      () => this.test(depth - 1),
    ];
    const order = () => random.pick(["<", "<=", ">", ">=", "==", "!==", "==="]);
    return this.either(
      depth,
      [`x ${order()} y`, `x ${order()} ${random.pick(WORDS)}`, "y & 4", "z < 0n"],
      [
        () => `${n()} ${order()} ${n()}`,
        () => `${n()} ${order()} ${random.pick(WORDS)}`,
        () => `${b()} ${order()} ${random.bool() ? b() : n()}`,
        () => `${t()} ${random.pick(["&&", "||"])} !${t()}`,
        () => `Object.is(${n()}, ${random.bool() ? "-0" : n()})`,
        () => `Number.${random.pick(["isInteger", "isNaN", "isFinite", "isSafeInteger"])}(${n()})`,
      ],
    );
  }

  statement(depth, result) {
    const { random } = this;
    const [n, t] = [() => this.number(random.int(1, 2)), () => this.test(1)];
    const inner = () => this.statement(depth - 1, result);
    const simple = [
      () => `${random.pick(["x", "y"])} ${random.pick(["=", "+=", "^=", ">>>="])} ${n()};`,
      () => `z = ${this.bigint(2)};`,
      () => `[x, y] = [y, ${n()}];`,
      () => `if ${t()} return ${result(1)};`,
      () => `{ const { p, q = 1 } = { p: ${n()}, q: ${t()} ? y : undefined }; x = p; y = q; }`,
      () => `{ const list = [x, y, 7]; list[x & 1] = ${n()}; y = list[y & 1]; }`,
    ];
    const compound = [
      () => `if ${t()} { ${inner()} } else { ${inner()} }`,
      () => `switch (${n()} & 3) { case 0: ${inner()} case 2: x++; break; default: ${inner()} }`,
      () =>
        `for (let i = 0; i < (y & 3); i++) { if ${t()} ${random.pick(["break", "continue"])}; x = (x ^ i) + 1; }`,
      () => `{ let m = x & 15; while (m !== 0 && m < 8) { m <<= 1; y--; } x = m; }`,
      () => `try { ${inner()} if ${t()} throw new RangeError(\`no \${x}\`); } catch { y = 1; }`,
    ];
    return random.pick(depth > 0 && random.bool() ? compound : simple)();
  }

  program() {
    const result =
      this.random.int(0, 3) === 0 ? (depth) => this.bigint(depth) : (depth) => this.number(depth);
    const statements = Array.from({ length: this.random.int(0, 2) }, () => this.statement(1, result));
    return `function (x, y, z) { ${statements.join(" ")} return ${result(2)}; }`;
  }
}

export function programText(seed) {
  return new Writer(seed).program();
}

/** Compiles function texts together, since each script costs the lifter a trip to the inspector. */
export function compile(texts) {
  return new Function(`${PRELUDE}\nreturn [\n${texts.join(",\n")}\n];`)();
}
