import { expect, test } from "vitest";
import { SparseMatrix } from "../algebra/sparse-matrix.js";
import { mergeEdges } from "./decomposed-model.js";
import { mergeFaults } from "./fault-model.js";

const rowsOf = (matrix) => Array.from(matrix.rows(), (row) => [...row]);

test("faults with one effect merge as independent events, and harmless ones go", () => {
  const { model, mergedInto, representatives } = mergeFaults({
    probabilities: Float64Array.of(0.1, 0.4, 0.2, 0.3),
    detectors: SparseMatrix.fromRows(2, [[0, 1], [], [1, 0], [0, 1]]),
    observables: SparseMatrix.fromRows(1, [[], [], [], [0]]),
  });
  expect([...mergedInto]).toEqual([0, -1, 0, 1]);
  expect([...representatives]).toEqual([0, 3]);
  expect(model.probabilities[0]).toBeCloseTo(0.1 * 0.8 + 0.9 * 0.2);
  expect(rowsOf(model.observables)).toEqual([[], [0]]);
});

function parallelEdges(faults) {
  return mergeEdges({
    probabilities: Float64Array.from(faults, ([p]) => p),
    partStarts: Int32Array.from({ length: faults.length + 1 }, (_, at) => at),
    partDetectors: SparseMatrix.fromRows(
      2,
      faults.map(() => [0, 1]),
    ),
    partObservables: SparseMatrix.fromRows(
      2,
      faults.map(([, observables]) => observables),
    ),
  });
}

test.each([
  [
    "the likelier",
    [
      [0.1, [0]],
      [0.2, [1]],
    ],
    [1],
  ],
  [
    "the likelier in sum",
    [
      [0.15, [0]],
      [0.2, [1]],
      [0.15, [0]],
    ],
    [0],
  ],
  [
    "the lower, in a tie",
    [
      [0.2, [1]],
      [0.2, [0]],
    ],
    [0],
  ],
])("parallel edges take the observables of %s, in either order", (_, faults, winner) => {
  const [forward, backward] = [parallelEdges(faults), parallelEdges(faults.toReversed())];
  expect(rowsOf(forward.graph.observables)).toEqual([winner]);
  expect(backward.graph).toEqual(forward.graph);
  expect(1 - 2 * forward.probabilities[0]).toBeCloseTo(faults.reduce((product, [p]) => product * (1 - 2 * p), 1));
});
