import { checkSchedule, circuitNoise, circuits, measurementNoise } from "@gaugekit/circuits";
import { cubic } from "@gaugekit/code-cubic";
import { fiveSquares } from "@gaugekit/code-five-squares";
import { subsystemSurface } from "@gaugekit/code-subsystem-surface";
import { tscc } from "@gaugekit/code-tscc";
import { uniformRank3 } from "@gaugekit/code-uniform-rank3";
import { Bits, createKit, createRandom, createShot, SparseMatrix } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { matching } from "@gaugekit/matching";
import { depolarizing } from "@gaugekit/noise";
import { describe, expect, test } from "vitest";
import { graphDistance } from "../packages/circuits/src/testing/graph-distance.js";
import { simulate } from "../packages/circuits/src/testing/stabilizer-simulation.js";
import { randomColex, randomMap, tripled } from "./surfaces/random-maps.js";

const kit = createKit([cubic, tscc, uniformRank3, fiveSquares, subsystemSurface, matching, decoders, circuits]);

const colexes = (random, at) => randomColex(random, 2 + 2 * at);
const evenGraphs = (random, at) =>
  randomMap(
    random,
    Array.from({ length: 1 + (at % 4) }, () => 4 + 2 * random.below(3)),
    ["any", "orientable", "same"][at % 3],
  );
const fourValentGraphs = (random, at) => randomMap(random, Array(1 + at).fill(4), "opposite");

describe.each([
  ["cubic", colexes, {}],
  ["tscc", colexes, {}],
  ["uniform-rank3", evenGraphs, {}],
  ["five-squares", evenGraphs, {}],
  ["five-squares", (random, at) => evenGraphs(random, at % 2), { badVariant: true }],
  ["subsystem-surface", fourValentGraphs, {}],
])("%s on random surfaces (%#)", (family, draw, options) => {
  const codes = Array.from({ length: 12 }, (_, at) =>
    kit.code(family, { lattice: draw(createRandom(family, at), at), options }),
  );
  const noises = family === "subsystem-surface" ? [measurementNoise, circuitNoise] : [measurementNoise];

  test.each(noises)("no detector or observable is random under %o", (noise) => {
    for (const code of codes) {
      const { circuit } = noise(0, { rounds: 2 }).apply(code);
      expect(circuit.observables.rowCount).toBe(2 * code.k);
      expect(simulate(circuit, createRandom(code.n))).not.toContain(true);
    }
  });

  if (options.badVariant) return;

  test("every local stabilizer is read", () => {
    for (const code of codes) {
      expect(checkSchedule(code).unread).toHaveLength(family === "cubic" ? 2 - code.lattice.eulerCharacteristic : 0);
    }
  });

  test.each(noises)("each fault flips an even number of a symmetry's nodes under %o", (noise) => {
    for (const code of codes) {
      const noisyCode = noise(0.01, { rounds: 2 }).apply(code);
      expect(noisyCode.symmetries()).toHaveLength(code.symmetries.length);
      for (const { nodes } of noisyCode.symmetries()) {
        const membership = SparseMatrix.fromRows(noisyCode.detectorCount, nodes).transpose();
        const flipped = noisyCode.faults().detectors.times(membership);
        expect([...flipped.rows()].filter((row) => row.length % 2)).toEqual([]);
      }
    }
  });
});

test.each([
  ["cubic", "honeycomb", [3, 6, 9], 4],
  ["tscc", "square-octagon", [2, 4, 6], 5],
  ["tscc", "square-hexagon-dodecagon", [1, 2, 3], 5],
  ["uniform-rank3", "square", [2, 4, 6], 5],
  ["uniform-rank3", "square", [3, 5, 9], 8],
  ["five-squares", "triangular", [1, 2, 3], 5],
  ["five-squares", "tilted-square", [3, 5, 9], 9],
  ["subsystem-surface", "square", [1, 2, 7], 2],
])("%s on %s of sizes %j has %i layers", (family, lattice, sizes, count) => {
  for (const size of sizes) expect(checkSchedule(kit.code(family, { lattice, size })).layers).toHaveLength(count);
});

test.each(["tscc", "uniform-rank3", "five-squares"])(
  "the operators of %s alone are enough to derive a schedule",
  (family) => {
    const code = { ...kit.code(family, { size: 2 }), schedule: undefined };
    const { circuit } = measurementNoise(0).apply(code);
    expect(circuit.detectors.rowCount).toBe(3 * code.gauge.stabilizers.length);
    expect(simulate(circuit, createRandom(family))).not.toContain(true);
  },
);

