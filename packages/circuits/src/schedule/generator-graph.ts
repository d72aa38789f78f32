import type { GaugeGroup, PauliList, SparseMatrix } from "@gaugekit/core";

/** How many steps from a stabilizer's qubits the generators of its readout are sought. */
const MAX_REACH = 3;
/** Searches are dense in the generators that they consider. */
const MAX_NEIGHBOURHOOD = 5000;

/** Adds each of `values` to the set, or takes it out when it is there. */
export function toggleAll(set: Set<number>, values: Iterable<number>): Set<number> {
  for (const value of values) if (!set.delete(value)) set.add(value);
  return set;
}

/** The qubits on which one operator of a list acts, ascending. */
export function supportOf(operators: PauliList, index: number): number[] {
  return operators.termsAt(index).map(([qubit]) => qubit);
}

/** Which gauge generators anticommute, and which lie near a stabilizer. */
export class GeneratorGraph {
  readonly generators: PauliList;
  readonly stabilizers: PauliList;
  /** One row per generator: the generators that anticommute with it. */
  readonly clashes: SparseMatrix;

  constructor({ generators, stabilizers }: GaugeGroup) {
    this.generators = generators;
    this.stabilizers = stabilizers;
    this.clashes = generators.commutatorsWith(generators);
  }

  /** The generators that act on any of the qubits. */
  touching(qubits: Iterable<number>): Set<number> {
    const found = new Set<number>();
    for (const qubit of qubits) {
      for (const bit of [2 * qubit, 2 * qubit + 1]) for (const one of this.generators.flips.row(bit)) found.add(one);
    }
    return found;
  }

  /** Growing sets of generators: those within a stabilizer's qubits, those that touch them, and so on outwards. */
  *neighbourhoods(stabilizer: number): Generator<number[]> {
    const qubits = new Set(supportOf(this.stabilizers, stabilizer));
    let near = [...this.touching(qubits)].filter((one) => supportOf(this.generators, one).every((q) => qubits.has(q)));
    for (let reach = 0; reach <= MAX_REACH && near.length <= MAX_NEIGHBOURHOOD; reach++) {
      yield near;
      near = [...this.touching(qubits)];
      for (const one of near) for (const qubit of supportOf(this.generators, one)) qubits.add(qubit);
    }
  }
}
