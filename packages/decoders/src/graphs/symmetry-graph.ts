import { BOUNDARY, type FaultModel, SparseMatrix, SparseMatrixBuilder, xorProbability } from "@gaugekit/core";
import { EdgeTable } from "@gaugekit/core/internal/faults/edges/edge-table";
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

/** A file's own split of a fault: the nodes of each part in this graph. */
export type GivenSplit = (fault: number) => readonly (readonly number[])[] | undefined;

/**
 * Lays the faults on the given nodes. A fault that flips more than two is split as `given` says, or
 * else into edges that other faults make; with `allowRemnant`, one of its edges may be new. Returns
 * undefined when some fault cannot be split.
 */
export function buildGraph(
  faults: FaultModel,
  nodes: SparseMatrix,
  allowRemnant: boolean,
  given?: GivenSplit,
): SymmetryGraph | undefined {
  const flipped = faults.detectors.times(nodes.transpose());
  const table = new EdgeTable();
  const probabilities: number[] = [];
  const single = new Int32Array(flipped.rowCount).fill(-1);
  let pending: number[] = [];
  for (let fault = 0; fault < flipped.rowCount; fault++) {
    const weight = flipped.rowWeight(fault);
    const start = flipped.starts[fault];
    if (weight > 2) pending.push(fault);
    else if (weight > 0) {
      single[fault] = table.edgeOf(flipped.entries[start], weight === 2 ? flipped.entries[start + 1] : BOUNDARY);
      probabilities[single[fault]] = (probabilities[single[fault]] ?? 0) + faults.probabilities[fault];
    }
  }

  const splits = new Map<number, number[]>();
  const trySplit = (fault: number, withRemnant: boolean): boolean => {
    const edges = splitIntoEdges(Array.from(flipped.row(fault)), { table, probabilities }, withRemnant);
    if (edges) splits.set(fault, edges);
    return edges !== undefined;
  };
  const takeGiven = (fault: number): boolean => {
    const edges = given?.(fault)?.map(([first, second = BOUNDARY]) => table.edgeOf(first, second));
    if (edges) splits.set(fault, edges);
    return edges !== undefined;
  };
  pending = pending.filter((fault) => !takeGiven(fault)).filter((fault) => !trySplit(fault, false));
  while (pending.length > 0) {
    const left = allowRemnant ? pending.filter((fault) => !trySplit(fault, false) && !trySplit(fault, true)) : pending;
    if (left.length === pending.length) return undefined;
    pending = left;
  }

  const faultEdges = new SparseMatrixBuilder(table.count);
  single.forEach((edge, fault) => {
    if (edge >= 0) faultEdges.flip(edge);
    else if (flipped.rowWeight(fault) > 2) for (const part of splits.get(fault) ?? []) faultEdges.flip(part);
    faultEdges.endRow();
  });
  return { nodes, ends: table.ends.slice(0, 2 * table.count), faultEdges: faultEdges.build() };
}

/** Nodes given as lists of detectors. */
export function nodeMatrix(faults: FaultModel, nodes: readonly (readonly number[])[]): SparseMatrix {
  return SparseMatrix.fromRows(faults.detectors.columnCount, nodes);
}

/** Hook errors in a circuit stay below this `splitShare`. */
export const MAX_SPLIT_SHARE = 0.1;

/** The share of the faults' probability that lies on several edges of one graph. Matching overrates the weight of those. */
export function splitShare({ probabilities }: FaultModel, graphs: readonly SymmetryGraph[]): number {
  let [split, total] = [0, 0];
  probabilities.forEach((given, fault) => {
    // Faults that cannot happen still count a little, so that a model without noise is judged by its shape.
    const probability = given + 1e-12;
    total += probability;
    if (graphs.some(({ faultEdges }) => faultEdges.rowWeight(fault) > 1)) split += probability;
  });
  return split === 0 ? 0 : split / total;
}

/** Whether each edge of `graph` is the only edge of some fault, so that its cycles are errors of the same length. */
export function edgesAreFaults(graph: SymmetryGraph, all: readonly SymmetryGraph[]): boolean {
  const { starts, entries, rowCount } = graph.faultEdges;
  const isFault = new Uint8Array(edgeCountOf(graph));
  for (let fault = 0; fault < rowCount; fault++) {
    const isAlone = all.every((other) => other.faultEdges.rowWeight(fault) === (other === graph ? 1 : 0));
    if (isAlone) isFault[entries[starts[fault]]] = 1;
  }
  return !isFault.includes(0);
}
