/** Codes from the literature that are none of gaugekit's families, as their gauge generators. */
import { createCode } from "@gaugekit/core";

const range = (length) => Array.from({ length }, (_, at) => at);
const product = (letter, qubits) => qubits.map((qubit) => letter + qubit).join("*");
const css = (n, x, z) => ({ n, generators: [...x.map((q) => product("X", q)), ...z.map((q) => product("Z", q))] });
const transpose = (rows, width) => range(width).map((at) => range(rows.length).filter((row) => rows[row].includes(at)));
const circulant = (length, powers) => range(length).map((row) => powers.map((power) => (row + power) % length));
const grid = (rows, columns) => range(rows).flatMap((row) => range(columns).map((column) => [row, column]));

/** Bravyi et al., arXiv:2308.07915: A = x³ + y + y², B = y³ + x + x². */
export function bicycle(l, m) {
  const [a, b] = [
    [
      [3, 0],
      [0, 1],
      [0, 2],
    ],
    [
      [0, 3],
      [1, 0],
      [2, 0],
    ],
  ];
  const shifted = ([x, y], terms, sign, offset) =>
    terms.map(([i, j]) => offset + ((x + sign * i + l) % l) * m + ((y + sign * j + m) % m));
  const checks = (left, right, sign) =>
    grid(l, m).map((cell) => [...shifted(cell, left, sign, 0), ...shifted(cell, right, sign, l * m)]);
  return css(2 * l * m, checks(a, b, 1), checks(b, a, -1));
}

const HAMMING = [
  [0, 2, 4, 6],
  [1, 2, 5, 6],
  [3, 4, 5, 6],
];

/** Tillich and Zémor's product of the Hamming code with itself: [[58, 16, 3]]. */
export function hypergraphProduct(checks = HAMMING, bits = 7) {
  const columns = transpose(checks, bits);
  const left = (i, j) => i * bits + j;
  const right = (i, j) => bits * bits + i * checks.length + j;
  return css(
    bits ** 2 + checks.length ** 2,
    grid(checks.length, bits).map(([i, j]) => [
      ...checks[i].map((q) => left(q, j)),
      ...columns[j].map((c) => right(i, c)),
    ]),
    grid(bits, checks.length).map(([i, j]) => [
      ...checks[j].map((q) => left(i, q)),
      ...columns[i].map((c) => right(c, j)),
    ]),
  );
}

/** The subsystem product of a classical code with itself. */
function subsystemProduct(checks, bits) {
  const along = (qubitAt) => range(bits).flatMap((line) => checks.map((check) => check.map((q) => qubitAt(line, q))));
  return css(
    bits * bits,
    along((line, q) => q * bits + line),
    along((line, q) => line * bits + q),
  );
}

export const simplexProduct = () => subsystemProduct(circulant(7, [0, 2, 3]), 7);
export const baconShor = (d) => subsystemProduct(circulant(d, [0, 1]).slice(0, -1), d);

/** The triangular 6.6.6 colour code. */
export function colour(d) {
  const side = (3 * (d - 1)) / 2 + 1;
  const sites = grid(side, side).filter(([x, y]) => x + y < side);
  const isFace = ([x, y]) => (x + 2 * y) % 3 === 1;
  const qubits = sites.filter((site) => !isFace(site)).map(String);
  const around = [
    [1, 0],
    [0, 1],
    [-1, 1],
    [-1, 0],
    [0, -1],
    [1, -1],
  ];
  const faces = sites
    .filter(isFace)
    .map(([x, y]) => around.map(([i, j]) => qubits.indexOf(String([x + i, y + j]))).filter((qubit) => qubit >= 0));
  return css(qubits.length, faces, faces);
}

/** The squares of one colour of the rotated surface code, with the halves on two of its sides. */
function plaquettes(d, parity) {
  const inside = (at) => at >= 0 && at < d;
  return grid(d + 1, d + 1)
    .filter(([row, column]) => (row + column) % 2 === parity && (parity === 0 ? column : row) % d !== 0)
    .map(([row, column]) =>
      grid(2, 2)
        .map(([i, j]) => [row - 1 + i, column - 1 + j])
        .filter((site) => site.every(inside))
        .map(([i, j]) => i * d + j),
    );
}

export const rotated = (d) => css(d * d, plaquettes(d, 0), plaquettes(d, 1));

export function xzzx(d) {
  const swap = (term) => (Number(term.slice(1)) % 2 === 0 ? term : (term[0] === "X" ? "Z" : "X") + term.slice(1));
  return { n: d * d, generators: rotated(d).generators.map((one) => one.split("*").map(swap).join("*")) };
}

/** Chamberland et al., arXiv:1907.09528: the surface code's X squares, and ZZ pairs in place of its Z squares. */
export function heavyHex(d) {
  return css(
    d * d,
    plaquettes(d, 0),
    grid(d - 1, d).map(([row, column]) => [row * d + column, (row + 1) * d + column]),
  );
}

/** Each with its n and k, a rate for perfect syndromes, and one for three noisy rounds. */
export const PUBLISHED = [
  ["bicycle 72", bicycle(6, 6), 72, 12, 0.05, 0.012],
  ["bicycle 144", bicycle(12, 6), 144, 12, 0.07, 0.018],
  ["hypergraph product", hypergraphProduct(), 58, 16, 0.015, 0.003],
  ["simplex product", simplexProduct(), 49, 9, 0.02, 0.003],
  ["colour 3", colour(3), 7, 1, 0.05, 0.01],
  ["colour 5", colour(5), 19, 1, 0.07, 0.012],
  ["colour 7", colour(7), 37, 1, 0.08, 0.014],
  ["Bacon-Shor 3", baconShor(3), 9, 1, 0.04, 0.008],
  ["Bacon-Shor 5", baconShor(5), 25, 1, 0.04, 0.008],
  ["heavy-hex 3", heavyHex(3), 9, 1, 0.04, 0.008],
  ["heavy-hex 5", heavyHex(5), 25, 1, 0.05, 0.01],
  ["rotated 3", rotated(3), 9, 1, 0.06, 0.012],
  ["rotated 5", rotated(5), 25, 1, 0.08, 0.018],
  ["XZZX 5", xzzx(5), 25, 1, 0.08, 0.018],
].map(([name, blueprint, n, k, p, noisyP]) => ({ name, code: () => createCode(blueprint), n, k, p, noisyP }));
