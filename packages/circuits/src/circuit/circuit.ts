import type { PauliList, SparseMatrix } from "@gaugekit/core";

/** A Pauli on one or two qubits: bit 0 is X on the first, bit 1 is Z on it, and bits 2 and 3 are those of the second. */
const [X, Z, Y, ZZ] = [0b01, 0b10, 0b11, 0b1010];

/** What a gate does. Those on two qubits take their targets in pairs, the control first. */
export type GateAction =
  | { readonly kind: "tick" | "product" }
  | { readonly kind: "collapse"; readonly pauli: number; readonly measures: boolean; readonly resets: boolean }
  | { readonly kind: "controlled"; readonly pauli: number }
  | { readonly kind: "error"; readonly qubits: number; readonly pauli: number }
  | { readonly kind: "depolarize"; readonly qubits: number };

/** Gates have the names and meanings that they have in Stim, which writes a `ZZ_ERROR` as `E`. */
export const GATES = {
  TICK: { kind: "tick" },
  MPP: { kind: "product" },
  R: { kind: "collapse", pauli: Z, measures: false, resets: true },
  RX: { kind: "collapse", pauli: X, measures: false, resets: true },
  M: { kind: "collapse", pauli: Z, measures: true, resets: false },
  MX: { kind: "collapse", pauli: X, measures: true, resets: false },
  MR: { kind: "collapse", pauli: Z, measures: true, resets: true },
  MRX: { kind: "collapse", pauli: X, measures: true, resets: true },
  CX: { kind: "controlled", pauli: X },
  CY: { kind: "controlled", pauli: Y },
  CZ: { kind: "controlled", pauli: Z },
  X_ERROR: { kind: "error", qubits: 1, pauli: X },
  Z_ERROR: { kind: "error", qubits: 1, pauli: Z },
  ZZ_ERROR: { kind: "error", qubits: 2, pauli: ZZ },
  DEPOLARIZE1: { kind: "depolarize", qubits: 1 },
  DEPOLARIZE2: { kind: "depolarize", qubits: 2 },
} as const satisfies Record<string, GateAction>;

export function actionOf(gate: string): GateAction {
  if (!Object.hasOwn(GATES, gate)) throw new Error(`The gate ${gate} is unknown.`);
  return GATES[gate as keyof typeof GATES];
}

/** The gates that prepare and measure a qubit in each basis, and the error that flips it there. */
export const BASES = {
  X: { reset: "RX", measure: "MX", both: "MRX", error: "Z_ERROR" },
  Z: { reset: "R", measure: "M", both: "MR", error: "X_ERROR" },
} as const;

export type Basis = keyof typeof BASES;

/** Measures Pauli products directly, in turn. Each outcome is wrong with probability `flip`, or is perfect. */
export interface ProductMeasurement {
  readonly gate: "MPP";
  readonly products: PauliList;
  readonly flip?: number;
}

/** Measures single qubits. Each outcome is wrong with probability `flip`. */
export interface QubitMeasurement {
  readonly gate: "M" | "MX" | "MR" | "MRX";
  readonly targets: readonly number[];
  readonly flip: number;
}

/** `TICK` ends a time step, and has no targets. */
export interface Operation {
  readonly gate: "R" | "RX" | "CX" | "CY" | "CZ" | "TICK";
  readonly targets: readonly number[];
}

export interface NoiseChannel {
  readonly gate: "X_ERROR" | "Z_ERROR" | "ZZ_ERROR" | "DEPOLARIZE1" | "DEPOLARIZE2";
  readonly targets: readonly number[];
  readonly probability: number;
}

export type Instruction = ProductMeasurement | QubitMeasurement | Operation | NoiseChannel;

export const TICK: Instruction = { gate: "TICK", targets: [] };

/** A noisy stabilizer circuit. Its qubits start in |0⟩, and its measurements are numbered in order. */
export interface Circuit {
  readonly qubitCount: number;
  readonly instructions: readonly Instruction[];
  /** How many instructions come before each noisy round, and before the end of the last. */
  readonly roundStarts: readonly number[];
  /** One row per detector, one column per measurement. */
  readonly detectors: SparseMatrix;
  /** One row per observable, one column per measurement. */
  readonly observables: SparseMatrix;
  qubitCoordinates(qubit: number): readonly number[];
  /** x, y, and the time in rounds. */
  detectorCoordinates(detector: number): readonly number[];
}

export function measurementCount(instruction: Instruction): number {
  if (instruction.gate === "MPP") return instruction.products.length;
  return "flip" in instruction ? instruction.targets.length : 0;
}

/** Lists instructions, and counts their measurements. */
export class CircuitBuilder {
  readonly instructions: Instruction[] = [];
  readonly roundStarts: number[] = [];
  measurements = 0;

  /** Returns the number of the first new measurement. An instruction that acts on nothing is left out. */
  add(...instructions: Instruction[]): number {
    const first = this.measurements;
    for (const instruction of instructions) {
      const size = instruction.gate === "MPP" ? instruction.products.length : instruction.targets.length;
      if (size > 0 || instruction.gate === "TICK") this.instructions.push(instruction);
      this.measurements += measurementCount(instruction);
    }
    return first;
  }

  markRound(): void {
    this.roundStarts.push(this.instructions.length);
  }
}
