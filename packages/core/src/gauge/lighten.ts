import type { Pauli } from "../algebra/pauli.js";
import type { PauliList } from "../algebra/pauli-list.js";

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

/** A lighter basis of the same group, modulo `moves`. */
export function lightenBasis(basis: Pauli[], moves: PauliList): Pauli[] {
  lightenAgainst(basis, moves);
  for (let pass = 0, improved = true; improved && pass < MAX_PASSES; pass++) {
    improved = false;
    for (const pauli of basis) {
      let weight = pauli.weight();
      for (const other of basis) {
        if (other === pauli) continue;
        pauli.multiplyBy(other);
        const changed = pauli.weight();
        if (changed < weight) {
          weight = changed;
          improved = true;
        } else pauli.multiplyBy(other);
      }
    }
  }
  return basis;
}
