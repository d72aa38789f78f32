import { Bits } from "../algebra/bits.js";
import { DenseSpan } from "../algebra/dense-span.js";
import type { SparseMatrix } from "../algebra/sparse-matrix.js";
import type { ReducedSpan } from "./reduced-span.js";

const BALL_SIZES = [24, 96, 384, 1536];
/** A larger ball is tried only when the last size found something. */
const ALWAYS_TRIED = 384;
/** This share of a ball, at its middle, seeds no other ball of that size. */
const CORE_SHARE = 1 / 8;
const MAX_GROWTH = 2.5;
/** Past this mean degree, a graph has no neighbourhoods to speak of. */
const MAX_MEAN_DEGREE = 32;

/** The `size` nodes nearest to `seed`, and then their neighbours, each with its place in that order. */
function ballAround(graph: SparseMatrix, seed: number, size: number): Map<number, number> {
  const places = new Map([[seed, 0]]);
  for (const [node, place] of places) {
    if (place >= size) break;
    for (let at = graph.starts[node]; at < graph.starts[node + 1]; at++) {
      if (!places.has(graph.entries[at])) places.set(graph.entries[at], places.size);
    }
  }
  return places;
}

/** Adds the sums of a ball's rows that vanish to `reduced`, and returns whether any was new. */
function searchBall(
  graph: SparseMatrix,
  nodes: readonly number[],
  places: Map<number, number>,
  reduced: ReducedSpan,
): boolean {
  const span = new DenseSpan(nodes.length);
  const offered: number[] = [];
  let found = false;
  for (const [place, node] of nodes.entries()) {
    // A known sum that ends here makes this row redundant.
    const isWithin = (other: number): boolean => (places.get(other) ?? nodes.length) <= place;
    if (reduced.holding(node).some(({ items }) => items.every(isWithin))) continue;
    const row = new Bits(places.size);
    // The span pivots on low bits. The farthest neighbour is mostly new, and then needs no elimination.
    for (const neighbour of graph.row(node)) row.flip(places.size - 1 - (places.get(neighbour) as number));
    offered.push(node);
    if (span.add(row)) continue;
    const others = (span.express(row) as Bits).ones().map((at) => offered[at]);
    if (reduced.insert(Int32Array.from([node, ...others]).sort())) found = true;
  }
  return found;
}

/** Finds the small sets of rows of a symmetric matrix that sum to zero, by solving in balls of the graph that it is. */
export function findLocalKernel(graph: SparseMatrix, reduced: ReducedSpan): void {
  if (graph.entries.length > MAX_MEAN_DEGREE * graph.rowCount) return;
  const solved = new Bits(graph.rowCount);
  for (const size of BALL_SIZES) {
    // A ball that wraps round the surface finds long sums, which pairwise reduction cannot always shorten.
    if (size > ALWAYS_TRIED && 2 * size > graph.rowCount) return;
    const covered = solved.clone();
    let found = false;
    for (let seed = 0; seed < graph.rowCount; seed++) {
      if (covered.get(seed)) continue;
      const places = ballAround(graph, seed, size);
      const nodes = [...places.keys()].slice(0, size);
      // Where a large ball is mostly rim, the code is not geometric, and larger balls would only cost more.
      if (size >= ALWAYS_TRIED && places.size > MAX_GROWTH * size) return;
      if (searchBall(graph, nodes, places, reduced)) found = true;
      for (const node of nodes.slice(0, size * CORE_SHARE)) covered.set(node);
      if (places.size <= size) for (const node of nodes.slice(0, size * CORE_SHARE)) solved.set(node);
    }
    if (!found && size >= ALWAYS_TRIED) return;
  }
}
