import { createCode, SparseMatrix } from "@gaugekit/core";
import { expect, it } from "vitest";
import { gateNoise } from "../circuit/round-noise.js";
import { circuitNoise, measurementNoise } from "../noise/models.js";
import { baconShor } from "../testing/codes.js";
import { circuitFaults } from "./circuit-faults.js";
import { locateFaults } from "./locate-faults.js";

const flipped = (matrix, row, column) =>
  SparseMatrix.fromRows(
    matrix.columnCount,
    Array.from(matrix.rows(), (own, at) => (at === row ? [...own, column] : own)),
  );

it.each([circuitNoise, measurementNoise])("refuses a random detector or observable under %o", (noise) => {
  const { circuit } = noise(0.01, { rounds: 2 }).apply(baconShor(3));
  const { detectors, observables } = circuit;
  // One gauge outcome by itself is random, wherever it is in the circuit.
  for (let outcome = 2; outcome < detectors.columnCount - 2; outcome += 5) {
    expect(() => circuitFaults({ ...circuit, detectors: flipped(detectors, 3, outcome) })).toThrow(
      /detector 3 is random/,
    );
  }
  expect(() => circuitFaults({ ...circuit, observables: flipped(observables, 1, 20) })).toThrow(
    /observable 1 is random/,
  );
  expect(() => circuitFaults({ ...circuit, observables: flipped(observables, 0, 0) })).toThrow(
    /observable 0 is random/,
  );
});

it("refuses an unknown gate", () => {
  const { circuit } = circuitNoise(0.01).apply(baconShor(2));
  const instructions = [...circuit.instructions, { gate: "SWAP", targets: [0, 1] }];
  expect(() => circuitFaults({ ...circuit, instructions })).toThrow(/gate SWAP is unknown/);
});

it("tells where each fault can happen", () => {
  const noisyCode = measurementNoise(0.1, { rounds: 1 }).apply(
    createCode({ n: 2, generators: ["ZZ"], logicals: ["XX", "ZI"] }),
  );
  const { detectors, observables } = noisyCode.faults();
  const effects = Array.from(detectors.rows(), (row, fault) => `${row}/${observables.row(fault)}`);
  const places = locateFaults(
    noisyCode,
    ["0,1/", "0/1", "0/0"].map((effect) => effects.indexOf(effect)),
  );
  expect(places).toEqual(["tick 2: the outcome of Z0*Z1 flips", "tick 2: X0", "tick 2: Y1"]);
});

/** The probability of each Pauli, numbered by its bits, after these channels in turn. */
function distribution(qubits, channels) {
  const paulis = [...Array(4 ** qubits).keys()];
  let chances = paulis.map((pauli) => (pauli === 0 ? 1 : 0));
  const strike = (errors, p) => {
    chances = paulis.map(
      (one) => (1 - p) * chances[one] + errors.reduce((sum, e) => sum + (p * chances[one ^ e]) / errors.length, 0),
    );
  };
  for (const { gate, targets, probability } of channels.filter(({ targets }) => targets.length > 0)) {
    if (gate === "Z_ERROR") for (const qubit of targets) strike([2 << (2 * qubit)], probability);
    else strike(gate === "ZZ_ERROR" ? [10] : paulis.slice(1), probability);
  }
  return chances;
}

it.each([0.5, 7, "inf"])("under the bias %s, errors of Z alone are twice that times as likely as others", (bias) => {
  for (const qubits of [1, 2]) {
    const [none, ...chances] = distribution(qubits, gateNoise(qubits, [0, 1].slice(0, qubits), { p: 0.2, bias }));
    expect(none).toBeCloseTo(0.8, 12);
    const others = bias === "inf" ? 0 : chances[1] / (2 * bias);
    for (const [at, chance] of chances.entries()) expect(chance).toBeCloseTo((at + 1) & 5 ? others : chances[1], 12);
  }
});
