import { Bits, createCode, mergeEdges, Pauli } from "@gaugekit/core";
import { graphlikeView } from "@gaugekit/decoders";
import { createMatcher, mwpm } from "@gaugekit/matching";
import { depolarizing } from "@gaugekit/noise";
import { describe, expect, test } from "vitest";
import { failureRate, kit, shotsOf } from "./decoding/kit.js";
import { exactLikelihoods } from "./decoding/likelihood.js";

const DECODERS = ["symmetry", "correlated", "precise"];
const few = (chain) => (chain === "precise" ? { precise: { samples: 8 } } : {});
const undeclared = ({ n, gauge }, stabilizers = gauge.stabilizers) =>
  createCode({ n, generators: gauge.generators, stabilizers });

describe("against exact maximum likelihood", () => {
  /** How far each decoder's failure rate lies above the optimum. */
  function regrets(code, noise) {
    const noisy = noise.apply(code);
    const posteriorOf = exactLikelihoods(code, noisy.channelOf(0));
    return DECODERS.map((chain) => {
      const decoder = kit.decoder(chain, code, noisy);
      let regret = 0;
      for (const { detectors } of shotsOf(noisy, 500)) {
        const posterior = posteriorOf(detectors);
        regret += (Math.max(...posterior) - posterior[decoder.predict(detectors).words[0]]) / 500;
      }
      return regret;
    });
  }

  test.each([
    ["subsystem-surface", "square", 2, 0.05],
    ["subsystem-surface", "square", 3, 0.06],
    ["subsystem-surface", "tilted-square", 3, 0.05],
    ["tscc", "square-octagon", 2, 0.02],
    ["tscc", "honeycomb", 3, 0.03],
  ])("%s %s %d under depolarizing noise at %d", (family, lattice, size, p) => {
    const [symmetry, correlated, precise] = regrets(kit.code(family, { lattice, size }), depolarizing(p));
    expect(symmetry).toBeLessThan(0.12);
    expect(correlated).toBeLessThan(0.035);
    expect(precise).toBeLessThan(0.02);
  });

  test("with no correlations to miss, even one matching is near the optimum", () => {
    const code = kit.code("subsystem-surface", { size: 3 });
    expect(Math.max(...regrets(code, kit.noise("bit-flip", 0.04)))).toBeLessThan(0.005);
  });
});

test.each([
  ["tscc", "square-octagon", 4],
  ["tscc", "honeycomb", 3],
  ["tscc", "square-hexagon-dodecagon", 2],
  ["uniform-rank3", "square", 3],
  ["uniform-rank3", "square", 4],
  ["uniform-rank3", "triangular", 3],
  ["five-squares", "square", 3],
  ["five-squares", "square", 4],
  ["five-squares", "triangular", 3],
  ["subsystem-surface", "square", 4],
  ["subsystem-surface", "tilted-square", 7],
])("every single-qubit error of %s %s %d is corrected, by one qubit", (family, lattice, size) => {
  const code = kit.code(family, { lattice, size });
  for (const chain of DECODERS) {
    const decoder = kit.decoder(chain, code, depolarizing(0.01), few(chain));
    const missed = [];
    for (let qubit = 0; qubit < code.n; qubit++) {
      for (const letter of "XYZ") {
        const error = Pauli.parse(letter + qubit, code.n);
        const correction = decoder.decode(code.syndrome(error));
        if (!code.gauge.contains(correction.times(error)) || correction.weight() !== 1) missed.push(`${error}`);
      }
    }
    expect.soft(missed, chain).toEqual([]);
  }
});

