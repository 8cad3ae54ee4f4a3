// Evaluates a query's text at one assignment, by the SMT-LIB definitions: far cheaper than a solver.

function parse(text) {
  const stack = [[]];
  for (const token of text.replace(/;.*/g, "").match(/[()]|[^\s()]+/g)) {
    if (token === "(") stack.push([]);
    else {
      const item = token === ")" ? stack.pop() : /^\d/.test(token) ? BigInt(token) : token;
      stack.at(-1).push(item);
    }
  }
  return stack[0];
}

const vector = (value, width) => ({ value: BigInt.asUintN(width, value), width });
const signed = ({ value, width }) => BigInt.asIntN(width, value);
const clipped = ({ value, width }) => (value > width ? BigInt(width) : value);

function alike(x, y) {
  if (x.width !== y.width || typeof x !== typeof y) throw new TypeError("The operands have different sorts.");
}

function onVectors(compute) {
  return (x, y) => {
    alike(x, y);
    const result = compute(x, y);
    return typeof result === "boolean" ? result : vector(result, x.width);
  };
}

const chained =
  (holds) =>
  (...list) =>
    list.slice(1).every((next, i) => holds(list[i], next));

const OPERATORS = {
  not: (x) => !x,
  and: (...list) => list.every(Boolean),
  ite: (test, x, y) => alike(x, y) ?? (test ? x : y),
  "=": (x, y) => alike(x, y) ?? (x.value ?? x) === (y.value ?? y),
  "<=": chained((x, y) => x <= y),
  "<": chained((x, y) => x < y),
  ">=": chained((x, y) => x >= y),
  "+": (...list) => list.reduce((x, y) => x + y),
  "*": (...list) => list.reduce((x, y) => x * y),
  "-": (x) => -x,
  bvnot: (x) => vector(~x.value, x.width),
  bvadd: onVectors((x, y) => x.value + y.value),
  bvsub: onVectors((x, y) => x.value - y.value),
  bvmul: onVectors((x, y) => x.value * y.value),
  bvudiv: onVectors((x, y) => x.value / y.value),
  bvurem: onVectors((x, y) => x.value % y.value),
  bvand: onVectors((x, y) => x.value & y.value),
  bvor: onVectors((x, y) => x.value | y.value),
  bvxor: onVectors((x, y) => x.value ^ y.value),
  bvshl: onVectors((x, y) => x.value << clipped(y)),
  bvlshr: onVectors((x, y) => x.value >> clipped(y)),
  bvashr: onVectors((x, y) => signed(x) >> clipped(y)),
  bvule: onVectors((x, y) => x.value <= y.value),
  bvsle: onVectors((x, y) => signed(x) <= signed(y)),
};

function indexed([, name, first, second], x) {
  if (name !== "extract")
    return vector(name === "sign_extend" ? signed(x) : x.value, x.width + Number(first));
  if (first >= x.width || second > first) throw new RangeError("The slice is outside the vector.");
  return vector(x.value >> second, Number(first - second) + 1);
}

function evaluate(node, values) {
  if (typeof node === "bigint") return node;
  if (typeof node === "string") return values.get(node);
  const [head] = node;
  if (head === "_") return vector(BigInt(node[1].slice(2)), Number(node[2]));
  const operands = node.slice(1).map((operand) => evaluate(operand, values));
  return Array.isArray(head) ? indexed(head, operands[0]) : OPERATORS[head](...operands);
}

function floorRoot(n) {
  let root = 0n;
  for (let bit = 1n << BigInt(n.toString(2).length >> 1); bit > 0n; bit >>= 1n) {
    if ((root + bit) ** 2n <= n) root += bit;
  }
  return root;
}

/** The value of a quotient or a root, from the assertions that follow its declaration. They are checked as any other. */
function witness(name, sort, commands, values) {
  const [first, second] = commands.filter(([kind]) => kind === "assert").map(([, body]) => body);
  const at = (expression, value) => evaluate(expression, values.set(name, value));
  if (sort !== "Int") return floorRoot(evaluate(first[1][2], values).value);
  if (first[0] === "<=") return floorRoot(at(second[2], 0n));
  const [dividend, divisor] = [at(first[1][2], 0n), at(first[2][2], 0n)];
  return (dividend - (((dividend % divisor) + divisor) % divisor)) / divisor;
}

/** Gives a function that says whether all assertions hold, from the value of each variable's term. */
export function interpret({ text, variables }) {
  const commands = parse(text);
  return (given) => {
    const values = new Map([
      ["#b0", vector(0n, 1)],
      ["#b1", vector(1n, 1)],
    ]);
    return commands.every(([kind, name, , sort, body], i) => {
      if (kind === "assert") return evaluate(name, values);
      if (kind === "define-fun") values.set(name, evaluate(body, values));
      if (kind === "declare-fun") {
        const term = variables.get(name);
        const value = term ? given(term) : witness(name, sort, commands.slice(i + 1, i + 4), values);
        values.set(name, sort === "Int" ? value : vector(value, Number(sort[2])));
      }
      return true;
    });
  };
}
