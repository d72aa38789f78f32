/*
 * The faults of a circuit, from one sweep backwards through it. At each point the sweep knows which detectors and
 * observables an X or a Z on each qubit would flip from there on. An operator that has just been measured or reset
 * acts on the state as the identity, so anything that it would flip is random, and the circuit is refused.
 */
import { type FaultModel, InputError, type SparseMatrix, stackRows } from "@gaugekit/core";
import { actionOf, type Circuit, type Instruction, type ProductMeasurement } from "../circuit/circuit.js";
import { sum } from "../detectors/sparse-vectors.js";
import { type Effect, EffectTable, NO_EFFECT } from "./effect-table.js";

/** The highest rate at which depolarizing noise on one qubit is still a set of independent faults. */
export const MAX_DEPOLARIZING_RATE = 0.75;

/** Hears of each fault: its place among the instruction's targets, and its Pauli as in `GATES`, or 0 for a wrong outcome. */
export type FaultListener = (effect: Effect, instruction: number, target: number, pauli: number) => void;

/** The probability of each of the independent Pauli faults that together depolarize `qubits` qubits with rate p. */
function independentRate(p: number, qubits: number): number {
  const paulis = 4 ** qubits;
  // An operator's sign flips with half of all Paulis, so its mean is (1 − 2·rate) to the power of that number.
  return Math.abs(Math.expm1(Math.log1p((-p * paulis) / (paulis - 1)) / (paulis / 2))) / 2;
}

class BackwardSweep {
  readonly table: EffectTable;
  private readonly circuit: Circuit;
  private readonly listener?: FaultListener;
  /** Entry 2q is the effect of X on qubit q, and entry 2q + 1 that of Z. */
  private readonly effects: Int32Array;
  /** One row per measurement: the detectors and observables that it is part of. */
  private readonly uses: SparseMatrix;
  private measurement: number;
  private instruction: number;
  private readonly products = new Int32Array(16);

  constructor(circuit: Circuit, listener?: FaultListener) {
    const { qubitCount, detectors, observables, instructions } = circuit;
    this.circuit = circuit;
    this.listener = listener;
    this.table = new EffectTable(detectors.rowCount, observables.rowCount);
    this.effects = new Int32Array(2 * qubitCount);
    this.uses = stackRows(detectors.columnCount, [detectors, observables]).transpose();
    this.measurement = detectors.columnCount;
    this.instruction = instructions.length;
  }

  run(): void {
    while (this.instruction > 0) this.undo(this.circuit.instructions[--this.instruction]);
    for (let qubit = 0; qubit < this.circuit.qubitCount; qubit++) {
      const [flipped] = this.table.flippedBy(this.effects[2 * qubit + 1]);
      if (flipped !== undefined) throw this.randomError(flipped, `the first state of qubit ${qubit}`);
    }
  }

  private undo(instruction: Instruction): void {
    const action = actionOf(instruction.gate);
    const targets = "targets" in instruction ? instruction.targets : [];
    const flip = "flip" in instruction ? instruction.flip : undefined;
    const probability = "probability" in instruction ? instruction.probability : 0;
    switch (action.kind) {
      case "product":
        this.undoProducts(instruction as ProductMeasurement);
        break;
      case "collapse":
        for (let at = targets.length - 1; at >= 0; at--) {
          const bit = 2 * targets[at] + (action.pauli >> 1);
          if (this.effects[bit] !== NO_EFFECT) {
            throw this.randomError(this.table.flippedBy(this.effects[bit])[0], `${instruction.gate} ${targets[at]}`);
          }
          if (action.resets) this.effects[bit ^ 1] = NO_EFFECT;
          if (action.measures) this.include(bit ^ 1, this.takeOutcome(at, flip));
        }
        break;
      case "controlled":
        this.undoGates(targets, action.pauli);
        break;
      case "error":
        for (let at = 0; at < targets.length; at += action.qubits) {
          this.addFault(this.effectOf(targets, at, action.pauli), probability, at, action.pauli);
        }
        break;
      case "depolarize":
        this.depolarize(targets, action.qubits, independentRate(probability, action.qubits));
    }
  }

