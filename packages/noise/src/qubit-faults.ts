import { type Code, type FaultModel, mergeFaults, PauliList, SparseMatrix, SparseMatrixBuilder } from "@gaugekit/core";
import { type Channel, independentFaults } from "./channel.js";

export interface QubitFaults {
  readonly model: FaultModel;
  readonly operators: PauliList;
}

/** X, Y and Z on each qubit in turn. */
export function singleQubitErrors(qubits: number): PauliList {
  const rows = new SparseMatrixBuilder(2 * qubits);
  for (let qubit = 0; qubit < qubits; qubit++) {
    rows.addRow([2 * qubit]);
    rows.addRow([2 * qubit, 2 * qubit + 1]);
    rows.addRow([2 * qubit + 1]);
  }
  return new PauliList(rows.build());
}

/** The fault model of independent noise on each qubit, with faults of equal effect merged. */
export function qubitFaults(code: Code, channelOf: (qubit: number) => Channel, heralded: boolean): QubitFaults {
  const errors = singleQubitErrors(code.n);
  const probabilities = new Float64Array(errors.length);
  let last: { channel: Channel; faults: Channel } | undefined;
  for (let qubit = 0; qubit < code.n; qubit++) {
    const channel = channelOf(qubit);
    if (last?.channel !== channel) last = { channel, faults: independentFaults(channel) };
    probabilities.set(last.faults, 3 * qubit);
  }
  const { model, representatives, mergedInto } = mergeFaults({
    probabilities,
    detectors: errors.commutatorsWith(code.gauge.stabilizers),
    observables: errors.commutatorsWith(code.gauge.logicals),
  });
  const faultsOf = (_: unknown, qubit: number): number[] =>
    [...new Set(mergedInto.subarray(3 * qubit, 3 * qubit + 3))].filter((fault) => fault >= 0);
  const heralds = heralded
    ? SparseMatrix.fromRows(representatives.length, Array.from({ length: code.n }, faultsOf))
    : undefined;
  return { model: { ...model, heralds }, operators: new PauliList(errors.matrix.selectRows(representatives)) };
}