describe.each(DECODERS)("%s", (chain) => {
  const compile = (code, noise, base = "") => kit.decoder(chain + base, code, noise, few(chain));
  const codes = [
    kit.code("tscc", { size: 4 }),
    kit.code("five-squares", { size: 3 }),
    kit.code("subsystem-surface", { size: 5 }),
  ];

  test.each([
    ["depolarizing", 0.06, {}],
    ["depolarizing", 0.9, {}],
    ["bit-flip", 0.05, {}],
    ["phase-flip", 0.7, {}],
    ["biased", 0.05, { bias: 100, axis: "Y" }],
    ["erasure", 0.2, {}],
    ["erasure", 0.1, { pauliRate: 0.02 }],
  ])("under %s %d %j corrects in the class that it predicts, and forgets each shot", (name, p, options) => {
    for (const code of codes) {
      const noisy = kit.noise(name, p, options).apply(code);
      const [decoder, other] = [compile(code, noisy), compile(code, noisy, ":union-find")];
      const shots = Array.from(shotsOf(noisy, 25), ({ detectors, erasures }) => [detectors.clone(), erasures.clone()]);
      const corrections = shots.map((shot) => decoder.decode(...shot));
      for (const [at, shot] of [...shots.entries()].reverse()) {
        expect(code.syndrome(corrections[at])).toEqual(shot[0]);
        expect(code.syndrome(other.decode(...shot))).toEqual(shot[0]);
        expect(decoder.predict(...shot)).toEqual(code.observables(corrections[at]));
      }
    }
  });

  test("never fails where the noise is certain, and does as well at 1 − p as at p", () => {
    for (const code of codes) {
      expect(failureRate(compile(code, depolarizing(0)), 3)).toBe(0);
      expect(failureRate(compile(code, kit.noise("bit-flip", 1)), 3)).toBe(0);
      const [low, high] = [0.02, 0.98].map((p) => failureRate(compile(code, kit.noise("bit-flip", p)), 300));
      expect(Math.abs(high - low)).toBeLessThan(0.06);
    }
  });

  test("corrects a syndrome that the code allows and the noise does not", () => {
    const [code] = codes;
    const error = Pauli.parse("Y5", code.n);
    expect(code.gauge.contains(compile(code, depolarizing(0)).decode(code.syndrome(error)).times(error))).toBe(true);
  });

  test("refuses a syndrome that no error can cause", () => {
    const decoder = compile(codes[0], depolarizing(0.01));
    expect(() => decoder.decode(Bits.fromOnes(decoder.noisyCode.detectorCount, [0]))).toThrow(/No error can cause/);
  });

  test("uses the heralds: it survives erasure whose errors would swamp it unheralded", () => {
    const code = kit.code("subsystem-surface", { size: 8 });
    expect(failureRate(compile(code, kit.noise("erasure", 0.2)), 200)).toBeLessThan(0.05);
    expect(failureRate(compile(code, depolarizing(0.15)), 200)).toBeGreaterThan(0.5);
  });

  test("takes its weights from each qubit's rate", () => {
    const code = kit.code("subsystem-surface", { size: 6 });
    const rates = Array.from({ length: code.n }, (_, qubit) => (qubit % 5 === 0 ? 0.4 : 0.001));
    const noisy = kit.noise("per-qubit", 1, { rates }).apply(code);
    const blind = compile(code, depolarizing(0.08));
    const blindRate = failureRate({ noisyCode: noisy, predict: (detectors) => blind.predict(detectors) }, 200);
    expect(failureRate(compile(code, noisy), 200)).toBeLessThan(blindRate / 2);
  });

  test("works on a base decoder that offers nothing but decode", () => {
    const plain = {
      compile: (graph) => ({ decode: (defects, solution) => mwpm.compile(graph).decode(defects, solution) }),
    };
    const decoder = kit.decoder([chain, plain], codes[0], depolarizing(0.01), few(chain));
    expect(failureRate(decoder, 30)).toBeLessThan(0.15);
  });
});

test("the decoders rank as they should on the same shots, and meet the reference rates", () => {
  const code = kit.code("tscc", { size: 8 });
  const noisy = depolarizing(0.03).apply(code);
  const rateOf = (chain, options) => failureRate(kit.decoder(chain, code, noisy, options), 3000);
  const [plain, correlated] = [rateOf("symmetry"), rateOf("correlated")];
  expect(Math.abs(plain - 0.112)).toBeLessThan(0.02);
  expect(rateOf("symmetry", { symmetry: { refine: true } })).toBeLessThan(plain);
  expect(correlated).toBeLessThan(0.079 + 0.015);
  expect(rateOf("precise", few("precise"))).toBeLessThan(correlated);
});

