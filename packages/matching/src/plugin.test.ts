import { Bits, BOUNDARY, createRandom, isGaugekitError, SparseMatrix } from "@gaugekit/core";
import { describe, expect, test } from "vitest";
import { matching, mwpm, unionFind } from "./plugin.js";
import {
  bruteForce,
  changesOf,
  graphOf,
  randomDefects,
  randomGraph,
  solutionOf,
  WEIGHTS,
  weightOfSolution,
} from "./testing/graphs.js";

/** The weight that `decode` finds: Infinity where it says that there is no solution, and NaN for a wrong one. */
function weightFound(graph, defects, decode) {
  const solution = Bits.fromOnes(graph.weights.length, graph.weights.keys());
  try {
    decode(solution);
  } catch (error) {
    if (isGaugekitError(error, "no-solution")) return Infinity;
    throw error;
  }
  return weightOfSolution(graph, defects, solution);
}

function solve(decoder, graph, nodes, changes = []) {
  return solutionOf(decoder.compile(graph), graph, Bits.fromOnes(graph.nodeCount, nodes), changesOf(changes)).ones();
}

describe.each(matching.baseDecoders)("$name", (decoder) => {
  const graphCount = decoder === mwpm ? 600 : 120;

  function expectBest(found, best, graph) {
    const largest = Math.max(0, ...graph.weights.filter(Number.isFinite).map(Math.abs));
    const excess = found === best ? 0 : found - best;
    const allowed = decoder === unionFind ? Number.MAX_VALUE : 1e-5 * largest;
    if (!(excess <= allowed && excess >= -1e-9 * largest)) expect.fail(`Found ${found}, but the best is ${best}.`);
  }

  test.each(Object.keys(WEIGHTS))("agrees with brute force on random graphs with %s weights", (kind) => {
    const random = createRandom("brute force", kind);
    for (let round = 0; round < graphCount; round++) {
      const graph = randomGraph(random, 1 + random.below(10), WEIGHTS[kind]);
      const solver = decoder.compile(graph);
      const best = bruteForce(graph);
      for (let shot = 0; shot < 6; shot++) {
        const defects = randomDefects(random, graph, 0.5);
        if (shot % 3 === 0) defects.flip(random.below(graph.nodeCount));
        const found = weightFound(graph, defects, (solution) => solver.decode(defects, solution));
        expectBest(found, best[defects.words[0]], graph);
      }
    }
  });

  test("takes any new weights, and keeps nothing of them", () => {
    const random = createRandom("reweighting");
    const kinds = [...Object.values(WEIGHTS), () => Infinity, () => 0];
    for (let round = 0; round < graphCount; round++) {
      const graph = randomGraph(random, 2 + random.below(8), kinds[random.below(kinds.length)]);
      const solver = decoder.compile(graph);
      for (let shot = 0; shot < 5; shot++) {
        const [weigh, factor] = [kinds[random.below(kinds.length)], [1, 1, -17, 1e6, 1e-6][random.below(5)]];
        const share = [0, 0.2, 1][random.below(3)];
        const chosen = [...graph.weights.keys()].filter(() => random.float() < share);
        const changes = chosen.map((edge) => [edge, factor * weigh(random)]);
        const changed = { ...graph, weights: graph.weights.slice() };
        for (const [edge, weight] of changes) changed.weights[edge] = weight;
        const defects = randomDefects(random, random.below(4) === 0 ? graph : changed, 0.4);
        const found = weightFound(changed, defects, (solution) => {
          solver.decodeReweighted(defects, changesOf(changes), solution);
          expect(solution.ones()).toEqual(solve(decoder, graph, defects.ones(), changes));
        });
        expectBest(found, bruteForce(changed)[defects.words[0]], changed);
      }
    }
  });

  test("predicts what its edges flip, for any number of observables", () => {
    const random = createRandom("observables");
    for (let round = 0; round < 100; round++) {
      const graph = randomGraph(random, 20, WEIGHTS["signed and infinite"]);
      const solver = decoder.compile(graph);
      const defects = randomDefects(random, graph, 0.3);
      const solution = new Bits(graph.weights.length);
      const expected = new Bits(graph.observables.columnCount);
      const predicted = Bits.parse("1".repeat(expected.length));
      solver.decode(defects, solution);
      graph.observables.xorRows(solution, expected);
      solver.predict(defects, predicted);
      expect(predicted.ones()).toEqual(expected.ones());
    }
  });

  test("follows the weights", () => {
    const line = graphOf(2, [
      [BOUNDARY, 0, 1],
      [0, 1, 5],
      [1, BOUNDARY, 1],
      [1, 0, 3],
    ]);
    expect(solve(decoder, line, [0, 1])).toEqual([0, 2]);
    expect(solve(decoder, line, [0, 1], [[0, 9]])).toEqual([3]);
    expect(solve(decoder, line, [0], [[0, 9]])).toEqual([2, 3]);
  });

  test("takes a loop only if it is negative, and a graph with nothing in it", () => {
    const loops = graphOf(1, [
      [0, 0, -1],
      [0, 0, 1],
      [BOUNDARY, BOUNDARY, -2],
    ]);
    expect(solve(decoder, loops, [])).toEqual([0, 2]);
    expect(solve(decoder, graphOf(0, []), [])).toEqual([]);
  });

  test.each([
    [graphOf(2, [[0, 1, Number.NaN]]), /weight of edge 0 must be a number/],
    [graphOf(2, [[0, 2, 1]]), /Edge 0 ends at 2/],
    [graphOf(2, [[-2, 1, 1]]), /Edge 0 ends at -2/],
    [graphOf(1.5, []), /whole number/],
    [{ ...graphOf(2, [[0, 1, 1]]), ends: Int32Array.of(0) }, /need 2 ends/],
    [graphOf(2, [[0, 1, 1]], SparseMatrix.fromRows(1, [])), /observables for 0/],
  ])("refuses malformed graph %#", (graph, message) => {
    expect(() => decoder.compile(graph)).toThrow(message);
    expect(() => decoder.compile(graph)).toThrow(expect.objectContaining({ code: "bad-input" }));
  });

  test("refuses malformed calls, and still works afterwards", () => {
    const solver = decoder.compile(graphOf(2, [[0, 1, 1]]));
    const [defects, solution] = [Bits.parse("11"), new Bits(1)];
    const reweigh = (changes) => () => solver.decodeReweighted(defects, changes, solution);
    expect(() => solver.decode(new Bits(3), solution)).toThrow(/2 bits for the defects/);
    expect(() => solver.decode(defects, new Bits(2))).toThrow(/1 bits for the solution/);
    expect(() => solver.predict(defects, new Bits(2))).toThrow(/0 bits for the observables/);
    expect(reweigh(changesOf([[1, 1]]))).toThrow(/names edge 1/);
    expect(reweigh(changesOf([[0, Number.NaN]]))).toThrow(/must be a number/);
    expect(reweigh({ ...changesOf([[0, 1]]), count: 2 })).toThrow(/from 0 to 1/);
    solver.decode(defects, solution);
    expect(solution.ones()).toEqual([0]);
  });
});
