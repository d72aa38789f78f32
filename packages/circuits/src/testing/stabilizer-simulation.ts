import { Bits, type Random } from "@gaugekit/core";
import type { Circuit, Instruction } from "../circuit/circuit.js";

/** i^phase · X^x · Z^z, with a qubit to each bit of the masks. */
interface Row {
  x: bigint;
  z: bigint;
  phase: number;
}

function countOnes(mask: bigint): number {
  let count = 0;
  for (let rest = mask; rest !== 0n; rest &= rest - 1n) count++;
  return count;
}

const parity = (mask: bigint): number => countOnes(mask) & 1;

const anticommute = (a: Row, b: Row): boolean => parity((a.x & b.z) ^ (a.z & b.x)) === 1;

function multiply(into: Row, by: Row): void {
  into.phase = (into.phase + by.phase + 2 * parity(into.z & by.x)) & 3;
  into.x ^= by.x;
  into.z ^= by.z;
}

/** The Hermitian operator with these bits of a core `Pauli`. */
function hermitian(bits: Iterable<number>): Row {
  let [x, z] = [0n, 0n];
  for (const bit of bits) {
    if (bit & 1) z ^= 1n << BigInt(bit >> 1);
    else x ^= 1n << BigInt(bit >> 1);
  }
  return { x, z, phase: countOnes(x & z) & 3 };
}

/** A state as its stabilizers and their partners. It shares nothing with the propagation that it checks. */
class State {
  private readonly stabilizers: Row[];
  private readonly partners: Row[];
  private readonly random: Random;

  constructor(qubits: number, random: Random) {
    this.stabilizers = Array.from({ length: qubits }, (_, qubit) => hermitian([2 * qubit + 1]));
    this.partners = Array.from({ length: qubits }, (_, qubit) => hermitian([2 * qubit]));
    this.random = random;
  }

  pauli(bits: Iterable<number>): void {
    const operator = hermitian(bits);
    for (const row of this.stabilizers) if (anticommute(row, operator)) row.phase ^= 2;
  }

  cnot(control: number, target: number): void {
    const [c, t] = [1n << BigInt(control), 1n << BigInt(target)];
    for (const row of [...this.stabilizers, ...this.partners]) {
      if (row.x & c) row.x ^= t;
      if (row.z & t) row.z ^= c;
    }
  }

  /** Swaps X with Z on a qubit. */
  hadamard(qubit: number): void {
    const bit = 1n << BigInt(qubit);
    for (const row of [...this.stabilizers, ...this.partners]) {
      if (row.x & row.z & bit) row.phase ^= 2;
      const differs = (row.x ^ row.z) & bit;
      row.x ^= differs;
      row.z ^= differs;
    }
  }

  /** Turns X into Y on a qubit, `times` times over. */
  phase(qubit: number, times: number): void {
    const bit = 1n << BigInt(qubit);
    for (const row of [...this.stabilizers, ...this.partners]) {
      if (!(row.x & bit)) continue;
      row.phase = (row.phase + times) & 3;
      if (times & 1) row.z ^= bit;
    }
  }

  controlled(gate: string, control: number, target: number): void {
    if (gate === "CZ") this.hadamard(target);
    if (gate === "CY") this.phase(target, 3);
    this.cnot(control, target);
    if (gate === "CZ") this.hadamard(target);
    if (gate === "CY") this.phase(target, 1);
  }

  measure(bits: Iterable<number>): boolean {
    const operator = hermitian(bits);
    const { stabilizers, partners } = this;
    const pivot = stabilizers.findIndex((row) => anticommute(row, operator));
    if (pivot < 0) {
      const product = hermitian([]);
      for (const [at, row] of partners.entries()) if (anticommute(row, operator)) multiply(product, stabilizers[at]);
      return product.phase !== operator.phase;
    }
    const lost = stabilizers[pivot];
    for (const row of [...stabilizers, ...partners])
      if (row !== lost && anticommute(row, operator)) multiply(row, lost);
    const outcome = this.random.below(2);
    partners[pivot] = lost;
    stabilizers[pivot] = { ...operator, phase: operator.phase ^ (2 * outcome) };
    return outcome === 1;
  }
}

function strike(state: State, instruction: Instruction, random: Random): void {
  if (!("probability" in instruction)) return;
  const { gate, targets, probability } = instruction;
  const width = gate === "DEPOLARIZE2" || gate === "ZZ_ERROR" ? 2 : 1;
  for (let at = 0; at < targets.length; at += width) {
    if (random.float() >= probability) continue;
    const parts = { X_ERROR: 1, Z_ERROR: 2, ZZ_ERROR: 10 }[gate as string] ?? 1 + random.below(4 ** width - 1);
    const bits = [0, 1, 2, 3].filter((bit) => parts & (1 << bit));
    state.pauli(bits.map((bit) => 2 * targets[at + (bit >> 1)] + (bit & 1)));
  }
}

/** Runs a circuit with its noise, and returns the values of its detectors and then of its observables. */
export function simulate(circuit: Circuit, random: Random): boolean[] {
  const state = new State(circuit.qubitCount, random);
  const record = new Bits(circuit.detectors.columnCount);
  let count = 0;
  const note = (outcome: boolean, flip: number = 0): void => record.set(count++, outcome !== random.float() < flip);
  for (const instruction of circuit.instructions) {
    if (instruction.gate === "MPP") {
      for (const bits of instruction.products.matrix.rows()) note(state.measure(bits), instruction.flip);
      continue;
    }
    const { gate, targets } = instruction;
    strike(state, instruction, random);
    for (let at = 0; gate[0] === "C" && at < targets.length; at += 2)
      state.controlled(gate, targets[at], targets[at + 1]);
    for (const qubit of /^(M|R|MR)X?$/.test(gate) ? targets : []) {
      const basis = 2 * qubit + (gate.endsWith("X") ? 0 : 1);
      const outcome = state.measure([basis]);
      if ("flip" in instruction) note(outcome, instruction.flip);
      if (outcome && gate.includes("R")) state.pauli([basis ^ 1]);
    }
  }
  return [circuit.detectors, circuit.observables].flatMap((matrix) =>
    Array.from({ length: matrix.rowCount }, (_, row) => matrix.dotRow(row, record)),
  );
}
