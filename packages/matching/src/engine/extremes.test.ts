import { spawnSync } from "node:child_process";
import { Bits, BOUNDARY, createRandom } from "@gaugekit/core";
import { describe, expect, test } from "vitest";
import { mwpm, shortestPath, unionFind } from "../plugin.js";
import {
  bruteForce,
  changesOf,
  graphOf,
  randomDefects,
  randomGraph,
  solutionOf,
  triangularTorus,
  WEIGHTS,
  weightOfSolution,
} from "../testing/graphs.js";

describe.each([mwpm, unionFind])("$name", (decoder) => {
  test("measures distances far past 32 bits", () => {
    const length = 100_000;
    const ring = graphOf(
      length,
      Array.from({ length }, (_, node) => [node, (node + 1) % length, 3]),
    );
    const solver = decoder.compile(ring);
    for (const far of [length / 2 - 1, length / 2 + 1]) {
      const solution = solutionOf(solver, ring, Bits.fromOnes(length, [0, far]));
      expect([solution.count(), solution.get(0)]).toEqual([length / 2 - 1, far < length / 2]);
    }
  });

  test("recovers from pure erasure inside the erased edges", () => {
    const random = createRandom("erasure");
    const graph = triangularTorus(random, 40, () => Infinity);
    const solver = decoder.compile(graph);
    for (const rate of [0.02, 0.35, 0.7, 0.1]) {
      const weights = graph.weights.map((weight) => (random.float() < rate ? 0 : weight));
      const erased = { ...graph, weights };
      const changes = changesOf([...weights.entries()].filter(([, weight]) => weight === 0));
      const defects = randomDefects(random, erased, 0.5);
      expect(weightOfSolution(erased, defects, solutionOf(solver, graph, defects, changes))).toBe(0);
      expect(() => solutionOf(solver, graph, defects)).toThrow(/No error can cause/);
    }
  });

  test("corrects every error of less than half the distance", () => {
    const random = createRandom("distance");
    const graph = triangularTorus(random, 9, WEIGHTS.equal);
    const solver = decoder.compile(graph);
    const wraps = (edge) => Math.abs((graph.ends[2 * edge] % 9) - (graph.ends[2 * edge + 1] % 9)) > 1;
    const { ends } = graph;
    for (let round = 0; round < 1000; round++) {
      // Errors in two neighbouring rows are the likeliest to add up to a loop round the torus.
      const error = Array.from({ length: 4 }, () => random.below(3 * 18));
      const nodes = error.flatMap((edge) => [ends[2 * edge], ends[2 * edge + 1]]);
      const solution = solutionOf(solver, graph, Bits.fromOnes(81, nodes));
      expect([...error, ...solution.ones()].filter(wraps).length % 2).toBe(0);
    }
  });
});

test("mwpm is exact round nodes of high degree", () => {
  const random = createRandom("hubs");
  for (let round = 0; round < 60; round++) {
    const weigh = round % 2 === 0 ? WEIGHTS["small whole"] : WEIGHTS.real;
    const edges = Array.from({ length: 300 }, () => [random.below(3), random.below(121) + BOUNDARY, weigh(random)]);
    const graph = graphOf(120, edges);
    const defects = randomDefects(random, graph, 0.03);
    const [found, best] = [mwpm, shortestPath].map((decoder) =>
      weightOfSolution(graph, defects, solutionOf(decoder.compile(graph), graph, defects)),
    );
    expect(found).toBeCloseTo(best, 4);
  }
});

test.each([0.02, 0.12])("trees that grow in batches give a lightest solution, at the error rate %d", (rate) => {
  // Copies of a small graph, with their nodes interleaved so that every batch cuts through each of them.
  const random = createRandom(`batches ${rate}`);
  const copies = 60;
  const small = triangularTorus(random, 24, WEIGHTS["small whole"]);
  const edges = [...small.weights.entries()].flatMap(([edge, weight]) =>
    Array.from({ length: copies }, (_, copy) => [
      ...Array.from(small.ends.subarray(2 * edge, 2 * edge + 2), (node) => node * copies + copy),
      weight,
    ]),
  );
  const large = graphOf(small.nodeCount * copies, edges);
  const [smallSolver, largeSolver] = [mwpm.compile(small), mwpm.compile(large)];
  for (let shot = 0; shot < 2; shot++) {
    const parts = Array.from({ length: copies }, () => randomDefects(random, small, rate));
    const least = parts.reduce(
      (sum, part) => sum + weightOfSolution(small, part, solutionOf(smallSolver, small, part)),
      0,
    );
    const nodes = parts.flatMap((part, copy) => part.ones().map((node) => node * copies + copy));
    const defects = Bits.fromOnes(large.nodeCount, nodes);
    expect(weightOfSolution(large, defects, solutionOf(largeSolver, large, defects))).toBe(least);
    defects.flip(0);
    expect(() => solutionOf(largeSolver, large, defects)).toThrow(/No error can cause/);
  }
});

