import { Bits, createRandom, SparseMatrix } from "@gaugekit/core";
import { describe, expect, it, vi } from "vitest";
import { findFaultDistance } from "./find-fault-distance.js";

const range = (length) => Array.from({ length }, (_, at) => at);

/** Each fault is [probability, detectors, observables]. */
function modelOf(detectorCount, observableCount, faults) {
  const column = (at) => faults.map((fault) => fault[at]);
  return {
    probabilities: Float64Array.from(column(0)),
    detectors: SparseMatrix.fromRows(detectorCount, column(1)),
    observables: SparseMatrix.fromRows(observableCount, column(2)),
  };
}

function randomModel(random, maxWeight) {
  const [detectors, observables] = [1 + random.below(10), 1 + random.below(3)];
  const some = (count, limit) => range(count).map(() => random.below(limit));
  const faults = range(random.below(2 * detectors + 4)).map(() => [
    random.below(8) === 0 ? 0 : 0.01,
    some(1 + random.below(maxWeight), detectors),
    some(+(random.below(3) === 0), observables),
  ]);
  return modelOf(detectors, observables, faults);
}

/** Breadth first through every effect that some faults have. */
function bruteForce({ probabilities, detectors, observables }) {
  const mask = (row) => row.reduce((sum, bit) => sum | (1 << bit), 0);
  const moves = range(probabilities.length)
    .filter((fault) => probabilities[fault] > 0)
    .map((fault) => (mask(detectors.row(fault)) << 3) | mask(observables.row(fault)));
  const depths = new Map([[0, 0]]);
  for (const [effect, depth] of depths) {
    if (effect > 0 && effect < 8) return depth;
    for (const move of moves) if (!depths.has(effect ^ move)) depths.set(effect ^ move, depth + 1);
  }
  return Infinity;
}

function expectWitness(model, { upper, witness }) {
  expect(witness.length).toBe(upper === Infinity ? 0 : upper);
  const flipsAny = (matrix) =>
    !Bits.fromOnes(
      matrix.columnCount,
      witness.flatMap((fault) => [...matrix.row(fault)]),
    ).isZero();
  expect([flipsAny(model.detectors), flipsAny(model.observables)]).toEqual([false, upper < Infinity]);
  expect(witness.every((fault) => model.probabilities[fault] > 0)).toBe(true);
}

/** X, Y and Z on each edge of a torus, whose Y flips four detectors. */
function toricModel(size) {
  const at = (x, y) => ((x + size) % size) * size + ((y + size) % size);
  const faults = range(2 * size * size).flatMap((edge) => {
    const [way, x, y] = [edge & 1, Math.floor(edge / 2 / size), (edge >> 1) % size];
    const vertices = [at(x, y), at(x + 1 - way, y + way)];
    const faces = [at(x, y), at(x - way, y - 1 + way)].map((face) => size * size + face);
    const [ofZ, ofX] = [[x, y][way] === 0 ? [way] : [], [y, x][way] === 0 ? [2 + way] : []];
    return [
      [0.01, vertices, ofZ],
      [0.01, faces, ofX],
      [0.01, [...vertices, ...faces], [...ofZ, ...ofX]],
    ];
  });
  return modelOf(2 * size * size, 4, faults);
}

describe("findFaultDistance", () => {
  it("agrees with brute force on random models, whatever symmetries it is told", () => {
    const random = createRandom("models");
    const seen = new Set();
    for (let trial = 0; trial < 600; trial++) {
      const model = randomModel(random, 2 + (trial % 3));
      const nodes = range(3).map(() => range(2).map(() => random.below(model.detectors.columnCount)));
      const found = findFaultDistance(model, { symmetries: trial % 2 ? [{ name: "random", nodes }] : [] });
      const distance = bruteForce(model);
      expect([found.lower, found.upper]).toEqual([distance, distance]);
      expectWitness(model, found);
      seen.add(distance);
    }
    expect([...seen]).toEqual(expect.arrayContaining([1, 2, 3, 4, 5, Infinity]));
  });

  it("finds the graphs that prove a large distance", () => {
    expect(findFaultDistance(toricModel(25), { stepLimit: 1e7 })).toMatchObject({ lower: 25, upper: 25 });
  });

  it("gives honest bounds at any step limit, whatever the clock says", () => {
    const model = toricModel(9);
    const limits = [0, 1e3, 3e3, 1e4, 3e4, 1e5, 1e6];
    const results = limits.map((stepLimit) => findFaultDistance(model, { stepLimit }));
    for (const found of results) {
      expect(found.lower).toBeLessThanOrEqual(9);
      expect(found.upper).toBeGreaterThanOrEqual(9);
      expectWitness(model, found);
    }
    expect(results[0]).toEqual({ lower: 1, upper: Infinity, witness: [] });
    expect(results.at(-1).lower).toBe(9);
    let ticks = 0;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => 1e6 * ticks++);
    expect(limits.map((stepLimit) => findFaultDistance(model, { stepLimit }))).toEqual(results);
    clock.mockRestore();
  });

  it("counts a fault of probability 0 only where an erasure can switch it on", () => {
    const model = modelOf(1, 1, [
      [0.1, [0], [0]],
      [0, [0], []],
    ]);
    expect(findFaultDistance(model)).toEqual({ lower: Infinity, upper: Infinity, witness: [] });
    const heralds = SparseMatrix.fromRows(2, [[1]]);
    expect(findFaultDistance({ ...model, heralds })).toEqual({ lower: 2, upper: 2, witness: [0, 1] });
  });

  it("refuses bad options, and what is no fault model", () => {
    const model = toricModel(2);
    expect(() => findFaultDistance(model, { stepLimit: -1 })).toThrow(/step limit/);
    expect(() => findFaultDistance(model, { steps: 1 })).toThrow(/no option "steps"/);
    expect(() => findFaultDistance({ faults: () => model })).toThrow(/such as model.faults\(\)/);
  });
});
