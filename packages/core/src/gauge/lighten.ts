import { Bits } from "../algebra/bits.js";
import type { Pauli } from "../algebra/pauli.js";
import type { PauliList } from "../algebra/pauli-list.js";
import { SparseMatrix } from "../algebra/sparse-matrix.js";
import { ReducedSpan } from "./reduced-span.js";

const MAX_PASSES = 200;

/** The change in the weight of an operator, given by its words, if it were multiplied by one row of `moves`. */
function weightChange(words: Bits["words"], { starts, entries }: SparseMatrix, move: number): number {
  let change = 0;
  for (let at = starts[move], end = starts[move + 1]; at < end; at++) {
    const bit = entries[at];
    let factor = 1 << (bit & 1);
    if (factor === 1 && at + 1 < end && entries[at + 1] === bit + 1) {
      factor = 3;
      at++;
    }
    const letter = (words[bit >>> 5] >>> (bit & 30)) & 3;
    if (letter === 0) change++;
    else if (letter === factor) change--;
  }
  return change;
}

/** Lowers each operator's weight in place by greedy multiplication with `moves`. */
export function lightenAgainst(operators: Pauli[], { matrix, flips }: PauliList): Pauli[] {
  // A move is worth trying only if one of its qubits has changed since it was last tried.
  const untried = new Bits(matrix.rowCount);
  function markMovesOn(bit: number): void {
    for (let at = flips.starts[bit & ~1]; at < flips.starts[(bit | 1) + 1]; at++) untried.set(flips.entries[at]);
  }
  for (const { bits } of operators) {
    untried.clear();
    for (const bit of bits.ones()) markMovesOn(bit);
    for (let pass = 0; pass < MAX_PASSES && !untried.isZero(); pass++) {
      for (let move = untried.nextOne(0); move >= 0; move = untried.nextOne(move + 1)) {
        if (weightChange(bits.words, matrix, move) < 0) {
          matrix.xorRow(move, bits);
          for (const bit of matrix.row(move)) markMovesOn(bit);
        }
        untried.flip(move);
      }
    }
  }
  return operators;
}

/** Operators that generate the same group, of which none gets lighter when multiplied by another. */
export function lightenTogether(operators: SparseMatrix): SparseMatrix {
  // With a third bit x + z on each qubit, X, Y and Z all have two ones.
  const qubits = operators.columnCount / 2;
  const reduced = new ReducedSpan(new Int32Array(3 * qubits).fill(1));
  const spread = Array.from({ length: 2 * qubits }, (_, bit) => [3 * (bit >>> 1) + (bit & 1), 3 * (bit >>> 1) + 2]);
  const rows = [...operators.times(SparseMatrix.fromRows(3 * qubits, spread)).rows()];
  for (const row of rows.sort((a, b) => a.length - b.length)) reduced.insert(row);
  return SparseMatrix.fromRows(
    2 * qubits,
    reduced
      .vectors()
      .sort((a, b) => a[0] - b[0])
      .map((items) => items.filter((item) => item % 3 < 2).map((item) => item - Math.floor(item / 3))),
  );
}
