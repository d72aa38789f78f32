import { type FaultModel, type SparseMatrix, stackRows } from "@gaugekit/core";
import type { Circuit, Instruction, NoiseChannel, ProductMeasurement, QubitMeasurement } from "../circuit/circuit.js";
import { type Effect, EffectTable, NO_EFFECT } from "./effect-table.js";

/** The highest rate at which depolarizing noise on one qubit is still a set of independent faults. */
export const MAX_DEPOLARIZING_RATE = 0.75;

/** The probability of each of the independent Pauli faults that together depolarize `qubits` qubits with rate p. */
function independentRate(p: number, qubits: number): number {
  const paulis = 4 ** qubits;
  // An operator's sign flips with half of all Paulis, so its mean is (1 − 2·rate) to the power of that number.
  return Math.abs(Math.expm1(Math.log1p((-p * paulis) / (paulis - 1)) / (paulis / 2))) / 2;
}

/** Walks a circuit backwards, knowing what an X or a Z on each qubit would flip from there on. */
class BackwardSweep {
  readonly table: EffectTable;
  /** Entry 2q is the effect of X on qubit q, and entry 2q + 1 that of Z. */
  private readonly effects: Int32Array;
  /** One row per measurement: the detectors and observables that it is part of. */
  private readonly uses: SparseMatrix;
  private measurement: number;
  private readonly products = new Int32Array(16);

  constructor({ qubitCount, detectors, observables }: Circuit) {
    this.table = new EffectTable(detectors.rowCount, observables.rowCount);
    this.effects = new Int32Array(2 * qubitCount);
    this.uses = stackRows(detectors.columnCount, [detectors, observables]).transpose();
    this.measurement = detectors.columnCount;
  }

  undo(instruction: Instruction): void {
    if (instruction.gate === "MPP") this.undoProducts(instruction);
    else if ("flip" in instruction) this.undoMeasurements(instruction);
    else if ("probability" in instruction) this.addNoise(instruction);
    else if (instruction.gate === "CX") this.undoGates(instruction.targets);
    else for (const qubit of instruction.targets) this.forget(qubit);
  }

  private forget(qubit: number): void {
    this.effects.fill(NO_EFFECT, 2 * qubit, 2 * qubit + 2);
  }

  private include(bit: number, effect: Effect): void {
    this.effects[bit] = this.table.xor(this.effects[bit], effect);
  }

  /** Steps back over one outcome, and returns the effect of flipping it. */
  private takeOutcome(flip: number | undefined): Effect {
    const effect = this.table.of(this.uses.row(--this.measurement));
    if (flip !== undefined) this.table.addFault(effect, flip);
    return effect;
  }

  private undoProducts({ products: { matrix }, flip }: ProductMeasurement): void {
    for (let row = matrix.rowCount - 1; row >= 0; row--) {
      const effect = this.takeOutcome(flip);
      for (let at = matrix.starts[row]; at < matrix.starts[row + 1]; at++) this.include(matrix.entries[at] ^ 1, effect);
    }
  }

  private undoMeasurements({ gate, targets, flip }: QubitMeasurement): void {
    const [resets, flipsWith] = [gate.includes("R"), gate.endsWith("X") ? 1 : 0];
    for (let at = targets.length - 1; at >= 0; at--) {
      if (resets) this.forget(targets[at]);
      this.include(2 * targets[at] + flipsWith, this.takeOutcome(flip));
    }
  }

  private undoGates(pairs: readonly number[]): void {
    for (let at = pairs.length - 2; at >= 0; at -= 2) {
      const control = 2 * pairs[at];
      const target = 2 * pairs[at + 1];
      this.include(control, this.effects[target]);
      this.include(target + 1, this.effects[control + 1]);
    }
  }

  private addNoise({ gate, targets, probability }: NoiseChannel): void {
    const { effects, table, products } = this;
    if (gate === "X_ERROR" || gate === "Z_ERROR") {
      for (const qubit of targets) table.addFault(effects[2 * qubit + (gate === "X_ERROR" ? 0 : 1)], probability);
      return;
    }
    const qubits = gate === "DEPOLARIZE1" ? 1 : 2;
    const rate = independentRate(probability, qubits);
    for (let at = targets.length - qubits; at >= 0; at -= qubits) {
      for (let bit = 0; bit < 2 * qubits; bit++) {
        const factor = effects[2 * targets[at + (bit >> 1)] + (bit & 1)];
        for (let rest = 0; rest < 1 << bit; rest++) {
          const effect = table.xor(products[rest], factor);
          products[(1 << bit) + rest] = effect;
          table.addFault(effect, rate);
        }
      }
    }
  }
}

/** The exact fault model of a circuit whose detectors are deterministic, with faults of equal effect merged. */
export function circuitFaults(circuit: Circuit): FaultModel {
  const sweep = new BackwardSweep(circuit);
  for (const instruction of circuit.instructions.toReversed()) sweep.undo(instruction);
  return sweep.table.toFaultModel();
}