  private randomError(column: number, cause: string): InputError {
    const { detectors, instructions } = this.circuit;
    const name = column < detectors.rowCount ? `detector ${column}` : `observable ${column - detectors.rowCount}`;
    const step = instructions.slice(0, this.instruction).filter(({ gate }) => gate === "TICK").length;
    return new InputError(
      `This circuit is invalid: ${name} is random even without noise, as it anticommutes with ${cause} in time step ${step}.`,
    );
  }

  private addFault(effect: Effect, probability: number, target: number, pauli: number): void {
    this.table.addFault(effect, probability);
    if (probability > 0) this.listener?.(effect, this.instruction, target, pauli);
  }

  /** The effect of a Pauli on the targets from `first` on. */
  private effectOf(targets: readonly number[], first: number, pauli: number): Effect {
    let effect = NO_EFFECT;
    for (let bit = 0; pauli >> bit; bit++) {
      if ((pauli >> bit) & 1)
        effect = this.table.xor(effect, this.effects[2 * targets[first + (bit >> 1)] + (bit & 1)]);
    }
    return effect;
  }

  private include(bit: number, effect: Effect): void {
    this.effects[bit] = this.table.xor(this.effects[bit], effect);
  }

  /** Steps back over one outcome, and returns the effect of flipping it. */
  private takeOutcome(target: number, flip: number | undefined): Effect {
    const effect = this.table.of(this.uses.row(--this.measurement));
    if (flip !== undefined) this.addFault(effect, flip, target, 0);
    return effect;
  }

  private undoProducts({ products, flip }: ProductMeasurement): void {
    const { starts, entries } = products.matrix;
    for (let row = products.length - 1; row >= 0; row--) {
      // Summed outside the table, whose order of first meeting is the order of the faults.
      let flipped: number[] = [];
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        flipped = sum(flipped, this.table.flippedBy(this.effects[entries[at]]));
      }
      if (flipped.length > 0) throw this.randomError(flipped[0], `the measurement of ${products.toStrings()[row]}`);
      const effect = this.takeOutcome(row, flip);
      for (let at = starts[row]; at < starts[row + 1]; at++) this.include(entries[at] ^ 1, effect);
    }
  }

  /** X on the control spreads to the gate's Pauli on the target. What anticommutes with that spreads to Z on the control. */
  private undoGates(pairs: readonly number[], pauli: number): void {
    for (let at = pairs.length - 2; at >= 0; at -= 2) {
      const control = 2 * pairs[at];
      const target = 2 * pairs[at + 1];
      this.include(control, this.effectOf(pairs, at + 1, pauli));
      if (pauli & 1) this.include(target + 1, this.effects[control + 1]);
      if (pauli & 2) this.include(target, this.effects[control + 1]);
    }
  }

  private depolarize(targets: readonly number[], qubits: number, rate: number): void {
    const { effects, table, products } = this;
    for (let at = targets.length - qubits; at >= 0; at -= qubits) {
      for (let bit = 0; bit < 2 * qubits; bit++) {
        const factor = effects[2 * targets[at + (bit >> 1)] + (bit & 1)];
        for (let rest = 0; rest < 1 << bit; rest++) {
          const pauli = (1 << bit) + rest;
          products[pauli] = table.xor(products[rest], factor);
          this.addFault(products[pauli], rate, at, pauli);
        }
      }
    }
  }
}

/** The effects of all the faults of a circuit. Throws an `InputError` if a detector or an observable is random. */
export function sweepCircuit(circuit: Circuit, listener?: FaultListener): EffectTable {
  const sweep = new BackwardSweep(circuit, listener);
  sweep.run();
  return sweep.table;
}

/** The exact fault model of a circuit, with faults of equal effect merged. */
export function circuitFaults(circuit: Circuit): FaultModel {
  return sweepCircuit(circuit).toFaultModel();
}
