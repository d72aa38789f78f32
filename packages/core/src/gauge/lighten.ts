import type { Pauli } from "../algebra/pauli.js";
import type { PauliList } from "../algebra/pauli-list.js";
import { SparseMatrix } from "../algebra/sparse-matrix.js";
import { Sieve } from "./sieve.js";

const MAX_PASSES = 200;

function actsOn(pauli: Pauli, qubit: number): number {
  return (pauli.bits.words[qubit >>> 4] >>> (2 * qubit)) & 3 ? 1 : 0;
}

/** Multiplies `pauli` by one operator of `moves`, and returns the change in its weight. */
function applyMove(pauli: Pauli, moves: PauliList, move: number): number {
  const { starts, entries } = moves.matrix;
  let change = 0;
  for (let at = starts[move]; at < starts[move + 1]; at++) {
    const qubit = entries[at] >>> 1;
    change -= actsOn(pauli, qubit);
    pauli.bits.flip(entries[at]);
    change += actsOn(pauli, qubit);
  }
  return change;
}

/** Lowers each operator's weight in place by greedy multiplication with `moves`. */
export function lightenAgainst(operators: Pauli[], moves: PauliList): Pauli[] {
  for (const pauli of operators) {
    for (let pass = 0, improved = true; improved && pass < MAX_PASSES; pass++) {
      improved = false;
      for (let move = 0; move < moves.length; move++) {
        if (applyMove(pauli, moves, move) < 0) improved = true;
        else applyMove(pauli, moves, move);
      }
    }
  }
  return operators;
}

/** Operators that generate the same group, of which none gets lighter when multiplied by another. */
export function lightenTogether(operators: SparseMatrix): SparseMatrix {
  // With a third bit x + z on each qubit, X, Y and Z all have two ones.
  const qubits = operators.columnCount / 2;
  const sieve = new Sieve(new Int32Array(3 * qubits).fill(1));
  const spread = Array.from({ length: 2 * qubits }, (_, bit) => [3 * (bit >>> 1) + (bit & 1), 3 * (bit >>> 1) + 2]);
  const rows = [...operators.times(SparseMatrix.fromRows(3 * qubits, spread)).rows()];
  for (const row of rows.sort((a, b) => a.length - b.length)) sieve.insert(row);
  return SparseMatrix.fromRows(
    2 * qubits,
    sieve
      .vectors()
      .sort((a, b) => a[0] - b[0])
      .map((items) => items.filter((item) => item % 3 < 2).map((item) => item - Math.floor(item / 3))),
  );
}
