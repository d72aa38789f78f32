import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { circuitNoise, formatStimCircuit, measurementNoise } from "@gaugekit/circuits";
import { findDistance, findFaultDistance } from "@gaugekit/distance";
import { parseDemFaults } from "@gaugekit/formats";
import { describe, expect, test } from "vitest";
import { cliOutput, describeWithPeer, runCli, scratchFolder } from "./support/index.js";
import { buildRow, kit, nameOf, rows } from "./surfaces/reference-codes.js";

function expectExact(code, distance) {
  const { lower, upper, witness } = findDistance(code, { timeLimit: 20 });
  expect([lower, upper, witness.weight()]).toEqual([distance, distance, distance]);
  expect(code.syndrome(witness).isZero()).toBe(true);
  expect(code.gauge.contains(witness)).toBe(code.k === 0);
}

describe("the reference distances", () => {
  for (const row of rows.filter(({ d }) => d !== undefined)) {
    test(`${nameOf(row)} has distance ${row.d}`, () => expectExact(buildRow(row), row.d));
  }
});

test.each([
  ["tscc", "square-octagon", 8, 8],
  ["tscc", "square-octagon", 16, 16],
  ["five-squares", "square", 8, 8],
  ["subsystem-surface", "square", 48, 48],
  ["subsystem-surface", "tilted-square", 41, 21],
  ["cubic", "honeycomb", 6, 2],
])("%s on %s %i has distance %i", (family, lattice, size, distance) => {
  expectExact(kit.code(family, { lattice, size }), distance);
});

test("the bound from symmetries never passes the distance that is found without them", () => {
  const small = rows.filter(({ k, n, family }) => k > 0 && n < 700 && family !== "subsystem-surface");
  for (const row of small) {
    const code = buildRow(row);
    const { lower, upper } = findDistance({ ...code, symmetries: undefined }, { timeLimit: 60 });
    expect(lower).toBe(upper);
    expectExact(code, upper);
  }
});

describeWithPeer("stim", "the distance of a circuit, against Stim's search", (stim) => {
  const run = (program, args, input) => execFileSync(program, args, { input, encoding: "utf8", maxBuffer: 2 ** 28 });
  const SEARCH = `
import json, sys, stim
for text in json.load(sys.stdin):
    print(len(stim.Circuit(text).search_for_undetectable_logical_errors(
        dont_explore_detection_event_sets_with_size_above=4,
        dont_explore_edges_with_degree_above=4,
        dont_explore_edges_increasing_symptom_degree=False,
        canonicalize_circuit_errors=True)))`;

  test("on Stim's circuits and on ours", () => {
    const generated = [
      "--code surface_code --task rotated_memory_x --distance 3",
      "--code color_code --task memory_xyz --distance 5",
    ].map((task) => run(stim, `gen ${task} --rounds 3 --after_clifford_depolarization 0.001`.split(" ")));
    const exported = [
      circuitNoise(0.001, { rounds: 2 }).apply(kit.code("subsystem-surface", { lattice: "planar", size: 3 })),
      measurementNoise(0.001, { rounds: 1 }).apply(kit.code("tscc", { size: 2 })),
    ].map((noisyCode) => formatStimCircuit(noisyCode));
    const circuits = [...generated, ...exported];
    const found = circuits.map((text) => findFaultDistance(parseDemFaults(run(stim, ["analyze_errors"], text))));
    const expected = run(join(dirname(stim), "python3"), ["-c", SEARCH], JSON.stringify(circuits));
    expect(found.map(({ upper }) => upper)).toEqual(expected.trim().split("\n").map(Number));
    for (const { lower, upper } of found) expect(lower).toBe(upper);
  });
});

test("a planar circuit of size 7 keeps its distance, which a limit in steps is enough to prove", () => {
  const model = circuitNoise(0.001).apply(kit.code("subsystem-surface", { lattice: "planar", size: 7 }));
  const found = findFaultDistance(model.faults(), { symmetries: model.symmetries(), stepLimit: 1e8 });
  expect(found).toMatchObject({ lower: 7, upper: 7 });
});

describe("info with noise", () => {
  test("gives the counts, and faults that flip an observable and no detector", () => {
    const args = "info subsystem-surface --lattice planar --size 3 --noise circuit --p 0.001 --distance --json";
    const { stdout, stderr } = runCli(args.split(" "));
    const { detectors, observables, distance, codeDistance } = JSON.parse(stdout);
    expect([detectors, observables, codeDistance.upper, stderr]).toEqual([64, 2, 3, ""]);
    expect(distance).toMatchObject({ lower: 3, upper: 3, of: "faults", witness: { length: 3 } });
    const odd = (key) =>
      distance.witness
        .flatMap((fault) => fault[key])
        .filter((bit, _, all) => all.filter((it) => it === bit).length % 2);
    expect(odd("detectors")).toEqual([]);
    expect(odd("observables")).not.toEqual([]);
    for (const { fault } of distance.witness) expect(fault).toMatch(/^tick \d+: /);
  });

  test("warns where a circuit loses distance, as one with a bare ancilla for each check of Steane's code must", () => {
    const file = join(scratchFolder(), "steane.json");
    writeFileSync(file, JSON.stringify({ gauge: ["IIIXXXX", "IXXIIXX", "XIXIXIX", "IIIZZZZ", "IZZIIZZ", "ZIZIZIZ"] }));
    const noise = "--noise circuit --rounds 2 --p 0.001 --distance".split(" ");
    const { status, stdout, stderr } = runCli(["info", "custom", "--code-file", file, ...noise]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^distance +2 \(exact; faults\)$/m);
    expect(stderr).toMatch(/^warning: The code has distance 3, but under this noise 2 faults flip/);
  });

  test("says so where no faults make a logical error", () => {
    expect(cliOutput("info tscc --size 2 --p 0 --distance".split(" "))).toMatch(/^distance +none: /m);
  });
});
