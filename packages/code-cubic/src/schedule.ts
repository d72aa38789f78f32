import type { Layer, PauliLetter, Schedule } from "@gaugekit/core";
import type { Colex } from "@gaugekit/lattices";

/**
 * XX, YY, ZZ and XX again: each face is read in two layers that follow one another. The non-local
 * stabilizers have links of all three letters, and no round reads them.
 */
export function cubicSchedule({ faces, lattice }: Colex): Schedule {
  const letters: PauliLetter[] = ["X", "Y", "Z", "X"];
  return {
    layers: letters.map(
      (letter): Layer =>
        () =>
          letter,
    ),
    unread: Array.from({ length: 2 - lattice.eulerCharacteristic }, (_, at) => faces.length + at),
  };
}
