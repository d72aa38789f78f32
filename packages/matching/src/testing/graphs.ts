import {
  Bits,
  BOUNDARY,
  type MatchingGraph,
  type Random,
  type Solver,
  SparseMatrix,
  type WeightChanges,
} from "@gaugekit/core";

export type EdgeList = readonly (readonly [first: number, second: number, weight: number])[];

export function graphOf(nodeCount: number, edges: EdgeList, observables?: SparseMatrix): MatchingGraph {
  return {
    kind: "matching-graph",
    nodeCount,
    ends: Int32Array.from(edges.flatMap((edge) => edge.slice(0, 2))),
    weights: Float64Array.from(edges, ([, , weight]) => weight),
    observables,
  };
}

export function changesOf(pairs: readonly (readonly [edge: number, weight: number])[]): WeightChanges {
  return {
    count: pairs.length,
    edges: Int32Array.from(pairs, ([edge]) => edge),
    weights: Float64Array.from(pairs, ([, weight]) => weight),
  };
}

/** Ways to draw a weight. Ties, zeros and wide ranges each reach other parts of a matcher. */
export const WEIGHTS: Record<string, (random: Random) => number> = {
  equal: () => 1,
  "small whole": (random) => 1 + random.below(4),
  real: (random) => 0.1 + 10 * random.float(),
  "widely spread": (random) => Math.exp(8 * random.float() - 4),
  "often zero": (random) => Math.max(0, random.below(4) - 1),
  "signed and infinite": (random) => [Infinity, -Infinity, 0][random.below(20)] ?? 8 * random.float() - 2,
};

/** Any multigraph: it may have loops, parallel edges, several parts, and a boundary or none. */
export function randomGraph(random: Random, nodeCount: number, weigh: (random: Random) => number): MatchingGraph {
  const boundaryShare = [0, 0.05, 0.3][random.below(3)];
  const edges = Array.from({ length: Math.floor(nodeCount * (0.8 + 3 * random.float())) }, () => {
    const ends = [random.below(nodeCount), random.float() < boundaryShare ? BOUNDARY : random.below(nodeCount)];
    const first = random.below(2);
    return [ends[first], ends[1 - first], weigh(random)] as const;
  });
  const observableCount = [0, 3, 32, 70][random.below(4)];
  const rows = edges.map(() =>
    Array.from({ length: Math.min(observableCount, 3) }, () => random.below(observableCount)),
  );
  return graphOf(nodeCount, edges, SparseMatrix.fromRows(observableCount, rows));
}

/** A triangular lattice on a torus, whose many odd cycles make blossoms. */
export function triangularTorus(random: Random, side: number, weigh: (random: Random) => number): MatchingGraph {
  const at = (x: number, y: number): number => (y % side) * side + (x % side);
  const edges = Array.from({ length: side * side }, (_, node) => {
    const [x, y] = [node % side, Math.floor(node / side)];
    return [at(x + 1, y), at(x, y + 1), at(x + 1, y + 1)].map((other) => [node, other, weigh(random)] as const);
  });
  return graphOf(side * side, edges.flat());
}

export function defectsOf({ nodeCount, ends }: MatchingGraph, edges: Bits): Bits {
  const nodes = edges.ones().flatMap((edge) => [ends[2 * edge], ends[2 * edge + 1]]);
  return Bits.fromOnes(
    nodeCount,
    nodes.filter((node) => node !== BOUNDARY),
  );
}

/** The defects of a random set of edges, so that they have a solution. */
export function randomDefects(random: Random, graph: MatchingGraph, rate: number): Bits {
  const edges = new Bits(graph.weights.length);
  graph.weights.forEach((weight, edge) => {
    edges.set(edge, Number.isFinite(weight) ? random.float() < rate : weight < 0);
  });
  return defectsOf(graph, edges);
}

export function solutionOf(
  solver: Required<Solver>,
  graph: MatchingGraph,
  defects: Bits,
  changes?: WeightChanges,
): Bits {
  const solution = new Bits(graph.weights.length);
  if (changes) solver.decodeReweighted(defects, changes, solution);
  else solver.decode(defects, solution);
  return solution;
}

/** The finite part of a solution's weight, or NaN if it is no solution. */
export function weightOfSolution(graph: MatchingGraph, defects: Bits, solution: Bits): number {
  if (!defectsOf(graph, solution).equals(defects)) return Number.NaN;
  return graph.weights.reduce((total, weight, edge) => {
    if (Number.isFinite(weight)) return solution.get(edge) ? total + weight : total;
    return solution.get(edge) === weight < 0 ? total : Number.NaN;
  }, 0);
}

/** The least weight for every set of defects (the index, as a bit mask), by trying each edge in and out. */
export function bruteForce({ nodeCount, ends, weights }: MatchingGraph): Float64Array {
  let best = new Float64Array(2 ** nodeCount).fill(Infinity);
  best[0] = 0;
  const bit = (node: number): number => (node === BOUNDARY ? 0 : 1 << node);
  weights.forEach((weight, edge) => {
    const flip = bit(ends[2 * edge]) ^ bit(ends[2 * edge + 1]);
    const before = best;
    best = before.map((without, mask) =>
      weight === -Infinity ? before[mask ^ flip] : Math.min(without, before[mask ^ flip] + weight),
    );
  });
  return best;
}
