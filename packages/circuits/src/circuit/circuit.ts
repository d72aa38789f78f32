import type { PauliList, SparseMatrix } from "@gaugekit/core";

/** Measures Pauli products directly, in turn. Each outcome is wrong with probability `flip`, or is perfect. */
export interface ProductMeasurement {
  readonly gate: "MPP";
  readonly products: PauliList;
  readonly flip?: number;
}

/** Measures single qubits in the Z or X basis; `MR` and `MRX` also reset them. */
export interface QubitMeasurement {
  readonly gate: "M" | "MX" | "MR" | "MRX";
  readonly targets: readonly number[];
  readonly flip: number;
}

/** `CX` takes its targets in pairs, the control first. `TICK` ends a time step, and has none. */
export interface Operation {
  readonly gate: "R" | "RX" | "CX" | "TICK";
  readonly targets: readonly number[];
}

/** `DEPOLARIZE2` takes its targets in pairs. */
export interface NoiseChannel {
  readonly gate: "X_ERROR" | "Z_ERROR" | "DEPOLARIZE1" | "DEPOLARIZE2";
  readonly targets: readonly number[];
  readonly probability: number;
}

/** Gates have the names and meanings that they have in Stim. */
export type Instruction = ProductMeasurement | QubitMeasurement | Operation | NoiseChannel;

export const TICK: Instruction = { gate: "TICK", targets: [] };

/** A noisy stabilizer circuit. Its qubits start in |0⟩, and its measurements are numbered in order. */
export interface Circuit {
  readonly qubitCount: number;
  readonly instructions: readonly Instruction[];
  /** One row per detector, one column per measurement. */
  readonly detectors: SparseMatrix;
  /** One row per observable, one column per measurement. */
  readonly observables: SparseMatrix;
  qubitCoordinates(qubit: number): readonly number[];
  detectorCoordinates(detector: number): readonly number[];
}

export function measurementCount(instruction: Instruction): number {
  if (instruction.gate === "MPP") return instruction.products.length;
  return "flip" in instruction ? instruction.targets.length : 0;
}

/** Lists instructions, and counts their measurements. */
export class Tape {
  readonly instructions: Instruction[] = [];
  measurements = 0;

  /** Returns the number of the instruction's first measurement. An instruction that acts on nothing is left out. */
  add(instruction: Instruction): number {
    const first = this.measurements;
    const size = instruction.gate === "MPP" ? instruction.products.length : instruction.targets.length;
    if (size > 0 || instruction.gate === "TICK") this.instructions.push(instruction);
    this.measurements += measurementCount(instruction);
    return first;
  }
}
