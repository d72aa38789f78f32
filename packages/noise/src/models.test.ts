import { createCode, createKit, createRandom, createShot } from "@gaugekit/core";
import { expect, test } from "vitest";
import { noise } from "./plugin.js";

const kit = createKit([noise]);
const code = createCode({ n: 4, generators: ["X0*X1", "X2*X3", "Z0*Z2", "Z1*Z3"] });
const SHOTS = 20_000;
const each = (channel) => [channel, channel, channel, channel];

function expectRate(count, rate) {
  expect(Math.abs(count / SHOTS - rate)).toBeLessThanOrEqual(4.5 * Math.sqrt((rate * (1 - rate)) / SHOTS));
}

test.each([
  ["depolarizing", 0, {}, each([0, 0, 0])],
  ["depolarizing", 0.3, {}, each([0.1, 0.1, 0.1])],
  ["depolarizing", 1, {}, each([1 / 3, 1 / 3, 1 / 3])],
  ["bit-flip", 1, {}, each([1, 0, 0])],
  ["phase-flip", 0.7, {}, each([0, 0, 0.7])],
  ["independent-xz", 0.1, {}, each([0.09, 0.01, 0.09])],
  ["independent-xz", 0.1, { pz: 0.5 }, each([0.05, 0.05, 0.45])],
  ["biased", 0.2, { bias: 3 }, each([0.025, 0.025, 0.15])],
  ["biased", 0.2, { bias: 3, axis: "Y" }, each([0.025, 0.15, 0.025])],
  ["biased", 0.2, { bias: "inf" }, each([0, 0, 0.2])],
  ["pauli", 0.6, { ratios: [1, 2, 3] }, each([0.1, 0.2, 0.3])],
  [
    "per-qubit",
    0.5,
    { rates: [0.6, 0, [0.2, 0, 1], 0.06] },
    [
      [0.1, 0.1, 0.1],
      [0, 0, 0],
      [0.1, 0, 0.5],
      [0.01, 0.01, 0.01],
    ],
  ],
  ["erasure", 0.4, {}, each([0.1, 0.1, 0.1])],
  ["erasure", 0.4, { pauliRate: 0.5, ratios: [0, 0, 1] }, each([0.1, 0.1, 0.4])],
])("%s at %d with %j samples its rates", (name, p, options, channels) => {
  const noisy = kit.noise(name, p, options).apply(code);
  const shot = createShot(noisy);
  const random = createRandom(1);
  const counts = channels.map(() => ({ X: 0, Y: 0, Z: 0 }));
  let heralds = 0;
  let mismatches = 0;
  for (let at = 0; at < SHOTS; at++) {
    noisy.sample(random, shot);
    for (const [qubit, letter] of shot.error.terms()) counts[qubit][letter]++;
    if (shot.erasures.nextOne(3) === 3) heralds++;
    if (!code.syndrome(shot.error).equals(shot.detectors)) mismatches++;
    if (!code.observables(shot.error).equals(shot.observables)) mismatches++;
  }
  expect(mismatches).toBe(0);
  expectRate(heralds, name === "erasure" ? p : 0);
  for (const [qubit, channel] of channels.entries()) {
    for (const [at, letter] of [..."XYZ"].entries()) expectRate(counts[qubit][letter], channel[at]);
  }
});

test.each([Infinity, "inf", "Infinity"])("a bias of %s survives JSON", (bias) => {
  const { spec } = kit.noise("biased", 0.1, { bias });
  expect(JSON.parse(JSON.stringify(spec)).options).toEqual({ bias: "inf", axis: "Z" });
});

test("the fault model gives each stabilizer its true rate", () => {
  const { probabilities, detectors } = kit.noise("depolarizing", 0.3).apply(code).faults();
  expect(probabilities.length).toBe(8);
  const bias = [...detectors.transpose().row(0)].reduce(
    (product, fault) => product * (1 - 2 * probabilities[fault]),
    1,
  );
  expect(bias).toBeCloseTo((1 - 2 * 0.2) ** 4, 12);
});

test("pure erasure strikes only heralded qubits, whose faults the model lists", () => {
  const noisy = kit.noise("erasure", 0.3).apply(code);
  const shot = createShot(noisy);
  const random = createRandom(2);
  for (let at = 0; at < 200; at++) {
    noisy.sample(random, shot);
    expect(shot.error.terms().filter(([qubit]) => !shot.erasures.get(qubit))).toEqual([]);
  }
  const operators = noisy.faultOperators().toStrings();
  expect(Array.from(noisy.faults().heralds.row(0), (fault) => operators[fault])).toEqual(["X0", "Y0", "Z0"]);
});

test.each([
  ["depolarizing", 1.1, {}, /p must be a probability/],
  ["depolarizing", Number.NaN, {}, /p must be a probability/],
  ["biased", 0.1, {}, /bias/],
  ["biased", 0.1, { bias: "-inf" }, /bias must be number, not "-inf"/],
  ["pauli", 0.1, { ratios: [0, 0, 0] }, /not all 0/],
  ["per-qubit", 1, { rates: [0, 0, 2, 0] }, /qubit 2 add up to 2/],
  ["per-qubit", 1, { rates: [0.1] }, /rates for 1 qubits, but the code has 4/],
])("refuses %s at %d with %j", (name, p, options, message) => {
  expect(() => kit.noise(name, p, options).apply(code)).toThrow(message);
});
