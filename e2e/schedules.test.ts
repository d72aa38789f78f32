import { circuitNoise, circuits, measurementNoise } from "@gaugekit/circuits";
import { deriveSchedule } from "@gaugekit/circuits/internal/detectors/derived-schedule";
import { cubic } from "@gaugekit/code-cubic";
import { fiveSquares } from "@gaugekit/code-five-squares";
import { subsystemSurface } from "@gaugekit/code-subsystem-surface";
import { tscc } from "@gaugekit/code-tscc";
import { uniformRank3 } from "@gaugekit/code-uniform-rank3";
import { Bits, createKit, createRandom, createShot } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { matching } from "@gaugekit/matching";
import { expect, test } from "vitest";
import { graphDistance } from "../packages/circuits/src/testing/graph-distance.js";
import { randomColex } from "./surfaces/random-maps.js";

const kit = createKit([cubic, tscc, uniformRank3, fiveSquares, subsystemSurface, matching, decoders, circuits]);
const surface = (size, lattice = "square") => kit.code("subsystem-surface", { size, lattice });

test.each([
  [surface(5), "ZX", { 4: 50 }, 2],
  [surface(5), "ZZXX", { 2: 100, 4: 50 }, 2],
  [surface(5, "planar"), "ZX", { 2: 16, 4: 32 }, 1],
  [surface(5, "planar"), "ZZXX", { 2: 96, 4: 32 }, 1],
  [kit.code("cubic", { size: 6 }), "honeycomb", { 12: 36 }, 2],
])("the detectors of a period (%#)", (code, schedule, counts, logicalQubits) => {
  const noisyCode = measurementNoise(0.01, { schedule }).apply(code);
  const found = {};
  for (const { length } of deriveSchedule(code, noisyCode.schedule.layers).periodic.detectors) {
    found[length] = (found[length] ?? 0) + 1;
  }
  expect(found).toEqual(counts);
  expect(noisyCode.observableCount).toBe(2 * logicalQubits);
});

// The rates are those of a separate implementation, with Stim and PyMatching, plain and correlated.
test.each([
  [surface(6), measurementNoise(0.012, { schedule: "ZZXX", rounds: 3 }), 0.104, 0.037],
  [surface(5, "planar"), measurementNoise(0.012, { schedule: "ZX" }), 0.096, 0.053],
  [kit.code("cubic", { size: 6 }), measurementNoise(0.006, { schedule: "honeycomb" }), 0.195, 0.087],
  [surface(6), circuitNoise(0.008, { schedule: "Z3X3", rounds: 2, flipRatio: 2 / 3 }), 0.218, 0.091],
])("failure rates agree with the reference (%#)", (code, noise, ...references) => {
  const noisyCode = noise.apply(code);
  const [shots, shot] = [1000, createShot(noisyCode)];
  for (const [at, chain] of ["symmetry", "correlated"].entries()) {
    const [decoder, random] = [kit.decoder(chain, code, noisyCode), createRandom(chain)];
    const failures = Array.from({ length: shots }).filter(() => {
      noisyCode.sample(random, shot);
      return !decoder.predict(shot.detectors).equals(shot.observables);
    });
    expect(Math.abs(failures.length / shots - references[at])).toBeLessThan(3.5 * Math.sqrt(references[at] / shots));
  }
});

test.each(["X", "ZX", "ZZX", "Z3X3"])("no data qubit of the square torus idles under %s", (schedule) => {
  const code = surface(3);
  const { circuit, qubitCount } = circuitNoise(0.01, { schedule, rounds: 3 }).apply(code);
  expect(circuit.instructions.filter(({ gate }) => gate === "DEPOLARIZE1")).toEqual([]);
  const ancillasEach = { X: 1, ZX: 1, ZZX: 1.5, Z3X3: 2 }[schedule];
  expect(qubitCount).toBe(code.n + ancillasEach * code.gauge.generators.length);
});

test.each([3, 4, 5, 6, 7, 8, 9])("the planar code of size %i has that circuit distance in both bases", (size) => {
  for (const basis of ["X", "Z"]) {
    const noisyCode = circuitNoise(0.001, { basis, rounds: 3 }).apply(surface(size, "planar"));
    expect(noisyCode.circuit.instructions.map(({ gate }) => gate)).not.toContain("MPP");
    expect(noisyCode.circuit.qubitCount).toBe(noisyCode.qubitCount);
    expect(graphDistance(noisyCode.faults(), 0)).toBe(size);
  }
});

test("the honeycomb schedule keeps 2 − χ logical qubits on any 2-colex", () => {
  for (let at = 0; at < 10; at++) {
    const code = kit.code("cubic", { lattice: randomColex(createRandom("honeycomb", at), 8 + 2 * at) });
    const apply = () => circuitNoise(0.001, { schedule: "honeycomb", rounds: 2 }).apply(code);
    const logicalQubits = 2 - code.lattice.eulerCharacteristic;
    if (logicalQubits === 0) expect(apply).toThrow(/keeps no logical/);
    else expect(apply().faults().observables.columnCount).toBe(2 * logicalQubits);
  }
});

test.each([
  ["cubic", 6, "honeycomb"],
  ["tscc", 4, undefined],
  ["tscc", 4, "trimmed"],
  ["uniform-rank3", 4, "trimmed"],
  ["five-squares", 4, "trimmed"],
])("under circuit noise, %s of size %i corrects single faults (%s)", (family, size, schedule) => {
  const code = kit.code(family, { size });
  const noisyCode = circuitNoise(0.0005, { schedule, rounds: 2 }).apply(code);
  const decoder = kit.decoder("symmetry", code, noisyCode);
  const { detectors, observables } = noisyCode.faults();
  const missed = [...detectors.rows()].filter((row, fault) => {
    const predicted = decoder.predict(Bits.fromOnes(detectors.columnCount, row));
    return String(predicted.ones()) !== String(observables.row(fault));
  });
  expect(missed).toEqual([]);
});
