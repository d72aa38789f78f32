import {
  Bits,
  BOUNDARY,
  createRandom,
  createWeightChanges,
  SparseMatrix,
  weightOf,
  xorProbability,
} from "@gaugekit/core";
import { CorrelatedMatching } from "@gaugekit/core/internal/decoding/correlated-matching";
import { expect, test } from "vitest";
import { mwpm } from "../plugin.js";
import { defectsOf, graphOf, randomDefects, triangularTorus } from "../testing/graphs.js";
import { correlatedSolver } from "./correlated-solver.js";
import { splitIntoSectors } from "./sectors.js";

/** Two graphs, and faults that flip an edge of each, or one edge alone, or two edges of one graph. */
function randomModel(random, side) {
  const shapes = [0, 1].map(() => triangularTorus(random, side, () => 1));
  const edgeCount = shapes[0].weights.length;
  const anyEdge = () => random.below(edgeCount);
  const faults = Array.from({ length: edgeCount }, (_, edge) => [
    [[edge], []],
    [[], [edge]],
    [[edge], [anyEdge()]],
    random.below(4) === 0 ? [[anyEdge(), anyEdge()], [edge]] : [[anyEdge()], [edge]],
  ]).flat();
  const probabilities = Float64Array.from(faults, () => 0.05 * random.float() ** 3 + 1e-4);
  const graphs = shapes.map((shape, index) => {
    const faultEdges = SparseMatrix.fromRows(
      edgeCount,
      faults.map((fault) => fault[index]),
    );
    const weights = Float64Array.from(faultEdges.transpose().rows(), (row) =>
      weightOf([...row].reduce((sum, fault) => xorProbability(sum, probabilities[fault]), 0)),
    );
    return { faultEdges, problem: { ...shape, weights } };
  });
  return { probabilities, graphs };
}

function matchingOf({ probabilities, graphs }, inEngine) {
  const calls = { reweighted: 0 };
  const matchers = graphs.map(({ faultEdges, problem }) => {
    const solver = mwpm.compile(problem);
    const [defects, solution] = [new Bits(problem.nodeCount), new Bits(problem.weights.length)];
    const changes = createWeightChanges(solution.length);
    const match = () => {
      calls.reweighted++;
      solver.decodeReweighted(defects, changes, solution);
    };
    const baseSolver = inEngine ? solver : { decode: solver.decode };
    return { graph: { faultEdges }, problem, baseSolver, defects, erased: solution.clone(), changes, solution, match };
  });
  return { matching: new CorrelatedMatching(probabilities, matchers), matchers, calls };
}

// The largest graphs are past the size at which the engine fetches in bulk.
test.each([
  [4, 400],
  [9, 100],
  [110, 1],
])("the engine finds the edges that decodeReweighted does, on tori of side %i", (side, shots) => {
  const random = createRandom("implications", side);
  const model = randomModel(random, side);
  const [engine, general] = [matchingOf(model, true), matchingOf(model, false)];
  const plain = mwpm.compile(model.graphs[0].problem);
  const plainSolution = engine.matchers[0].solution.clone();
  let changed = 0;
  for (let shot = 0; shot < shots; shot++) {
    const defects = model.graphs.map(({ problem }) => randomDefects(random, problem, 0.06));
    for (const { matching, matchers } of [engine, general]) {
      for (const [index, matcher] of matchers.entries()) matcher.defects.copyFrom(defects[index]);
      matching.match();
    }
    for (const [index, { problem, solution }] of engine.matchers.entries()) {
      expect(solution.ones()).toEqual(general.matchers[index].solution.ones());
      expect(defectsOf(problem, solution).equals(defects[index])).toBe(true);
    }
    plain.decode(defects[0], plainSolution);
    if (!plainSolution.equals(engine.matchers[0].solution)) changed++;
  }
  expect(changed).toBeGreaterThan(shots / 10);
  expect(engine.calls.reweighted).toBeLessThanOrEqual(general.calls.reweighted / 10);
});

const EDGES = [
  [0, 2, 2],
  [1, BOUNDARY, 2],
  [BOUNDARY, 2, 2],
  [3, 4, 2],
  [BOUNDARY, BOUNDARY, -1],
];
const FAULT_EDGES = SparseMatrix.fromRows(5, [[0, 1], [1, 3], [2], [4]]);
const OBSERVABLES = SparseMatrix.fromRows(1, [[], [0], [], [], []]);

test("sectors keep edges whole and faults' parts apart, and the first has the observables", () => {
  const { sectors, places } = splitIntoSectors(graphOf(5, EDGES, OBSERVABLES), FAULT_EDGES);
  expect([...places].map((place) => place & 1)).toEqual([1, 0, 1, 1, 1]);
  expect(sectors.flatMap(({ edges }) => [...edges]).sort()).toEqual([0, 1, 2, 3, 4]);
  expect([...sectors[1].graph.ends.subarray(0, 6)]).toEqual([0, 1, BOUNDARY, 1, 2, 3]);
});

test("a solution is in terms of the whole graph, and an impossible shot does no harm", () => {
  const solver = correlatedSolver(graphOf(5, EDGES, OBSERVABLES), FAULT_EDGES, Float64Array.of(0.1, 0.1, 0.1, 0.7));
  const solution = new Bits(5);
  expect(() => solver.decode(Bits.parse("11110"), solution)).toThrow(expect.objectContaining({ code: "no-solution" }));
  solver.decode(Bits.parse("11111"), solution);
  expect(solution.toString()).toBe("11011");
});

test("the engine declines implications that would fill its memory", () => {
  const solver = mwpm.compile(graphOf(10_000, [[0, 1, 2]]));
  const implicationsOf = (count) => ({
    starts: Int32Array.of(0, count),
    targets: new Int32Array(count),
    odds: new Float64Array(count),
  });
  expect(solver.withImplications(implicationsOf(5e6))).toBeUndefined();
  expect(solver.withImplications(implicationsOf(5))).toBeDefined();
});
