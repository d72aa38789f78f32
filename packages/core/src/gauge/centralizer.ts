import { Elimination } from "../algebra/elimination.js";
import { Pauli } from "../algebra/pauli.js";
import type { PauliList } from "../algebra/pauli-list.js";
import { SparseMatrix, stackRows } from "../algebra/sparse-matrix.js";
import { InputError, LimitError } from "../errors.js";

/** Operators that are found, not given, are held densely and compared in pairs. */
const MAX_DENSE_WORK = 1e11;

export function requireCommuting(left: PauliList, leftName: string, right: PauliList, rightName: string): void {
  const clashes = left.commutatorsWith(right);
  for (let index = 0; index < left.length; index++) {
    if (clashes.rowWeight(index) > 0) {
      throw new InputError(`${leftName} ${index} anticommutes with ${rightName} ${clashes.row(index)[0]}.`);
    }
  }
}

/** An elimination whose nullspace is that of `equations`, modulo the `known` solutions. */
export function eliminateModulo(
  equations: SparseMatrix,
  known: SparseMatrix,
): { elimination: Elimination; knownRank: number } {
  // Each coset of the known solutions has just one member that is zero on their pivots.
  const pivots = new Elimination(known.transpose()).independentRows;
  const pinned = SparseMatrix.fromRows(
    known.columnCount,
    Array.from(pivots, (pivot) => [pivot]),
  );
  return { elimination: new Elimination(stackRows(known.columnCount, [pinned, equations])), knownRank: pivots.length };
}

/** A basis of what commutes with all the generators, modulo the known stabilizers. */
export function centralizerModulo(
  generators: PauliList,
  stabilizers: PauliList,
): { rest: Pauli[]; stabilizerRank: number } {
  const width = generators.matrix.columnCount;
  const { elimination, knownRank } = eliminateModulo(generators.swapped(), stabilizers.matrix);
  const missing = width - elimination.rank;
  if (missing * missing * width > MAX_DENSE_WORK) {
    throw new LimitError(
      `Finding ${missing} stabilizers and logicals on ${generators.qubits} qubits is past the limit. Give the stabilizers, or choose a smaller code.`,
    );
  }
  const rest = elimination.nullspace().map((bits) => {
    const pauli = new Pauli(generators.qubits);
    pauli.bits.copyFrom(bits);
    return pauli;
  });
  return { rest, stabilizerRank: knownRank };
}

function hasZPart(pauli: Pauli): boolean {
  return pauli.bits.words.some((word) => (word & 0xaaaaaaaa) !== 0);
}

/** Symplectic Gram–Schmidt: anticommuting pairs, and what commutes with everything. Changes its operands. */
export function splitSymplectic(basis: readonly Pauli[]): { paired: Pauli[]; central: Pauli[] } {
  // With all-X operators first, a CSS code's pairs come out as an X and then a Z.
  const pending = [...basis.filter((pauli) => !hasZPart(pauli)), ...basis.filter(hasZPart)];
  const paired: Pauli[] = [];
  const central: Pauli[] = [];
  while (pending.length > 0) {
    const first = pending.shift() as Pauli;
    const partnerAt = pending.findIndex((other) => !other.commutesWith(first));
    if (partnerAt < 0) {
      central.push(first);
      continue;
    }
    const [partner] = pending.splice(partnerAt, 1);
    for (const other of pending) {
      if (!other.commutesWith(first)) other.multiplyBy(partner);
      if (!other.commutesWith(partner)) other.multiplyBy(first);
    }
    paired.push(first, partner);
  }
  return { paired, central };
}
