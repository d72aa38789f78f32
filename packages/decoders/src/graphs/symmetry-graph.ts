import { BOUNDARY, type FaultModel, SparseMatrix, SparseMatrixBuilder, xorProbability } from "@gaugekit/core";
import { EdgeTable } from "./edge-table.js";
import { splitIntoEdges } from "./split-fault.js";

/** One symmetry as a graph, and how the faults lie on it. */
export interface SymmetryGraph {
  /** One row per node: the detectors whose parity it is. */
  readonly nodes: SparseMatrix;
  /** Two nodes per edge, of which the second may be the boundary. */
  readonly ends: Int32Array;
  /** One row per fault: its edges. */
  readonly faultEdges: SparseMatrix;
}

export function edgeCountOf(graph: SymmetryGraph): number {
  return graph.ends.length / 2;
}

/** The chance that each edge is flipped, given each fault's. */
export function edgeProbabilities(graph: SymmetryGraph, faultProbabilities: Float64Array): Float64Array {
  const { starts, entries } = graph.faultEdges;
  const probabilities = new Float64Array(edgeCountOf(graph));
  faultProbabilities.forEach((probability, fault) => {
    for (let at = starts[fault]; at < starts[fault + 1]; at++) {
      probabilities[entries[at]] = xorProbability(probabilities[entries[at]], probability);
    }
  });
  return probabilities;
}

/**
 * Lays the faults on the given nodes. A fault that flips more than two is split into edges that
 * other faults make; with `allowRemnant`, one of its edges may be new. Returns undefined when some
 * fault cannot be split.
 */
export function buildGraph(faults: FaultModel, nodes: SparseMatrix, allowRemnant: boolean): SymmetryGraph | undefined {
  const flipped = faults.detectors.times(nodes.transpose());
  const table = new EdgeTable(nodes.rowCount);
  const single = new Int32Array(flipped.rowCount).fill(-1);
  let pending: number[] = [];
  for (let fault = 0; fault < flipped.rowCount; fault++) {
    const weight = flipped.rowWeight(fault);
    const start = flipped.starts[fault];
    if (weight > 2) pending.push(fault);
    else if (weight > 0) {
      single[fault] = table.add(flipped.entries[start], weight === 2 ? flipped.entries[start + 1] : BOUNDARY);
      table.probabilities[single[fault]] += faults.probabilities[fault];
    }
  }

  const splits = new Map<number, number[]>();
  const trySplit = (fault: number, withRemnant: boolean): boolean => {
    const edges = splitIntoEdges(Array.from(flipped.row(fault)), table, withRemnant);
    if (edges) splits.set(fault, edges);
    return edges !== undefined;
  };
  pending = pending.filter((fault) => !trySplit(fault, false));
  while (pending.length > 0) {
    const left = allowRemnant ? pending.filter((fault) => !trySplit(fault, false) && !trySplit(fault, true)) : pending;
    if (left.length === pending.length) return undefined;
    pending = left;
  }

  const faultEdges = new SparseMatrixBuilder(table.size);
  single.forEach((edge, fault) => {
    faultEdges.addRow(edge >= 0 ? [edge] : (splits.get(fault) ?? []));
  });
  return { nodes, ends: Int32Array.from(table.ends), faultEdges: faultEdges.build() };
}

/** Nodes given as lists of detectors. */
export function nodeMatrix(faults: FaultModel, nodes: readonly (readonly number[])[]): SparseMatrix {
  return SparseMatrix.fromRows(faults.detectors.columnCount, nodes);
}
