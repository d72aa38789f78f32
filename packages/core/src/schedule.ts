import type { PauliLetter } from "./algebra/pauli-text.js";

/**
 * The numbers of gauge generators that commute with one another. Or a letter for each qubit, which
 * stands for all the generators that have just those letters on their qubits.
 */
export type Layer = readonly number[] | ((qubit: number) => PauliLetter | undefined);

/** One measurement of a round: a layer, and a gauge generator that the layer measures. */
export type Outcome = readonly [layer: number, generator: number];

/** How one stabilizer is read: it is the product of the generators behind `outcomes`. */
export interface Readout {
  readonly stabilizer: number;
  readonly outcomes: readonly Outcome[];
}

/** When the gates between ancillas and qubits act. Layers may overlap in time, if each qubit meets them in order. */
export interface GateTiming {
  /** The time steps from one round to the next. */
  readonly period: number;
  /** The step, counted from 0, in which the ancilla of `outcome` meets `qubit`. It may lie past the period. */
  stepOf(outcome: Outcome, qubit: number): number;
}

/** The order in which one round measures the gauge generators. Rounds repeat. */
export interface Schedule {
  readonly layers: readonly Layer[];
  /**
   * Derive the detectors from the layers alone, in place of reading each stabilizer once a round. A named
   * schedule does so by default, unless it has `readouts`, `unread` or `extend`.
   */
  readonly derive?: boolean;
  /** Leave out the measurements that no stabilizer's readout needs. */
  readonly trim?: boolean;
  /** At most one for each stabilizer. Those that are left out are found from the layers. */
  readonly readouts?: readonly Readout[];
  /** Stabilizers that no round reads, such as those that are not local. */
  readonly unread?: readonly number[];
  /**
   * Append layers for the stabilizers that the given ones cannot read; without it, such a stabilizer
   * is an error. So is one for which no layers are found, unless "where-possible" leaves it unread.
   */
  readonly extend?: boolean | "where-possible";
  /** For circuit noise. Without it, a valid timing is found. */
  readonly gates?: GateTiming;
}
