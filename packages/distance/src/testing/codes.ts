import { type Code, createCode, Pauli, type PauliLetter, type Random } from "@gaugekit/core";

const LETTERS: readonly PauliLetter[] = ["X", "Y", "Z"];

function randomPauli(n: number, letters: readonly PauliLetter[], density: number, random: Random): Pauli {
  const qubits = Array.from({ length: n }, (_, qubit) => qubit).filter(() => random.float() < density);
  return Pauli.fromTerms(
    n,
    qubits.map((qubit) => [qubit, letters[random.below(letters.length)]]),
  );
}

/** Mostly commuting generators, so that the distance is often above 1. */
export function randomCode(n: number, count: number, css: boolean, random: Random): Code {
  const generators: Pauli[] = [];
  const density = 0.3 + 0.4 * random.float();
  const free = random.below(3);
  while (generators.length < count) {
    const next = randomPauli(n, css ? [generators.length % 2 ? "X" : "Z"] : LETTERS, density, random);
    if (generators.length >= count - free || generators.every((other) => other.commutesWith(next)))
      generators.push(next);
  }
  return createCode({ n, generators });
}

export function isWitness({ gauge, k }: Code, pauli: Pauli): boolean {
  if (!gauge.stabilizers.commutators(pauli).isZero()) return false;
  return k === 0 ? !pauli.isIdentity() : !gauge.contains(pauli);
}

export function bruteForceDistance(code: Code): number {
  const pauli = new Pauli(code.n);
  const exists = (left: number, from: number): boolean => {
    if (left === 0) return isWitness(code, pauli);
    for (let qubit = from; qubit < code.n; qubit++) {
      for (const part of [0, 1, 0]) {
        pauli.bits.flip(2 * qubit + part);
        if (exists(left - 1, qubit + 1)) return true;
      }
      pauli.bits.flip(2 * qubit + 1);
    }
    return false;
  };
  let weight = 1;
  while (!exists(weight, 0)) weight++;
  return weight;
}

type Monomial = readonly [x: number, y: number];

/** The two-block code of two polynomials on a torus. With 1 + x and 1 + y it is the toric code. */
export function bicycleCode(
  [width, height]: Monomial,
  left: readonly Monomial[],
  right: readonly Monomial[],
  letters = "XZXZ",
): Code {
  const cells = width * height;
  const terms = (
    cell: number,
    polynomial: readonly Monomial[],
    sign: number,
    block: number,
    letter: string,
  ): string[] =>
    polynomial.map(([x, y]) => {
      const column = (cell + sign * x + width) % width;
      const row = (Math.floor(cell / width) + sign * y + height) % height;
      return `${letter}${block * cells + row * width + column}`;
    });
  const generators = Array.from({ length: cells }, (_, cell) => [
    [...terms(cell, left, 1, 0, letters[0]), ...terms(cell, right, 1, 1, letters[2])].join("*"),
    [...terms(cell, right, -1, 0, letters[1]), ...terms(cell, left, -1, 1, letters[3])].join("*"),
  ]).flat();
  return createCode({ n: 2 * cells, generators, stabilizers: generators });
}

/** The stabilizer code of all the cyclic shifts of these dense operators. */
export function cyclicCode(...seeds: string[]): Code {
  const generators = seeds.flatMap((seed) => Array.from(seed, (_, shift) => seed.slice(shift) + seed.slice(0, shift)));
  return createCode({ n: seeds[0].length, generators, stabilizers: generators });
}
