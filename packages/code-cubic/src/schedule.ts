import type { Layer, PauliLetter, Schedule } from "@gaugekit/core";
import type { Colex } from "@gaugekit/lattices";

function layersOf(...letters: PauliLetter[]): Layer[] {
  return letters.map((letter) => (): PauliLetter => letter);
}

/**
 * XX, YY, ZZ and XX again: each face is read in two layers that follow one another. The non-local
 * stabilizers have links of all three letters, and no round reads them.
 */
export function cubicSchedule({ faces, lattice }: Colex): Schedule {
  return {
    layers: layersOf("X", "Y", "Z", "X"),
    unread: Array.from({ length: 2 - lattice.eulerCharacteristic }, (_, at) => faces.length + at),
  };
}

/** XX, YY, ZZ: the honeycomb code of Hastings and Haah (arXiv:2107.02194), whose logical qubits are dynamical. */
export function honeycombSchedule(): Schedule {
  return { layers: layersOf("X", "Y", "Z"), derive: true };
}
