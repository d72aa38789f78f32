import { createCode, createRandom } from "@gaugekit/core";
import { describe, expect, it, vi } from "vitest";
import { clusterSearch } from "./cluster-search.js";
import { listFaults } from "./faults.js";
import { findDistance, operatorBounds } from "./find-distance.js";
import { bicycleCode, bruteForceDistance, cyclicCode, isWitness, randomCode } from "./testing/codes.js";

// biome-ignore format: polynomials read best on one line
const [X_STEP, Y_STEP, LEFT, RIGHT] = [[[0, 0], [1, 0]], [[0, 0], [0, 1]], [[3, 0], [0, 1], [0, 2]], [[0, 3], [1, 0], [2, 0]]];
const GOLAY = "XXXXXIIXIIXIXIIIIIIIIII";

function expectExact(code, distance) {
  const { lower, upper, witness, of } = findDistance(code, { timeLimit: Number.POSITIVE_INFINITY });
  expect([lower, upper, witness.weight()]).toEqual([distance, distance, distance]);
  expect(isWitness(code, witness)).toBe(true);
  expect(of).toBe(code.k === 0 ? "gauge-operator" : "dressed-logical");
}

/** The exhaustive search with no heuristic to hide a branch that it misses. */
function searchAlone(code) {
  const bounds = operatorBounds(code.gauge);
  bounds.upper = code.n + 1;
  Array.from(
    (function* () {
      yield* clusterSearch(yield* listFaults(code.gauge), bounds);
    })(),
  );
  return bounds.upper;
}

describe("findDistance", () => {
  it("agrees with brute force on random codes", () => {
    const random = createRandom("random codes");
    const seen = new Set();
    for (let trial = 0; trial < 400; trial++) {
      const n = 1 + random.below(12);
      const code = randomCode(n, Math.max(0, n + 1 - random.below(4)), trial % 3 === 0, random);
      const distance = bruteForceDistance(code);
      expectExact(code, distance);
      expect(searchAlone(code)).toBe(distance);
      seen.add(`${Math.min(code.k, 1)} ${distance}`);
    }
    expect([...seen]).toEqual(expect.arrayContaining(["0 1", "0 2", "0 3", "1 1", "1 2", "1 3"]));
  });

  it("agrees with the exhaustive search on twisted tori, where it takes shortest cycles", () => {
    const random = createRandom("tori");
    for (let trial = 0; trial < 40; trial++) {
      const cells = 5 + random.below(40);
      const step = () => [X_STEP[0], [1 + random.below(cells - 1), 0]];
      const code = bicycleCode([cells, 1], step(), step());
      expectExact(code, searchAlone(code));
    }
  });

  it.each([
    ["five-qubit", () => cyclicCode("XZZXI"), 3],
    ["[[13, 1, 5]]", () => cyclicCode("ZXIIIXZIIIIII"), 5],
    ["Golay", () => cyclicCode(GOLAY, GOLAY.replaceAll("X", "Z")), 7],
    ["[[72, 12, 6]] bicycle", () => bicycleCode([6, 6], LEFT, RIGHT), 6],
  ])("gives the known distance of the %s code", (_, build, distance) => {
    expectExact(build(), distance);
    expect(searchAlone(build())).toBe(distance);
  });

  it.each(["XZXZ", "XZZX", "YXZY"])("solves a large toric code in the local basis %s", (letters) => {
    expectExact(bicycleCode([41, 37], X_STEP, Y_STEP, letters), 37);
  });

  it("sees a short cycle that only a logical past the first 32 detects", () => {
    const blocks = Array.from({ length: 20 }, (_, block) => bicycleCode(block < 19 ? [4, 4] : [4, 3], X_STEP, Y_STEP));
    const gather = (list) =>
      blocks.flatMap(({ gauge }, block) =>
        Array.from(gauge[list], (pauli) => pauli.terms().map(([qubit, letter]) => [32 * block + qubit, letter])),
      );
    const [generators, logicals] = [gather("generators"), gather("logicals")];
    expectExact(createCode({ n: 32 * 19 + 24, generators, stabilizers: generators, logicals }), 3);
  });

  it("counts Y as one qubit", () => {
    expectExact(createCode({ n: 3, generators: ["XXI", "IXX", "ZZZ", "YII"] }), 1);
  });

  it("gives honest bounds wherever the time runs out", () => {
    const cases = [
      [bicycleCode([12, 6], LEFT, RIGHT), 12],
      [bicycleCode([30, 30], X_STEP, Y_STEP), 30],
    ];
    let ticks = 0;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => 1000 * ticks++);
    for (const [code, distance] of cases) {
      for (const timeLimit of [0, 3, 10, 30, 100, 300, 1000]) {
        ticks = 0;
        const { lower, upper, witness } = findDistance(code, { timeLimit });
        expect(ticks).toBeLessThanOrEqual(timeLimit + 2);
        expect(lower).toBeLessThanOrEqual(distance);
        expect(upper).toBeGreaterThanOrEqual(distance);
        expect(witness.weight()).toBe(upper);
        expect(isWitness(code, witness)).toBe(true);
      }
    }
    clock.mockRestore();
  });

  it("refuses bad options", () => {
    const code = cyclicCode("XZZXI");
    for (const timeLimit of [-1, Number.NaN, "5"])
      expect(() => findDistance(code, { timeLimit })).toThrow(/time limit/);
    expect(() => findDistance(code, { timeout: 1 })).toThrow(/no option "timeout"/);
  });
});