test("huge weights do not round the small ones away", () => {
  const random = createRandom("range");
  const weigh = () => 10 ** [-9, 0, 0, 9, 200][random.below(5)] * (1 + random.float());
  for (let round = 0; round < 500; round++) {
    const graph = randomGraph(random, 8, weigh);
    const defects = randomDefects(random, graph, 0.2);
    const best = bruteForce(graph)[defects.words[0]];
    const ordinary = { ...graph, weights: graph.weights.map((weight) => (weight >= 1 && weight < 2 ? weight : 3)) };
    const changes = changesOf([...graph.weights.entries()].filter(([edge]) => ordinary.weights[edge] === 3));
    const solutions = [
      solutionOf(mwpm.compile(graph), graph, defects),
      solutionOf(mwpm.compile(ordinary), graph, defects, changes),
    ];
    for (const solution of solutions) {
      expect(weightOfSolution(graph, defects, solution)).toBeLessThanOrEqual(best * (1 + 1e-4));
    }
  }
});

test("20,000 graphs can be alive at once, and keep apart", () => {
  const graphs = [0, 1].map((lighter) =>
    graphOf(1, [
      [0, BOUNDARY, 1 + lighter],
      [0, BOUNDARY, 2 - lighter],
    ]),
  );
  const solvers = Array.from({ length: 20_000 }, (_, at) => mwpm.compile(graphs[at % 2]));
  expect(solvers.every((solver, at) => solutionOf(solver, graphs[0], Bits.parse("1")).get(at % 2))).toBe(true);
});

test("a solver goes on working after the memory has grown", () => {
  const random = createRandom("growth");
  const graph = triangularTorus(random, 12, WEIGHTS.real);
  const solver = mwpm.compile(graph);
  const defects = randomDefects(random, graph, 0.2);
  const changes = changesOf([[5, -1]]);
  const before = solutionOf(solver, graph, defects, changes).ones();
  const { engine } = solver.graph;
  const size = engine.words.length;
  engine.calls.createGraph(size / 4, 0);
  expect(engine.words.length).toBeGreaterThan(size);
  expect(solutionOf(solver, graph, defects, changes).ones()).toEqual(before);
});

test("a graph past the limit is refused at once", () => {
  expect(() => mwpm.compile(graphOf(2 ** 30, []))).toThrow(expect.objectContaining({ code: "limit" }));
});

test("memory that runs out is a LimitError", () => {
  const { engine } = mwpm.compile(graphOf(10_000, [])).graph;
  expect(() => engine.calls.createGraph(2 ** 25, 0)).toThrow(expect.objectContaining({ code: "limit" }));
});

test.runIf(process.platform === "linux")("under ulimit -v the error names the cure, and the cure works", () => {
  const program = `
    import { mwpm } from "@gaugekit/matching";
    const graph = { kind: "matching-graph", nodeCount: 20000, ends: Int32Array.of(0, 1), weights: Float64Array.of(1) };
    try {
      console.log(Array.from({ length: 8 }, () => mwpm.compile(graph)).length);
    } catch (error) {
      console.log(error.name, error.message);
    }`;
  const run = (...flags) => {
    const command = [process.execPath, ...flags, "--input-type=module", "-e", program];
    return String(spawnSync("bash", ["-c", 'ulimit -v 4000000 && exec "$@"', "bash", ...command]).stdout);
  };
  expect(run()).toMatch(/^LimitError .*ulimit -v.*--disable-wasm-trap-handler/);
  expect(run("--disable-wasm-trap-handler")).toBe("8\n");
});