describe("choosing symmetries", () => {
  test("the best pair is taken in whatever order they are declared", () => {
    const code = kit.code("tscc", { size: 8 });
    const nodesWith = (symmetries) => {
      const { nodes } = graphlikeView(depolarizing(0.03).apply({ ...code, symmetries }));
      return new Set(Array.from(nodes.rows(), String));
    };
    const [a, b, c] = code.symmetries;
    expect(nodesWith([c, b, a])).toEqual(nodesWith([a, b, c]));
    const rates = [
      [a, b],
      [b, c],
      [a, c],
      [a, b, c],
    ].map((symmetries) => failureRate(kit.decoder("symmetry", { ...code, symmetries }, depolarizing(0.03)), 1000));
    expect(rates[3]).toBe(Math.min(...rates));
    expect(rates[3]).toBeLessThan(0.6 * Math.max(...rates));
  });

  test.each(["tscc", "five-squares", "subsystem-surface"])("those of %s are found when none are declared", (family) => {
    const code = kit.code(family, { size: 6 });
    const rateOn = (variant) => failureRate(kit.decoder("symmetry", variant, depolarizing(0.03)), 1000);
    expect(rateOn(undeclared(code))).toBeLessThan(rateOn(code) + 0.03);
  });

  test("redundant stabilizers do not hide them", () => {
    const code = kit.code("tscc", { size: 6 });
    const listed = [...code.gauge.stabilizers];
    const withProducts = listed.flatMap((one, at) => (at % 2 ? [one, one.times(listed[at - 1])] : [one]));
    expect(failureRate(kit.decoder("symmetry", undeclared(code, withProducts), depolarizing(0.02)), 500)).toBeLessThan(
      0.06,
    );
  });

  test("a code with boundaries is matched on its X and its Z checks", () => {
    const side = 5;
    const generators = Array.from({ length: side * side }, (_, qubit) => [
      ...((qubit + 1) % side ? [`X${qubit}*X${qubit + 1}`] : []),
      ...(qubit + side < side * side ? [`Z${qubit}*Z${qubit + side}`] : []),
    ]).flat();
    const code = createCode({ n: side * side, generators });
    const decoder = kit.decoder("symmetry", code, depolarizing(0.01));
    for (const text of ["Y0", "Y0*Y24", "Y6*Y12", "X0*X5*Z3*Z4"]) {
      const error = Pauli.parse(text, code.n);
      expect(code.gauge.contains(decoder.decode(code.syndrome(error)).times(error)), text).toBe(true);
    }
  });

  test("where only poor graphs are found it warns, and the default moves on", () => {
    const code = undeclared(kit.code("uniform-rank3", { size: 5 }));
    expect(kit.decoder("symmetry", code, depolarizing(0.01)).warnings()).toEqual([
      expect.stringMatching(/loses distance/),
    ]);
    expect(kit.decoder("default", code, depolarizing(0.01)).chain).toBe("bp-osd");
  });

  test("where the graphs do not span the logicals it says so, and the default moves on", () => {
    const { n, gauge, symmetries } = kit.code("tscc", { size: 4 });
    const code = createCode({ ...gauge, n, symmetries: symmetries.slice(0, 1) });
    expect(() => kit.decoder("symmetry", code, depolarizing(0.01))).toThrow(/predicts 2 of its 4 logicals/);
    expect(kit.decoder("default", code, depolarizing(0.01)).chain).toBe("bp-osd");
  });
});

test.each([
  ["tscc", 2],
  ["tscc", 4],
  ["five-squares", 3],
  ["subsystem-surface", 2],
  ["subsystem-surface", 1],
])("the graphlike view of %s %d is the fault model in another basis", (family, size) => {
  const noisy = depolarizing(0.02).apply(kit.code(family, { size }));
  const faults = noisy.faults();
  const { model, nodes, observableShifts } = graphlikeView(noisy);
  const sum = (matrix, from, to) =>
    Bits.fromOnes(matrix.columnCount, matrix.entries.subarray(matrix.starts[from], matrix.starts[to]));
  const image = (matrix, vector) =>
    Bits.fromOnes(
      matrix.rowCount,
      [...Array(matrix.rowCount).keys()].filter((row) => matrix.dotRow(row, vector)),
    );
  for (let fault = 0; fault < faults.probabilities.length; fault++) {
    const detectors = sum(faults.detectors, fault, fault + 1);
    const observables = sum(faults.observables, fault, fault + 1);
    observables.xor(image(observableShifts, detectors));
    const parts = [model.partStarts[fault], model.partStarts[fault + 1]];
    expect(sum(model.partDetectors, ...parts)).toEqual(image(nodes, detectors));
    expect(sum(model.partObservables, ...parts)).toEqual(observables);
  }
  expect(mergeEdges(model).graph.nodeCount).toBe(createMatcher(model).detectorCount);
});
