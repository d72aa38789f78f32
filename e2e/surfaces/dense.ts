/** Dense GF(2) algebra on BigInts. It reads operators from their text, and shares no code with the product. */

export function parse(operator) {
  let [x, z] = [0n, 0n];
  for (const [, letter, qubit] of String(operator).matchAll(/([XYZ])(\d+)/g)) {
    if (letter !== "Z") x ^= 1n << BigInt(qubit);
    if (letter !== "X") z ^= 1n << BigInt(qubit);
  }
  return { x, z };
}

export function anticommute(a, b) {
  let odd = false;
  for (let clashes = (a.x & b.z) ^ (a.z & b.x); clashes !== 0n; clashes &= clashes - 1n) odd = !odd;
  return odd;
}

/** Bit i tells whether `operator` anticommutes with `others[i]`. */
export function commutators(operator, others) {
  return others.map((other) => Number(anticommute(operator, other))).join("");
}

export function spanOf(vectors) {
  const basis = [];
  const hasLowestBitOf = (vector, row) => (vector & row & -row) !== 0n;
  const reduce = (vector) => basis.reduce((rest, row) => (hasLowestBitOf(rest, row) ? rest ^ row : rest), vector);
  for (const vector of vectors) {
    const rest = reduce(vector);
    if (rest !== 0n) basis.push(rest);
  }
  return { rank: basis.length, has: (vector) => reduce(vector) === 0n };
}

/** The group that these operators on n qubits generate. */
export function groupOf(n, operators) {
  const flatten = ({ x, z }) => (x << BigInt(n)) | z;
  const span = spanOf(operators.map(flatten));
  return { rank: span.rank, has: (operator) => span.has(flatten(operator)) };
}

/** Twice the number of gauge qubits: the rank of the generators' table of commutators. */
export function commutatorRank(generators) {
  return spanOf(generators.map((generator) => BigInt(`0b${commutators(generator, generators)}`))).rank;
}
