import { Bits, CORE_RANGE, createDecodingModel, createKit, createRandom, SparseMatrix } from "@gaugekit/core";
import { FaultSampler } from "@gaugekit/core/internal/faults/fault-sampler";
import { describe, expect, it } from "vitest";
import { bpOsd } from "./bp-osd.js";
import { FaultSolver } from "./fault-solver.js";
import { Priors } from "./priors.js";

const kit = createKit([{ id: "test", core: CORE_RANGE, decoders: [bpOsd] }]);
const compile = (faults, options = {}) =>
  kit.modelDecoder("bp-osd", createDecodingModel(faults), { "bp-osd": options });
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

function effectOf(model, faults) {
  const sum = (matrix) =>
    Bits.fromOnes(
      matrix.columnCount,
      Array.from(faults).flatMap((fault) => [...matrix.row(fault)]),
    );
  return { detectors: sum(model.detectors), observables: sum(model.observables) };
}

function sample(model, count) {
  const [sampler, random] = [new FaultSampler(model), createRandom("shots")];
  return range(count).map(() => {
    const shot = effectOf(model, []);
    sampler.sample(random, shot);
    return shot;
  });
}

/** Separate triangular colour codes, with X, Y and Z on each qubit. */
function colourCodes(distance, p, copies = 1) {
  const points = range((3 * distance - 1) / 2).flatMap((row) => range(row + 1).map((column) => [row, column]));
  const faces = points.filter(([row, column]) => (row + column) % 3 === 2);
  const qubits = points.filter(([row, column]) => (row + column) % 3 !== 2);
  const touch = ([a, b], [c, d]) => Math.max(Math.abs(a - c), Math.abs(b - d), Math.abs(a - c - b + d)) === 1;
  const faults = range(copies).flatMap((copy) =>
    qubits.flatMap((qubit) =>
      [[0], [0, 1], [1]].map((kinds) => [
        p / 3,
        kinds.flatMap((kind) =>
          faces.flatMap((face, at) => (touch(face, qubit) ? [(2 * copy + kind) * faces.length + at] : [])),
        ),
        kinds.map((kind) => 2 * copy + kind),
      ]),
    ),
  );
  return modelOf(2 * copies * faces.length, 2 * copies, faults);
}

/** Bit flips on the edges of a torus. */
function torus(size, p) {
  const faults = range(2 * size * size).map((edge) => {
    const [way, x, y] = [edge & 1, Math.floor(edge / 2 / size), (edge >> 1) % size];
    const ends = [x * size + y, ((x + 1 - way) % size) * size + ((y + way) % size)];
    return [p, ends, [x, y][way] === 0 ? [way] : []];
  });
  return modelOf(size * size, 2, faults);
}

describe("bp-osd on light errors that belief propagation hides", () => {
  it("corrects every pair of faults in a colour code of distance 5", () => {
    const model = colourCodes(5, 0.01);
    const decoder = compile(model);
    const pairs = range(model.probabilities.length).flatMap((first) => range(first).map((second) => [first, second]));
    const shots = pairs.map((pair) => effectOf(model, pair));
    expect(shots.filter((shot) => !decoder.predict(shot.detectors).equals(shot.observables))).toEqual([]);
  });

  it.each([
    [7, 1, 1000],
    [5, 300, 5],
  ])("corrects what distance %i promises, in %i codes at once", (distance, copies, shots) => {
    const model = colourCodes(distance, 0.01, copies);
    const [decoder, random] = [compile(model), createRandom("light errors")];
    const perCopy = model.probabilities.length / copies;
    for (let shot = 0; shot < shots; shot++) {
      const faults = range(copies).flatMap((copy) =>
        range(distance >> 1).map(() => copy * perCopy + random.below(perCopy)),
      );
      const { detectors, observables } = effectOf(model, faults);
      expect(decoder.predict(detectors).ones()).toEqual(observables.ones());
    }
  });
});

