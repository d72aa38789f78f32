import { createCode, SparseMatrix } from "@gaugekit/core";
import { expect, it } from "vitest";
import { circuitNoise, measurementNoise } from "../noise/models.js";
import { formatStimCircuit } from "./format-circuit.js";

// Two qubits on a ring of length 10, either side of its seam.
const layout = {
  positions: Float64Array.of(9, 1, 0, 1),
  periods: [
    [10, 0],
    [0, 10],
  ],
};
const code = createCode({ n: 2, generators: ["ZZ"], logicals: ["XX", "ZI"], layout });
const noisyCode = measurementNoise(0.125, { q: 0.25, rounds: 1 }).apply(code);
const linesOf = (text, pattern) => text.split("\n").filter((line) => pattern.test(line));

it("writes the rounds between two perfect ones, with a reference qubit", () => {
  expect(formatStimCircuit(noisyCode).split("\n")).toEqual([
    "QUBIT_COORDS(9, 1) 0",
    "QUBIT_COORDS(0, 1) 1",
    "QUBIT_COORDS(0, -1) 2",
    "MPP X0*X1*X2 Z0*Z2",
    "TICK",
    "MPP Z0*Z1",
    "TICK",
    "DEPOLARIZE1(0.125) 0 1",
    "MPP(0.25) Z0*Z1",
    "DETECTOR(9.5, 1, 0) rec[-2] rec[-1]",
    "TICK",
    "MPP Z0*Z1",
    "DETECTOR(9.5, 1, 1) rec[-2] rec[-1]",
    "TICK",
    "MPP X0*X1*X2 Z0*Z2",
    "OBSERVABLE_INCLUDE(0) rec[-7] rec[-2]",
    "OBSERVABLE_INCLUDE(1) rec[-6] rec[-1]",
    "",
  ]);
});

it("measures and resets an ancilla in one step between rounds", () => {
  const text = formatStimCircuit(circuitNoise(0.125, { rounds: 2 }).apply(code));
  expect(linesOf(text, /^(R|M|MR|CX)\b/)).toEqual([
    "R 2",
    "CX 0 2",
    "CX 1 2",
    "MR(0.125) 2",
    "CX 0 2",
    "CX 1 2",
    "M(0.125) 2",
  ]);
});

it("changes the basis, and keeps the order of its detectors", () => {
  const basis = {
    nodes: SparseMatrix.fromRows(2, [[0, 1], [0]]),
    observableShifts: SparseMatrix.fromRows(2, [[], [0]]),
  };
  expect(linesOf(formatStimCircuit(noisyCode, basis), /rec/)).toEqual([
    "DETECTOR(9.5, 1, 0) rec[-3] rec[-1]",
    "DETECTOR(9.5, 1, 0) rec[-3] rec[-2]",
    "OBSERVABLE_INCLUDE(0) rec[-7] rec[-2]",
    "OBSERVABLE_INCLUDE(1) rec[-6] rec[-5] rec[-4] rec[-1]",
  ]);
  expect(() => formatStimCircuit(noisyCode, { ...basis, nodes: SparseMatrix.fromRows(3, []) })).toThrow(/basis/);
});

it("writes each qubit's exact channel for perfect syndromes, and refuses noise that has none", () => {
  const perfect = { code, noise: { name: "own" }, perfectSyndromes: true };
  const channelOf = (qubit) => (qubit === 0 ? [0.25, 0.25, 0.25] : [0.5, 0, 0.125]);
  expect(linesOf(formatStimCircuit({ ...perfect, channelOf }), /^(DEP|PAULI)/)).toEqual([
    "DEPOLARIZE1(0.75) 0",
    "PAULI_CHANNEL_1(0.5, 0, 0.125) 1",
  ]);
  expect(() => formatStimCircuit(perfect)).toThrow(/no Stim circuit for own noise/);
});
