/*
 * Lays a graph out so that distances on the page follow those along its edges. It lowers the stress
 *
 *     Σ (|xᵢ − xⱼ| − dᵢⱼ)² / dᵢⱼ²,
 *
 * where dᵢⱼ counts the hops from i to j, by stochastic gradient descent (Zheng, Pawar and Goodman, arXiv:1710.04626).
 * Each term is a spring. To keep their number linear, only edges and pairs with one of a few pivot nodes have one.
 */
import { createRandom } from "@gaugekit/core";

export type Neighbours = readonly (readonly number[])[];

/** Each node is held at its distance from this many others at most, spread over the graph. */
const PIVOT_BUDGET = 250_000;
const SWEEPS = 40;

/** Breadth-first search. It writes `hops` where that holds −1, and returns the nodes that it reached. */
export function hopsFrom(graph: Neighbours, source: number, hops: Int32Array): number[] {
  const reached = [source];
  hops[source] = 0;
  for (const node of reached) {
    for (const other of graph[node]) {
      if (hops[other] >= 0) continue;
      hops[other] = hops[node] + 1;
      reached.push(other);
    }
  }
  return reached;
}

/** Triples of a node, another, and the hops between them: every edge, and every node with far-flung pivots. */
function springsOf(graph: Neighbours): number[] {
  const springs = graph.flatMap((others, node) => others.flatMap((other) => (other < node ? [node, other, 1] : [])));
  const toPivots = new Float64Array(graph.length).fill(Infinity);
  let pivot = 0;
  for (let left = Math.min(graph.length, Math.ceil(PIVOT_BUDGET / graph.length)); left > 0; left--) {
    const hops = new Int32Array(graph.length).fill(-1);
    for (const node of hopsFrom(graph, pivot, hops)) {
      if (hops[node] > 1 && toPivots[node] > 0) springs.push(node, pivot, hops[node]);
      toPivots[node] = Math.min(toPivots[node], hops[node]);
    }
    pivot = toPivots.reduce((best, distance, node) => (distance > toPivots[best] ? node : best), 0);
  }
  return springs;
}

/** Lays a connected graph out, and returns the coordinates of each node in turn. */
export function stressLayout(graph: Neighbours, dimensions: 2 | 3): Float64Array {
  if (graph.length === 1) return new Float64Array(dimensions);
  const random = createRandom("layout");
  const springs = Int32Array.from(springsOf(graph));
  const order = Int32Array.from({ length: springs.length / 3 }, (_, spring) => 3 * spring);
  for (let at = order.length - 1; at > 0; at--) {
    const other = random.below(at + 1);
    [order[at], order[other]] = [order[other], order[at]];
  }
  const longest = order.reduce((most, spring) => Math.max(most, springs[spring + 2]), 1);
  const coordinates = Float64Array.from({ length: dimensions * graph.length }, () => random.float());
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const rate = longest ** 2 * (0.03 / longest ** 2) ** (sweep / (SWEEPS - 1));
    for (const spring of order) {
      const a = dimensions * springs[spring];
      const b = dimensions * springs[spring + 1];
      const length = springs[spring + 2];
      let squared = 0;
      for (let axis = 0; axis < dimensions; axis++) squared += (coordinates[a + axis] - coordinates[b + axis]) ** 2;
      const pull = (Math.min(1, rate / (length * length)) * (1 - length / (Math.sqrt(squared) || 1))) / 2;
      for (let axis = 0; axis < dimensions; axis++) {
        const move = pull * (coordinates[a + axis] - coordinates[b + axis]);
        coordinates[a + axis] -= move;
        coordinates[b + axis] += move;
      }
    }
  }
  return coordinates;
}
