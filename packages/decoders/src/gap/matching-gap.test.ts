import { Bits, BOUNDARY, createRandom, createWeightChanges, SparseMatrix } from "@gaugekit/core";
import { mwpm } from "@gaugekit/matching";
import { expect, test } from "vitest";
import { compileRivalSearch } from "./matching-gap.js";

/** The least weight of each syndrome and class, by dynamic programming over the edges. */
function lightestOfEach(nodeCount, observableCount, edges, weights) {
  let table = new Float64Array(2 ** (nodeCount + observableCount)).fill(Infinity);
  table[0] = 0;
  for (const [edge, [first, second, label]] of edges.entries()) {
    const effect = (1 << first) ^ (second === BOUNDARY ? 0 : 1 << second) ^ (label << nodeCount);
    const next = new Float64Array(table.length);
    for (let at = 0; at < next.length; at++) next[at] = Math.min(table[at], table[at ^ effect] + weights[edge]);
    table = next;
  }
  return table;
}

/** Pairs of the gap that is found and the true one. Observables are scattered over the graph by random potentials. */
function gapsOn(nodeCount, observableCount, plain, seed, { shots = 150, offset = 0, lowest = 0.3 } = {}) {
  const random = createRandom(seed);
  const potentials = Array.from({ length: nodeCount }, () => random.below(2 ** observableCount));
  const edges = plain.map(([a, b, label]) => [a, b, label ^ potentials[a] ^ (potentials[b] ?? 0)]);
  const draw = () => lowest + 3 * random.float();
  const [compiled, ends] = [Float64Array.from(edges, draw), Int32Array.from(edges.flatMap((edge) => edge.slice(0, 2)))];
  const bitsOf = (label) => [...Array(observableCount).keys()].filter((at) => (label >> at) & 1);
  const observables = SparseMatrix.fromRows(
    observableCount + offset,
    edges.map(([, , label]) => bitsOf(label).map((at) => at + offset)),
  );
  const problem = { kind: "matching-graph", nodeCount, ends, weights: compiled };
  const [solver, search] = [mwpm.compile(problem), compileRivalSearch(problem, observables, mwpm)];
  const [changes, weights] = [createWeightChanges(edges.length), compiled.slice()];
  for (let edge = 0; edge < edges.length; edge += 4) {
    changes.edges[changes.count] = edge;
    weights[edge] = changes.weights[changes.count++] = edge % 12 ? draw() : 0;
  }
  const table = lightestOfEach(nodeCount, observableCount, edges, weights);
  return Array.from({ length: shots }, () => {
    const struck = edges.filter(() => random.float() < 0.12);
    const defects = Bits.fromOnes(
      nodeCount,
      struck.flatMap(([a, b]) => (b === BOUNDARY ? [a] : [a, b])),
    );
    const shot = { weights: compiled, changes, defects, solution: new Bits(edges.length) };
    solver.decodeReweighted(defects, changes, shot.solution);
    const classes = Float64Array.from(
      { length: 2 ** observableCount },
      (_, label) => table[(label << nodeCount) | defects.words[0]],
    ).sort();
    const found = search.find(shot, Infinity);
    const change = search.difference.ones().reduce((label, edge) => label ^ edges[edge][2], 0);
    expect(change).not.toBe(0);
    expect(search.find(shot, 2)).toBeCloseTo(Math.min(found, 2), 3);
    return [found, classes[1] - classes[0]];
  });
}

/** A square lattice. The label of an edge that leaves it says which boundary it meets, or round which way it wraps. */
function lattice(width, height, wraps, diagonals = false) {
  const steps = [[1, 0], [0, 1], ...(diagonals ? [[1, 1]] : [])];
  return [...Array(width * height).keys()].flatMap((node) => {
    const [x, y] = [node % width, Math.floor(node / width)];
    const inner = steps.flatMap(([dx, dy]) => {
      const label = Number(x + dx === width) + 2 * Number(y + dy === height);
      return label & ~wraps ? [] : [[node, ((x + dx) % width) + width * ((y + dy) % height), label]];
    });
    const exits = [...(x === 0 ? [0] : []), ...(x === width - 1 ? [y < 2 ? 1 : 5] : [])];
    return [...inner, ...(wraps & 1 ? [] : exits.map((label) => [node, BOUNDARY, label]))];
  });
}

const isExact = ([found, truth]) => Math.abs(found - truth) < 1e-3;

test.each([
  ["three boundaries", {}],
  ["observables past the 64th", { offset: 70 }],
  ["negative weights", { lowest: -1 }],
])("with boundaries the gap is exact: %s", (name, options) => {
  expect(gapsOn(12, 3, lattice(4, 3, 0), name, options).filter((pair) => !isExact(pair))).toEqual([]);
});

test.each([
  ["a torus", 16, 2, lattice(4, 4, 3), {}],
  ["a triangulated torus", 16, 2, lattice(4, 4, 3, true), {}],
  ["a torus with parallel edges", 6, 2, lattice(2, 3, 3), { offset: 70 }],
  ["a torus with negative weights", 12, 2, lattice(4, 3, 3), { lowest: -1 }],
  ["a cylinder", 12, 3, lattice(4, 3, 2), {}],
])("on %s the gap is never too small, and nearly always exact", (name, nodeCount, observables, edges, options) => {
  const pairs = gapsOn(nodeCount, observables, edges, name, options);
  for (const [found, truth] of pairs) expect(found).toBeGreaterThan(truth - 1e-3);
  expect(pairs.filter(isExact).length / pairs.length).toBeGreaterThan(0.97);
});
