import { type Bias, biasWeights } from "@gaugekit/noise/internal/bias";
import { BASES, type Basis, type CircuitBuilder, type Instruction } from "./circuit.js";

/** The settings of noisy rounds, with every default filled in. */
export interface RoundSettings {
  readonly p: number;
  /** The probability that an outcome is wrong. */
  readonly q: number;
  /** The probability that a reset gives the orthogonal state. */
  readonly resetFlip: number;
  readonly rounds: number;
  readonly bias?: Bias;
  /** Where it is given, the rounds open with a reset of the code's qubits and close with their readout. */
  readonly basis?: Basis;
}

/** The noisy rounds of an experiment. */
export interface NoisyPart {
  /** The generator that each ancilla measures. Ancillas are numbered after the code's qubits. */
  readonly ancillas: readonly number[];
  /** Returns the number of the measurement behind each outcome: those of each round, and then any readout. */
  write(builder: CircuitBuilder): Int32Array[];
}

export function range(length: number, first: number = 0): number[] {
  return Array.from({ length }, (_, at) => first + at);
}

/**
 * An error with probability p on each target, or on each pair. Under a bias η, an error made of Z alone is 2η times as
 * likely as any other. That equals depolarizing noise followed by independent Z errors, which Stim analyses exactly.
 */
export function gateNoise(qubits: 1 | 2, targets: readonly number[], { p, bias }: RoundSettings): Instruction[] {
  const gate = qubits === 1 ? "DEPOLARIZE1" : "DEPOLARIZE2";
  if (bias === undefined) return [{ gate, targets, probability: p }];
  const [favoured, others] = biasWeights(bias);
  const [paulis, phases] = [4 ** qubits, 2 ** qubits];
  const unit = p / ((paulis - phases) * others + (phases - 1) * 2 * favoured);
  // The chance that the qubits are dephased completely, if they were not depolarized completely.
  const dephasing = Math.min(1, (phases * (2 * favoured - others) * unit) / (1 - paulis * others * unit));
  const probability = Math.abs(Math.expm1(Math.log1p(-dephasing) / (phases / 2))) / 2;
  return [
    { gate, targets, probability: (paulis - 1) * others * unit },
    { gate: "Z_ERROR", targets, probability },
    { gate: "ZZ_ERROR", targets: qubits === 2 ? targets : [], probability },
  ];
}

export function writeReset(builder: CircuitBuilder, qubits: number, basis: Basis, flip: number): void {
  const targets = range(qubits);
  builder.add({ gate: BASES[basis].reset, targets }, { gate: BASES[basis].error, targets, probability: flip });
}

/** Returns the number of each qubit's measurement. */
export function writeReadout(builder: CircuitBuilder, qubits: number, basis: Basis, flip: number): Int32Array {
  return Int32Array.from(range(qubits, builder.add({ gate: BASES[basis].measure, targets: range(qubits), flip })));
}
