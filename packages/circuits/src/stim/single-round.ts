import { type Code, type NoisyCode, type Point, SparseMatrix } from "@gaugekit/core";
import { type Circuit, type Instruction, TICK } from "../circuit/circuit.js";
import { centreOf, positionOf } from "../circuit/coordinates.js";
import { referencedLogicals, referencePosition } from "../circuit/memory-circuit.js";

/** X, Y and Z with the given probabilities. */
export interface PauliChannel {
  readonly gate: "PAULI_CHANNEL_1";
  readonly targets: readonly number[];
  readonly channel: readonly number[];
}

/** A circuit that is only written out, and so may hold channels that are no set of independent faults. */
export interface WritableCircuit extends Omit<Circuit, "instructions"> {
  readonly instructions: readonly (Instruction | PauliChannel)[];
}

type ChannelOf = NonNullable<NoisyCode["channelOf"]>;

function noiseOf(qubits: number, channelOf: ChannelOf): (Instruction | PauliChannel)[] {
  const groups = new Map<string, number[]>();
  for (let qubit = 0; qubit < qubits; qubit++) {
    const key = channelOf(qubit).join();
    if (!groups.get(key)?.push(qubit)) groups.set(key, [qubit]);
  }
  return Array.from(groups.values(), (targets): Instruction | PauliChannel => {
    const [x, y, z] = channelOf(targets[0]);
    if (x === y && y === z) return { gate: "DEPOLARIZE1", targets, probability: Math.min(1, 3 * x) };
    return { gate: "PAULI_CHANNEL_1", targets, channel: [x, y, z] };
  });
}

/** Perfect measurements of the stabilizers and logicals, before and after one layer of noise. */
export function singleRoundCircuit(code: Code, channelOf: ChannelOf): WritableCircuit {
  const { stabilizers } = code.gauge;
  const logicals = referencedLogicals(code.gauge.logicals, code.n);
  const readAll = [stabilizers, logicals].map((products): Instruction => ({ gate: "MPP", products }));
  const count = stabilizers.length + logicals.length;
  const compare = (first: number, length: number): SparseMatrix =>
    SparseMatrix.fromRows(
      2 * count,
      Array.from({ length }, (_, at) => [first + at, count + first + at]),
    );
  return {
    qubitCount: code.n + code.k,
    instructions: [...readAll, TICK, ...noiseOf(code.n, channelOf), ...readAll],
    roundStarts: [],
    detectors: compare(0, stabilizers.length),
    observables: compare(stabilizers.length, logicals.length),
    qubitCoordinates: (qubit: number): Point =>
      qubit < code.n ? positionOf(code, qubit) : referencePosition(qubit - code.n),
    detectorCoordinates: (detector: number): number[] => [...centreOf(code, stabilizers, detector), 0],
  };
}
