import { BOUNDARY, SparseMatrix } from "@gaugekit/core";
import type { SymmetryGraph } from "../graphs/symmetry-graph.js";

/** Past this many faults on an edge there are too many ways to exchange two. */
const MOST_FAULTS_ON_EDGE = 8;

/** The changes to an error that leave its edges on one graph as they are, as a graph on the other graph's nodes. */
export interface Moves {
  /** One row per move: the one or two faults that it flips. */
  readonly faults: SparseMatrix;
  readonly ends: Int32Array;
}

function countPieces(nodeCount: number, ends: ArrayLike<number>): number {
  // The boundary is the node −1, so all are moved up by one.
  const parents = Int32Array.from({ length: nodeCount + 1 }, (_, node) => node);
  const rootOf = (node: number): number => {
    let root = node + 1;
    for (; parents[root] !== root; root = parents[root]) parents[root] = parents[parents[root]];
    return root;
  };
  for (let at = 0; at < ends.length; at += 2) parents[rootOf(ends[at])] = rootOf(ends[at + 1]);
  return parents.filter((parent, node) => parent === node).length;
}

/**
 * A move flips a fault that `kept` does not see, or two faults on one of its edges. Returns
 * undefined unless moves can reach every set of defects that the edges of `other` can.
 */
export function findMoves(kept: SymmetryGraph, other: SymmetryGraph): Moves | undefined {
  const faults: number[][] = [];
  const ends: number[] = [];
  const offer = (...move: number[]): void => {
    const odd = new Set<number>();
    for (const edge of move.flatMap((fault) => [...other.faultEdges.row(fault)])) {
      for (const node of other.ends.subarray(2 * edge, 2 * edge + 2)) if (!odd.delete(node)) odd.add(node);
    }
    if (odd.size !== 2) return;
    faults.push(move);
    ends.push(...[...odd].sort((a, b) => Number(a === BOUNDARY) - Number(b === BOUNDARY)));
  };
  for (let fault = 0; fault < kept.faultEdges.rowCount; fault++) {
    if (kept.faultEdges.rowWeight(fault) > 1) return undefined;
    if (kept.faultEdges.rowWeight(fault) === 0) offer(fault);
  }
  for (const onEdge of kept.faultEdges.transpose().rows()) {
    if (onEdge.length > MOST_FAULTS_ON_EDGE) return undefined;
    for (const [at, first] of onEdge.entries()) for (const second of onEdge.subarray(0, at)) offer(first, second);
  }
  const nodeCount = other.nodes.rowCount;
  if (countPieces(nodeCount, ends) !== countPieces(nodeCount, other.ends)) return undefined;
  return { faults: SparseMatrix.fromRows(kept.faultEdges.rowCount, faults), ends: Int32Array.from(ends) };
}
