import { createCode, createKit, createRandom, createShot } from "@gaugekit/core";
import { describe, expect, it } from "vitest";
import { circuits } from "../plugin.js";
import { baconShor } from "../testing/codes.js";
import { graphDistance } from "../testing/graph-distance.js";
import { simulate } from "../testing/stabilizer-simulation.js";
import { circuitNoise, measurementNoise } from "./models.js";

const kit = createKit([circuits]);

function sampled(noisyCode, random, shots) {
  const shot = createShot(noisyCode);
  return Array.from({ length: shots }, () => {
    noisyCode.sample(random, shot);
    return [...`${shot.detectors}${shot.observables}`].map((digit) => digit === "1");
  });
}

/** The exact chance that an odd number of these detectors and observables flip. */
function chanceOfOdd({ probabilities, detectors, observables }, columns) {
  const mean = probabilities.reduce((product, p, fault) => {
    const flipped = [...detectors.row(fault), ...observables.row(fault).map((at) => at + detectors.columnCount)];
    return flipped.filter((at) => columns.includes(at)).length % 2 ? product * (1 - 2 * p) : product;
  }, 1);
  return (1 - mean) / 2;
}

function expectStatistics(shots, model) {
  for (let a = 0; a < shots[0].length; a++) {
    for (let b = 0; b <= a; b++) {
      const chance = chanceOfOdd(model, [a, b]);
      const seen = shots.filter((shot) => (a === b ? shot[a] : shot[a] !== shot[b])).length / shots.length;
      expect(Math.abs(seen - chance)).toBeLessThan(4.5 * Math.sqrt((chance * (1 - chance)) / shots.length) + 1e-9);
    }
  }
}

describe.each(["measurement", "circuit"])("%s noise", (name) => {
  it("has no random detector or observable", () => {
    const { circuit } = kit.noise(name, 0).apply(baconShor(3));
    for (let seed = 0; seed < 10; seed++) expect(simulate(circuit, createRandom(seed))).not.toContain(true);
  });

  it("has the faults that a simulation of the state shows", () => {
    const noisyCode = kit.noise(name, 0.02, { q: 0.05 }).apply(baconShor(2));
    const random = createRandom(name);
    const shots = Array.from({ length: 4000 }, () => simulate(noisyCode.circuit, random));
    expectStatistics(shots, noisyCode.faults());
  });

  it.each([
    [0.01, 0.03],
    [0, 0.1],
    [0.02, 0],
    [0, 0],
    [0, 1],
    [0.75, 0.9],
  ])("samples its faults at p = %s and q = %s", (p, q) => {
    const noisyCode = kit.noise(name, p, { q, rounds: 2 }).apply(baconShor(3));
    expectStatistics(sampled(noisyCode, createRandom(name, String(p)), 5000), noisyCode.faults());
  });

  it("has the same faults at any rates, each with an effect of its own", () => {
    const effectsAt = (p) => {
      const { detectors, observables } = kit.noise(name, p).apply(baconShor(3)).faults();
      return Array.from(detectors.rows(), (row, fault) => `${row}/${observables.row(fault)}`);
    };
    expect(effectsAt(0)).toEqual(effectsAt(0.1));
    expect(new Set(["/", ...effectsAt(0)]).size).toBe(effectsAt(0).length + 1);
  });

  it("keeps the distance of Bacon-Shor", () => {
    const faults = kit.noise(name, 0.01).apply(baconShor(4)).faults();
    expect([0, 1].map((observable) => graphDistance(faults, observable))).toEqual([4, 4]);
  });

  it("keeps the given spec, and fills in the defaults when applied", () => {
    expect(kit.noise(name, 0.01).spec).toEqual({ name, p: 0.01 });
    expect(kit.noise(name, 0.01, { q: 0 }).spec).toEqual({ name, p: 0.01, options: { q: 0 } });
    const noisyCode = kit.noise(name, 0.01).apply(baconShor(3));
    expect(noisyCode.noise).toEqual({ name, p: 0.01, options: { q: 0.01, rounds: 3 } });
    expect(noisyCode.detectorCount).toBe(4 * (3 + 1));
  });

  it("refuses what it cannot do", () => {
    expect(() => kit.noise(name, 0.8)).toThrow(/at most 0.75/);
    expect(() => kit.noise(name, 0.1, { q: 2 })).toThrow(/q must be/);
    expect(() => kit.noise(name, 0.1, { rounds: 0 })).toThrow(/rounds must be/);
    expect(() => kit.noise(name, 0.1, { rounds: 10_000 }).apply(baconShor(13))).toThrow(/past the limit/);
    expect(() => kit.noise(name, 0.1).apply({ ...baconShor(3), spec: { family: "file" } })).toThrow(/Give --rounds/);
  });
});

it("checks the options of direct calls too", () => {
  expect(() => measurementNoise(0.1, { rounds: 1.5 })).toThrow(/whole number/);
  expect(() => measurementNoise(0.1, { round: 2 })).toThrow(/no option "round"/);
  expect(() => circuitNoise(Number.NaN)).toThrow(/probability/);
});

it("measures generators of mixed letters, with the faults that a simulation of the state shows", () => {
  const code = createCode({ n: 5, generators: ["XZZXI", "XYIYX", "XIXZZ", "ZXIXZ"] });
  const noisyCode = circuitNoise(0.01, { rounds: 1, bias: 3, flipRatio: 2 }).apply(code);
  const random = createRandom("mixed");
  const shots = Array.from({ length: 2000 }, () => simulate(noisyCode.circuit, random));
  expectStatistics(shots, noisyCode.faults());
});

it("compares an unread stabilizer between the two ends, and drops the symmetries that hold it", () => {
  const symmetries = [
    { name: "x", nodes: [[0], [1], [0, 1]] },
    { name: "z", nodes: [[2], [3], [2, 3]] },
  ];
  const code = { ...baconShor(3, { layers: [[0, 1, 2, 3, 4, 5]], unread: [2, 3] }), symmetries };
  const noisyCode = circuitNoise(0, { rounds: 1 }).apply(code);
  expect(noisyCode.detectorCount).toBe(2 * 2 + 2);
  expect(noisyCode.symmetries()).toEqual([{ name: "x", nodes: [[0], [1], [0, 1], [2], [3], [2, 3]] }]);
  expect(simulate(noisyCode.circuit, createRandom(1))).not.toContain(true);
});