describe("subsystem surface under circuit noise", () => {
  const twisted = Array.from({ length: 4 }, (_, at) => tripled(fourValentGraphs(createRandom("twisted", at), 1)));
  const codes = [
    ...[3, 4, 5].map((size) => ({ size })),
    { lattice: "tilted-square", size: 7 },
    ...twisted.map((lattice) => ({ lattice })),
  ].map((request) => kit.code("subsystem-surface", request));

  function timeSteps({ instructions }) {
    const steps = [[]];
    for (const instruction of instructions) {
      if (instruction.gate === "TICK") steps.push([]);
      else steps.at(-1).push(instruction);
    }
    return steps.filter((step) => step.length > 0 && step.every(({ gate }) => gate !== "MPP"));
  }

  test("a round takes four steps on the tori, and six where the corners allow no interleaving", () => {
    const stepsOf = (code, rounds) => timeSteps(circuitNoise(0.01, { rounds }).apply(code).circuit).length;
    const periods = codes.map((code) => stepsOf(code, 3) - stepsOf(code, 2));
    expect(periods.slice(0, 4)).toEqual([4, 4, 4, 4]);
    expect(periods).toContain(6);
  });

  test("in each step every qubit in use has one operation or idles, and has its noise", () => {
    const noiseAfter = { CX: "DEPOLARIZE2", R: "X_ERROR", MR: "X_ERROR", RX: "Z_ERROR", MRX: "Z_ERROR" };
    for (const code of codes) {
      const inUse = new Set(Array(code.n).keys());
      for (const step of timeSteps(circuitNoise(0.01, { q: 0.02, rounds: 3 }).apply(code).circuit)) {
        const targetsOf = (pattern) => step.filter(({ gate }) => pattern.test(gate)).flatMap(({ targets }) => targets);
        for (const qubit of targetsOf(/^RX?$/)) inUse.add(qubit);
        expect(targetsOf(/^(CX|DEPOLARIZE1|(M|R|MR)X?)$/).sort()).toEqual([...inUse].sort());
        for (const qubit of targetsOf(/^MX?$/)) inUse.delete(qubit);
        for (const [at, { gate, targets, flip, probability }] of step.entries()) {
          if (gate.startsWith("M")) expect(flip).toBe(0.02);
          if (/ERROR|DEPOLARIZE/.test(gate)) expect(probability).toBe(0.01);
          if (!noiseAfter[gate]) continue;
          const struck = new Set(step.slice(at).find((later) => later.gate === noiseAfter[gate]).targets);
          expect(targets.every((qubit) => struck.has(qubit))).toBe(true);
        }
      }
    }
  });

  test("hook errors do not shorten the distance", () => {
    const distanceOf = (code, noise) => {
      const faults = noise.apply(code).faults();
      return Math.min(...Array.from({ length: 2 * code.k }, (_, observable) => graphDistance(faults, observable)));
    };
    const distances = codes.map((code) => distanceOf(code, depolarizing(0.01)));
    expect(distances.slice(0, 4)).toEqual([3, 4, 5, 4]);
    expect(codes.map((code) => distanceOf(code, circuitNoise(0.01, { rounds: 3 })))).toEqual(distances);
  });
});

describe.each([
  ["tscc", 4, "measurement"],
  ["uniform-rank3", 4, "measurement"],
  ["uniform-rank3", 5, "measurement"],
  ["five-squares", 4, "measurement"],
  ["five-squares", 5, "measurement"],
  ["subsystem-surface", 4, "measurement"],
  ["subsystem-surface", 4, "circuit"],
])("%s of size %i under %s noise", (family, size, name) => {
  const code = kit.code(family, { size });
  const noisyCode = kit.noise(name, 0.001, { rounds: 2 }).apply(code);

  test.each(["symmetry", "correlated"])("%s corrects every single fault", (chain) => {
    const decoder = kit.decoder(chain, code, noisyCode);
    const { detectors, observables } = noisyCode.faults();
    const missed = [...detectors.rows()].filter((row, fault) => {
      const predicted = decoder.predict(Bits.fromOnes(detectors.columnCount, row));
      return String(predicted.ones()) !== String(observables.row(fault));
    });
    expect(missed).toEqual([]);
  });
});

test.each(["cubic", "tscc", "uniform-rank3", "five-squares", "subsystem-surface"])(
  "the paper's decoder for %s refuses, and says why",
  (family) => {
    const code = kit.code(family, { size: family === "cubic" ? 3 : 2 });
    expect(() => kit.decoder("paper", code, measurementNoise(0.01))).toThrow(/perfect syndrome/);
  },
);

test.each([
  [0, 0],
  [0, 0.2],
  [0.001, 0],
])("p = %s with q = %s decodes", (p, q) => {
  const code = kit.code("tscc", { size: 4 });
  const decoder = kit.decoder("correlated", code, measurementNoise(p, { q, rounds: 2 }));
  const [random, shot] = [createRandom("edges"), createShot(decoder.noisyCode)];
  const failures = Array.from({ length: 200 }).filter(() => {
    decoder.noisyCode.sample(random, shot);
    return !decoder.predict(shot.detectors).equals(shot.observables);
  });
  expect(failures.length).toBeLessThanOrEqual(p > 0 ? 4 : 0);
});
