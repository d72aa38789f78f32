import { type CodeBlueprint, checkQubitLimit, InputError, MAX_QUBITS, PauliList, type Schedule } from "@gaugekit/core";
import type { CodeFile } from "./schema.js";

const DENSE = /^\s*[+-]?([IXYZ_]+)\s*$/;

/** The length of the first dense Pauli. A lone `I` is the identity on any number of qubits. */
function denseLength(paulis: readonly string[]): number | undefined {
  return paulis.map((pauli) => DENSE.exec(pauli)?.[1]).find((letters) => letters && letters !== "I")?.length;
}

/** One more than the highest qubit that a sparse Pauli names. A gap is more often a slip than an idle qubit. */
function sparseLength(paulis: readonly string[], gauge: readonly string[]): number {
  const named = new Set(paulis.flatMap((pauli) => (pauli.match(/\d+/g) ?? []).map(Number)));
  const count = [...named].reduce((most, qubit) => Math.max(most, qubit + 1), 0);
  checkQubitLimit(count);
  if (count > 0 && named.size === count) return count;
  // A Pauli that cannot be read is the better thing to report.
  PauliList.from(MAX_QUBITS, gauge, "Gauge generator");
  if (count === 0)
    throw new InputError('No operator names a qubit. Give gauge generators, or the number of qubits as "n".');
  let idle = 0;
  while (named.has(idle)) idle++;
  throw new InputError(
    `No operator acts on qubit ${idle}. Qubits are counted from 0; if that one is meant to be idle, give the number of qubits as "n".`,
  );
}

export function toBlueprint({ n, gauge, stabilizers, logicals, schedule, gateOrder }: CodeFile): CodeBlueprint {
  const paulis = [...gauge, ...(stabilizers ?? []), ...(logicals ?? [])];
  return {
    n: n ?? denseLength(paulis) ?? sparseLength(paulis, gauge),
    generators: gauge,
    stabilizers,
    logicals,
    partialStabilizers: true,
    schedule: schedule && ((): Schedule => ({ layers: schedule, derive: true })),
    gateOrder,
  };
}
