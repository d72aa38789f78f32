import type { PauliList } from "@gaugekit/core";

/**
 * GF(2) algebra on big integers. It shares nothing with the core's, so that a fault there cannot hide one in a plugin.
 * An operator has its X part on qubit q at bit 2q and its Z part at bit 2q + 1.
 */
export class Span {
  private readonly byLeadingBit = new Map<number, bigint>();

  constructor(vectors: Iterable<bigint>) {
    for (const vector of vectors) {
      const rest = this.reduce(vector);
      if (rest !== 0n) this.byLeadingBit.set(leadingBit(rest), rest);
    }
  }

  get rank(): number {
    return this.byLeadingBit.size;
  }

  has(vector: bigint): boolean {
    return this.reduce(vector) === 0n;
  }

  private reduce(vector: bigint): bigint {
    let rest = vector;
    while (rest !== 0n) {
      const row = this.byLeadingBit.get(leadingBit(rest));
      if (row === undefined) break;
      rest ^= row;
    }
    return rest;
  }
}

export function leadingBit(vector: bigint): number {
  const digits = vector.toString(16);
  return 4 * (digits.length - 1) + 31 - Math.clz32(Number.parseInt(digits[0], 16));
}

export function vectorsOf(operators: PauliList): bigint[] {
  return Array.from(operators.matrix.rows(), (row) => [...row].reduce((sum, bit) => sum ^ (1n << BigInt(bit)), 0n));
}

/** For each of `operators`, a bit for each of `others` that anticommutes with it. */
export function clashesOf(operators: PauliList, others: PauliList): bigint[] {
  const holders = new Array<bigint>(2 * others.qubits).fill(0n);
  for (let index = 0; index < others.length; index++) {
    for (const bit of others.matrix.row(index)) holders[bit] ^= 1n << BigInt(index);
  }
  return Array.from(operators.matrix.rows(), (row) => [...row].reduce((sum, bit) => sum ^ holders[bit ^ 1], 0n));
}