describe("bp-osd on large models", () => {
  it("decodes 102,400 detectors", () => {
    const model = torus(320, 0.01);
    const decoder = compile(model);
    for (const { detectors, observables } of sample(model, 2)) expect(decoder.predict(detectors)).toEqual(observables);
  });

  it.each([0, 20])("explains the detectors by clusters after %i sweeps, whatever shots came before", (iterations) => {
    const model = torus(66, 0.05);
    const solver = new FaultSolver(model, new Priors(model), { order: 10, iterations, isSmall: false });
    const answerTo = ({ detectors, observables }) => {
      solver.solve(detectors);
      expect(effectOf(model, solver.faults.members())).toEqual({ detectors, observables });
      return [...solver.faults.members()];
    };
    const shots = sample(model, 3);
    expect(shots.toReversed().map(answerTo).toReversed()).toEqual(shots.map(answerTo));
  });

  it("refuses detectors that no faults can cause", () => {
    const decoder = compile(torus(30, 0.01));
    expect(() => decoder.predict(Bits.fromOnes(900, [5, 6, 400]))).toThrow(/No set of faults/);
  });
});

describe("the gap of bp-osd", () => {
  it("is exact where the order covers every solution", () => {
    const random = createRandom("gaps");
    const some = (count, limit) => range(count).map(() => random.below(limit));
    for (let trial = 0; trial < 40; trial++) {
      const faults = range(9).map(() => [0.02 + 0.7 * random.float(), some(3, 5), some(random.below(2), 3)]);
      const model = modelOf(5, 3, faults);
      const { detectors } = effectOf(model, some(2, 9));
      const classes = new Map();
      for (let mask = 0; mask < 2 ** 9; mask++) {
        const present = range(9).filter((fault) => (mask >> fault) & 1);
        const effect = effectOf(model, present);
        if (!effect.detectors.equals(detectors)) continue;
        const odds = present.reduce((product, fault) => (product * faults[fault][0]) / (1 - faults[fault][0]), 1);
        classes.set(`${effect.observables}`, (classes.get(`${effect.observables}`) ?? 0) + odds);
      }
      const [[likeliest, first], [, second] = ["", 0]] = [...classes].sort((a, b) => b[1] - a[1]);
      const predicted = new Bits(3);
      expect(compile(model).predictWithGap(detectors, predicted)).toBeCloseTo(Math.log(first / second), 8);
      expect(`${predicted}`).toBe(likeliest);
    }
  });

  it("keeps the prediction, and foretells the mistakes", () => {
    const model = colourCodes(5, 0.1);
    const decoder = compile(model);
    let [mistakes, foretold] = [0, 0];
    for (const { detectors, observables } of sample(model, 500)) {
      const predicted = new Bits(2);
      foretold += 1 / (1 + Math.exp(decoder.predictWithGap(detectors, predicted)));
      expect(predicted).toEqual(decoder.predict(detectors));
      if (!predicted.equals(observables)) mistakes++;
    }
    expect(Math.abs(Math.log(foretold / mistakes))).toBeLessThan(Math.log(1.5));
  });

  it("finds the weakest of 200 observables in a model that is solved by clusters", () => {
    const [chains, length] = [200, 4];
    const faults = range(chains).flatMap((chain) =>
      range(length).map((edge) => [
        chain === 170 ? 0.1 : 0.01,
        [edge - 1, edge].filter((at) => at >= 0 && at < length - 1).map((at) => (length - 1) * chain + at),
        edge === 0 ? [chain] : [],
      ]),
    );
    const model = modelOf(chains * (length - 1), chains, faults);
    const predicted = new Bits(chains);
    const gap = compile(model).predictWithGap(effectOf(model, [170 * length]).detectors, predicted);
    expect(gap).toBeCloseTo(2 * Math.log(9), 9);
    expect(predicted.ones()).toEqual([170]);
  });

  it("is infinite where the other classes have probability 0", () => {
    const model = modelOf(1, 2, [
      [0.1, [0], [0]],
      [0, [0], []],
    ]);
    expect(compile(model).predictWithGap(Bits.parse("1"), new Bits(2))).toBe(Infinity);
  });
});
