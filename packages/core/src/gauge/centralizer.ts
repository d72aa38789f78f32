import { Bits } from "../algebra/bits.js";
import { Elimination } from "../algebra/elimination.js";
import { Pauli } from "../algebra/pauli.js";
import type { PauliList } from "../algebra/pauli-list.js";
import { SparseMatrix, stackRows } from "../algebra/sparse-matrix.js";
import { InputError, LimitError } from "../errors.js";

/** Operators that are found, not given, are held densely and compared in pairs. */
const MAX_DENSE_WORK = 5e11;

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

/** For each operator, which of them all it anticommutes with. */
function commutatorRows(operators: readonly Pauli[]): Bits[] {
  const holders: (Bits | undefined)[] = new Array(operators[0]?.bits.length ?? 0);
  for (const [index, { bits }] of operators.entries()) {
    for (const bit of bits.ones()) {
      holders[bit] ??= new Bits(operators.length);
      holders[bit].set(index);
    }
  }
  return operators.map(({ bits }) => {
    const row = new Bits(operators.length);
    for (const bit of bits.ones()) {
      const clashing = holders[bit ^ 1];
      if (clashing) row.xor(clashing);
    }
    return row;
  });
}

/**
 * Symplectic Gram–Schmidt: anticommuting pairs, and what commutes with everything. Changes its operands.
 *
 * Commutators are kept against the operators as they were given. Those differ from the pending ones only by pairs
 * that are already split off, with which all the pending ones commute.
 */
export function splitSymplectic(basis: readonly Pauli[]): { paired: Pauli[]; central: Pauli[] } {
  // With all-X operators first, a CSS code's pairs come out as an X and then a Z.
  const operators = [...basis.filter((pauli) => !hasZPart(pauli)), ...basis.filter(hasZPart)];
  const commutators = commutatorRows(operators);
  function multiply(target: number, factor: number): void {
    operators[target].multiplyBy(operators[factor]);
    commutators[target].xor(commutators[factor]);
  }
  const pending = [...operators.keys()];
  const paired: Pauli[] = [];
  const central: Pauli[] = [];
  while (pending.length > 0) {
    const first = pending.shift() as number;
    const partnerAt = pending.findIndex((other) => commutators[other].get(first));
    if (partnerAt < 0) {
      central.push(operators[first]);
      continue;
    }
    const [partner] = pending.splice(partnerAt, 1);
    for (const other of pending) {
      if (commutators[other].get(first)) multiply(other, partner);
      if (commutators[other].get(partner)) multiply(other, first);
    }
    paired.push(operators[first], operators[partner]);
  }
  return { paired, central };
}
