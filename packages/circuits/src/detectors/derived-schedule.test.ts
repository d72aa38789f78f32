import { createCode, createKit, createRandom } from "@gaugekit/core";
import { describe, expect, it } from "vitest";
import { circuitNoise, measurementNoise } from "../noise/models.js";
import { circuits } from "../plugin.js";
import { baconShor, fiveQubitCode } from "../testing/codes.js";
import { graphDistance } from "../testing/graph-distance.js";
import { simulate } from "../testing/stabilizer-simulation.js";
import { deriveSchedule } from "./derived-schedule.js";

const apply = (code, options) => measurementNoise(0.01, { rounds: 2, ...options }).apply(code);
const withLayers = (layers) => baconShor(3, { layers, derive: true });

it("finds the detectors of Bacon-Shor, which are as long as the code is wide", () => {
  const code = baconShor(12);
  const { detectors } = deriveSchedule(code, apply(code, { schedule: "ZX" }).schedule.layers).periodic;
  expect(detectors.map(({ length }) => length)).toEqual(Array(22).fill(24));
});

it.each(["X", "Z"])("keeps the distance of Bacon-Shor in the %s basis", (basis) => {
  const noisyCode = circuitNoise(0.01, { basis, schedule: "XZZ" }).apply(baconShor(4));
  expect(noisyCode.observableCount).toBe(1);
  expect(graphDistance(noisyCode.faults(), 0)).toBe(4);
  const { circuit } = circuitNoise(0, { basis, schedule: "XZZ" }).apply(baconShor(3));
  expect(simulate(circuit, createRandom(basis))).not.toContain(true);
});

it("reads out logicals that are given with mixed letters", () => {
  const code = createCode({ n: 4, generators: ["XXXX", "ZZZZ"], logicals: ["YXZI", "ZIZI", "XIXI", "ZZII"] });
  expect(apply(code, { basis: "Z" }).faults().observables.columnCount).toBe(2);
});

it("follows a logical qubit through a code with k = 0", () => {
  // Each measurement anticommutes with the one before, so one logical qubit is passed along.
  const generators = ["IX", "ZZ", "XI", "YY"];
  const code = createCode({ n: 2, generators, schedule: () => ({ layers: [[0], [1], [2], [3]], derive: true }) });
  for (const rounds of [1, 2, 3]) {
    const { circuit } = measurementNoise(0, { rounds }).apply(code);
    expect(circuit.observables.rowCount).toBe(2);
    for (let seed = 0; seed < 4; seed++)
      expect(simulate(circuit, createRandom(seed))).toEqual(simulate(circuit, createRandom(9)));
  }
});

it("warns of stabilizers that it never reads, and compares them between the ends", () => {
  const noisyCode = apply(baconShor(3), { schedule: "X" });
  expect(noisyCode.warnings()).toEqual([expect.stringMatching(/never reads 2 of the code's 4 stabilizers/)]);
  expect([0, 1].map((observable) => graphDistance(noisyCode.faults(), observable))).toEqual([3, 3]);
});

it("puts only the given options in its spec", () => {
  const noise = createKit([circuits]).noise("circuit", 0.03, { schedule: "ZX", flipRatio: 0.5, bias: Infinity });
  const noisyCode = noise.apply(baconShor(3));
  expect(noisyCode.noise.options).toEqual({ rounds: 3, schedule: "ZX", flipRatio: 0.5, bias: "inf" });
  const flips = noisyCode.circuit.instructions.flatMap(
    (one) => one.flip ?? (one.gate === "X_ERROR" ? one.probability : []),
  );
  expect(new Set(flips)).toEqual(new Set([0.015]));
});

describe("refuses", () => {
  const allMeasured = createCode({ n: 1, generators: ["X", "Z"] });
  it.each([
    [withLayers([[0], [1, 6]]), {}, /generators 1 and 6 of layer 1 anticommute/],
    [withLayers([[0], [12]]), {}, /layer 1 names generator 12, but there are 12/],
    [withLayers([[]]), {}, /measures no generator/],
    [withLayers(Array(65).fill([0])), {}, /period of 65 layers, past the limit of 64/],
    [baconShor(3, { layers: [[0]], derive: true, unread: [1] }), {}, /takes no readouts or unread/],
    [baconShor(3), { schedule: "Z999999999X" }, /past the limit of 64/],
    [baconShor(3), { schedule: "Z0X" }, /no schedule "Z0X". Choose a word over X and Z/],
    [baconShor(3), { schedule: "toString" }, /no schedule "toString"/],
    [baconShor(3), { basis: "Y" }, /basis must be X or Z/],
    [baconShor(3), { basis: "Z", logicals: "dynamical" }, /keeps bare logicals/],
    [baconShor(3), { bias: 0.1 }, /at least 0.5/],
    [baconShor(3), { flipRatio: 101 }, /must be a probability/],
    [createCode({ n: 2, generators: ["ZZ"] }), { schedule: "ZX" }, /Layer 1 of the schedule ZX is empty/],
    [fiveQubitCode(), { schedule: "ZX" }, /needs a CSS code, but generator 0/],
    [fiveQubitCode(), { basis: "Z" }, /needs a CSS code, but generator 0/],
    [allMeasured, { schedule: "ZX" }, /keeps no logical qubit: layer 0 measures the last logical/],
    [allMeasured, { logicals: "bare" }, /k = 0/],
  ])("case %#", (code, options, message) => {
    expect(() => apply(code, options)).toThrow(message);
  });
});
