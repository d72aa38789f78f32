import { Bits, createKit, createRandom, createShot, Pauli } from "@gaugekit/core";
import { matching, mwpm } from "@gaugekit/matching";
import { bitFlip, depolarizing, erasure, pauliChannel, perQubit } from "@gaugekit/noise";
import { describe, expect, test } from "vitest";
import { subsystemSurface } from "./index.js";

const kit = createKit([subsystemSurface, matching]);
const code = kit.code("subsystem-surface", { size: 5 });
const recovers = (decoder, error, erasures) =>
  code.gauge.contains(decoder.decode(code.syndrome(error), erasures).times(error));

function failures(noise, shots) {
  const decoder = kit.decoder("paper", code, noise);
  const [random, shot] = [createRandom(7), createShot(decoder.noisyCode)];
  let failed = 0;
  for (let count = 0; count < shots; count++) {
    decoder.noisyCode.sample(random, shot);
    const recovered = recovers(decoder, shot.error, shot.erasures);
    expect(decoder.predict(shot.detectors, shot.erasures).equals(shot.observables)).toBe(recovered);
    if (!recovered) failed++;
  }
  return failed;
}

describe("Construction 4", () => {
  test("on the square torus is Bravyi's code, with triangles and stabilizers of weight 6", () => {
    expect(code.gauge.generators.toStrings().map((text) => text.replace(/[\d*]/g, ""))).toEqual([
      ...Array(50).fill("XXX"),
      ...Array(50).fill("ZZZ"),
    ]);
    expect(code.gauge.stabilizers.toStrings().join("").replace(/[\d*]/g, "")).toBe("XXXXXXZZZZZZ".repeat(25));
  });

  test("names a vertex of the wrong degree, or an odd face", () => {
    expect(() => kit.code("subsystem-surface", { lattice: "honeycomb", size: 3 })).toThrow("vertex 0 has degree 3");
    expect(() => kit.code("subsystem-surface", { lattice: "honeycomb", size: 3, transforms: ["medial"] })).toThrow(
      "face 0 of the medial graph (from vertex 0) has 3 sides",
    );
  });
});

describe("Algorithm 5", () => {
  test("weighs each qubit's edge by the chance that its stabilizers see an error", () => {
    const graphs = [];
    const spy = { compile: (graph) => graphs.push(graph) && mwpm.compile(graph) };
    kit.decoder(["surface-projection", spy], code, pauliChannel(0.12, { ratios: [1, 2, 3] }));
    for (const [at, seen] of [0.04 + 0.06, 0.02 + 0.04].entries()) {
      expect(graphs[at].weights).toHaveLength(code.n);
      for (const weight of graphs[at].weights) expect(weight).toBeCloseTo(Math.log((1 - seen) / seen), 9);
    }
  });

  test("corrects every pair of Y errors at distance 5", () => {
    const decoder = kit.decoder("paper", code, depolarizing(0.01));
    const pairs = [...Array(code.n).keys()].flatMap((a) => [...Array(a).keys()].map((b) => `Y${a}*Y${b}`));
    expect(pairs.filter((pair) => !recovers(decoder, Pauli.parse(pair, code.n)))).toEqual([]);
  });

  test("corrects any error on four erased qubits, and forgets them by the next shot", () => {
    const decoder = kit.decoder("paper", code, erasure(0.1, { pauliRate: 0.001 }));
    const row = [0, 1, 2, 3].map((vertex) => code.structure.corners.find(({ qubits }) => qubits[0] === vertex));
    const diagonals = [
      [0, 6, 12, 18],
      [4, 8, 12, 16],
    ];
    let rescued = 0;
    for (const qubits of [...diagonals, row.map(({ qubits }) => qubits[1])]) {
      for (let letters = 0; letters < 256; letters++) {
        const terms = qubits.map((qubit, at) => [qubit, "IXYZ"[(letters >> (2 * at)) & 3]]);
        const error = Pauli.fromTerms(
          code.n,
          terms.filter(([, letter]) => letter !== "I"),
        );
        const unaided = recovers(decoder, error);
        expect(recovers(decoder, error, Bits.fromOnes(code.n, qubits))).toBe(true);
        expect(recovers(decoder, error, new Bits(code.n))).toBe(unaided);
        if (!unaided) rescued++;
      }
    }
    expect(rescued).toBeGreaterThan(0);
  });

  test("takes pure erasure, where every other edge has probability zero", () => {
    expect(failures(erasure(0.1), 300)).toBeLessThan(3);
  });

  test("takes probabilities of 0, of 1 and above one half", () => {
    for (const noise of [depolarizing(0), bitFlip(1)]) expect(failures(noise, 3)).toBe(0);
    expect(failures(bitFlip(0.995), 300)).toBeLessThan(3);
    const rates = Array.from({ length: code.n }, (_, qubit) => ([0, 6, 12, 18].includes(qubit) ? 1 : 0));
    expect(failures(perQubit(0.7, { rates }), 100)).toBe(0);
  });

  test("refuses noisy rounds", () => {
    const rounds = {
      ...depolarizing(0.01).apply(code),
      noise: { name: "measurement", p: 0.01 },
      perfectSyndromes: false,
    };
    expect(() => kit.decoder("paper", code, rounds)).toThrow(/measurement noise gives noisy rounds/);
  });
});
