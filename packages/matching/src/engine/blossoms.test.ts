import { Bits, BOUNDARY, createRandom } from "@gaugekit/core";
import { expect, test } from "vitest";
import { shortestPath, unionFind } from "../plugin.js";
import {
  graphOf,
  randomDefects,
  randomGraph,
  solutionOf,
  triangularTorus,
  WEIGHTS,
  weightOfSolution,
} from "../testing/graphs.js";
import { Method } from "./engine.js";
import { EngineSolver } from "./engine-solver.js";

function weightBy(solver, graph, defects) {
  return weightOfSolution(graph, defects, solutionOf(solver, graph, defects));
}

test.each(Object.keys(WEIGHTS))("mwpm agrees with shortest-path, nested blossoms included, on %s weights", (kind) => {
  const random = createRandom("blossoms", kind);
  let nested = 0;
  for (let round = 0; round < 200; round++) {
    const graph =
      round % 2 === 0
        ? triangularTorus(random, 4 + random.below(5), WEIGHTS[kind])
        : randomGraph(random, 15 + random.below(40), WEIGHTS[kind]);
    const defects = randomDefects(random, graph, 0.05 + 0.3 * random.float());
    const solver = new EngineSolver(graph, Method.mwpm);
    const found = weightBy(solver, graph, defects);
    if (solver.graph.engine.calls.blossomDepth() >= 2) nested++;
    expect(found).toBeCloseTo(weightBy(shortestPath.compile(graph), graph, defects), 4);
    expect(weightBy(unionFind.compile(graph), graph, defects)).toBeGreaterThan(found - 1e-4);
  }
  // Defects that gather along edges of no weight leave few blossoms.
  if (kind !== "often zero") expect(nested).toBeGreaterThanOrEqual(5);
});

test("blossoms may nest 50,000 deep", () => {
  // Each pair of nodes closes a triangle with all the nodes before it.
  const depth = 50_000;
  const edges = [[2 * depth, BOUNDARY, 8 * depth]];
  for (let level = 1; level <= depth; level++) {
    const [inner, first, second] = [2 * level - 2, 2 * level - 1, 2 * level];
    edges.push([first, second, 2], [inner, first, 4], [inner, second, 4]);
  }
  const graph = graphOf(2 * depth + 1, edges);
  const defects = Bits.parse("1".repeat(graph.nodeCount));
  expect(weightBy(new EngineSolver(graph, Method.mwpm), graph, defects)).toBe(12 * depth);
});
