import { execFileSync } from "node:child_process";
import { dirname, join } from "node:path";
import { circuits } from "@gaugekit/circuits";
import { cubic } from "@gaugekit/code-cubic";
import { subsystemSurface } from "@gaugekit/code-subsystem-surface";
import { createKit, createRandom, createShot } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { findFaultDistance } from "@gaugekit/distance";
import { matching } from "@gaugekit/matching";
import { noise } from "@gaugekit/noise";
import { expect, test } from "vitest";
import { cliOutput, describeWithPeer } from "./support/index.js";

const kit = createKit([subsystemSurface, cubic, circuits, decoders, matching, noise]);
const planar = (size) => kit.code("subsystem-surface", { lattice: "planar", size });
const hyperbolic = (family, size, latticeOptions) => kit.code(family, { lattice: "hyperbolic", size, latticeOptions });

function failures(chain, code, model, shots) {
  const decoder = kit.decoder(chain, code, model);
  const [random, shot] = [createRandom(3), createShot(decoder.noisyCode)];
  let failed = 0;
  for (let count = 0; count < shots; count++) {
    decoder.noisyCode.sample(random, shot);
    if (!decoder.predict(shot.detectors).equals(shot.observables)) failed++;
  }
  return failed;
}

function circuitDistance(code, options) {
  const model = kit.noise("circuit", 0.001, options).apply(code);
  const { lower, upper } = findFaultDistance(model.faults(), { symmetries: model.symmetries() });
  return [lower, upper];
}

test.each([3, 4, 5, 6, 7, 8, 9])("a planar memory of size %i has that circuit distance in both bases", (size) => {
  for (const basis of ["X", "Z"]) expect(circuitDistance(planar(size), { basis })).toEqual([size, size]);
});

test.each(["paper", "symmetry", "correlated", "precise", "bp-osd"])("%s gains from a larger patch", (chain) => {
  const [small, large] = [3, 7].map((size) => failures(chain, planar(size), kit.noise("depolarizing", 0.03), 600));
  expect(large).toBeLessThan(small / 2);
});

test("hyperbolic codes keep their distance under circuit noise", () => {
  expect(circuitDistance(hyperbolic("subsystem-surface", 1, { sides: 8, subdivide: 2 }), { rounds: 2 })).toEqual([
    4, 4,
  ]);
  expect(circuitDistance(hyperbolic("subsystem-surface", 1, { sides: 6 }), { rounds: 2 })).toEqual([3, 3]);
});

test("the honeycomb schedule protects 2 − χ logical qubits on an {8,3} tiling", () => {
  const code = hyperbolic("cubic", 3, { degree: 3 });
  const model = kit.noise("measurement", 0.0003, { schedule: "honeycomb", rounds: 3 });
  expect(model.apply(code).observableCount).toBe(2 * (2 - code.lattice.eulerCharacteristic));
  expect(failures("correlated", code, model, 300)).toBeLessThan(6);
});

describeWithPeer("pymatching", "PyMatching", (peer) => {
  test("fails on an exported planar memory as often as symmetry does", () => {
    const shots = 20_000;
    const memory = "subsystem-surface --lattice planar --size 5 --noise circuit --p 0.005 --basis Z --format stim";
    const script = `
import sys, pymatching, stim
circuit = stim.Circuit(sys.stdin.read())
matching = pymatching.Matching(circuit.detector_error_model(decompose_errors=True))
detectors, observables = circuit.compile_detector_sampler(seed=1).sample(${shots}, separate_observables=True)
print((matching.decode_batch(detectors) != observables).any(axis=1).sum())`;
    const input = cliOutput(["export", ...memory.split(" ")]);
    const theirs = Number(execFileSync(join(dirname(peer), "python"), ["-c", script], { input }));
    const ours = failures("symmetry", planar(5), kit.noise("circuit", 0.005, { basis: "Z" }), shots);
    expect(theirs).toBeGreaterThan(300);
    expect(Math.abs(ours - theirs)).toBeLessThan(4 * Math.sqrt(ours + theirs));
  });
});
