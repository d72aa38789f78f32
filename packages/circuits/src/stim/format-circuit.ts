import { InputError, type NoisyCode, NotApplicableError, SparseMatrix } from "@gaugekit/core";
import { type Instruction, measurementCount } from "../circuit/circuit.js";
import type { NoisyRounds } from "../noise/models.js";
import { type PauliChannel, singleRoundCircuit, type WritableCircuit } from "./single-round.js";

/** Other detectors and observables, in terms of a noisy code's own. The result of `graphlikeView` is one. */
export interface DetectorBasis {
  /** Row i lists the noisy code's detectors whose parity is detector i. */
  readonly nodes: SparseMatrix;
  /** Observable j is logical j plus the noisy code's detectors in row j. */
  readonly observableShifts: SparseMatrix;
}

function circuitOf(noisyCode: NoisyCode): WritableCircuit {
  const { circuit } = noisyCode as Partial<NoisyRounds>;
  if (circuit?.instructions) return circuit;
  const channelOf = noisyCode.channelOf?.bind(noisyCode);
  if (channelOf) return singleRoundCircuit(noisyCode.code, channelOf);
  throw new NotApplicableError(
    `There is no Stim circuit for ${noisyCode.noise.name} noise: only for measurement noise, circuit noise, and Pauli noise on each qubit without erasure.`,
  );
}

function changeBasis(circuit: WritableCircuit, { nodes, observableShifts }: DetectorBasis): WritableCircuit {
  const { detectors, observables } = circuit;
  const fits = [nodes, observableShifts].every(({ columnCount }) => columnCount === detectors.rowCount);
  if (!fits || observableShifts.rowCount !== observables.rowCount) {
    throw new InputError(
      `This basis is not for a noisy code of ${detectors.rowCount} detectors and ${observables.rowCount} observables.`,
    );
  }
  const shifts = observableShifts.times(detectors);
  return {
    ...circuit,
    detectors: nodes.times(detectors),
    observables: SparseMatrix.fromRows(
      detectors.columnCount,
      Array.from(observables.rows(), (row, at) => [...row, ...shifts.row(at)]),
    ),
    detectorCoordinates: (node: number): readonly number[] =>
      nodes.rowWeight(node) > 0 ? circuit.detectorCoordinates(nodes.row(node)[0]) : [],
  };
}

function line(name: string, values: readonly number[], targets: readonly (string | number)[]): string {
  return [values.length > 0 ? `${name}(${values.join(", ")})` : name, ...targets].join(" ");
}

function rounded(coordinates: readonly number[]): number[] {
  return coordinates.map((value) => Number(value.toFixed(4)));
}

function formatInstruction(instruction: Instruction | PauliChannel): string[] {
  const { gate } = instruction;
  if (gate === "PAULI_CHANNEL_1") return [line(gate, instruction.channel, instruction.targets)];
  if (gate === "ZZ_ERROR") {
    const { targets, probability } = instruction;
    return targets.flatMap((qubit, at) =>
      at % 2 ? [line("E", [probability], [`Z${targets[at - 1]}`, `Z${qubit}`])] : [],
    );
  }
  if ("probability" in instruction) return [line(gate, [instruction.probability], instruction.targets)];
  const flip = "flip" in instruction && instruction.flip ? [instruction.flip] : [];
  if (gate !== "MPP") return [line(gate, flip, instruction.targets)];
  const products = instruction.products.toStrings();
  // On the smallest tori a stabilizer can be the identity, which MPP cannot name.
  if (products.includes("I")) return products.map((one) => (one === "I" ? "MPAD 0" : line(gate, flip, [one])));
  return products.length > 0 ? [line(gate, flip, products)] : [];
}

function formatCircuit(circuit: WritableCircuit): string {
  const { detectors, observables } = circuit;
  const lines = Array.from({ length: circuit.qubitCount }, (_, qubit) =>
    line("QUBIT_COORDS", rounded(circuit.qubitCoordinates(qubit)), [qubit]),
  );
  let [measured, next] = [0, 0];
  const records = (row: Int32Array): string[] => Array.from(row, (measurement) => `rec[${measurement - measured}]`);
  for (const instruction of circuit.instructions) {
    for (const text of formatInstruction(instruction)) lines.push(text);
    if (instruction.gate !== "PAULI_CHANNEL_1") measured += measurementCount(instruction);
    // Stim numbers detectors as they come, so each waits for its measurements and for the detectors before it.
    for (; next < detectors.rowCount && (detectors.row(next).at(-1) ?? -1) < measured; next++) {
      lines.push(line("DETECTOR", rounded(circuit.detectorCoordinates(next)), records(detectors.row(next))));
    }
  }
  for (let at = 0; at < observables.rowCount; at++) {
    lines.push(line("OBSERVABLE_INCLUDE", [at], records(observables.row(at))));
  }
  return `${lines.join("\n")}\n`;
}

/** The text of a Stim circuit that has the noisy code's detectors and observables, or those of `basis`. */
export function formatStimCircuit(noisyCode: NoisyCode, basis?: DetectorBasis): string {
  const circuit = circuitOf(noisyCode);
  return formatCircuit(basis ? changeBasis(circuit, basis) : circuit);
}
