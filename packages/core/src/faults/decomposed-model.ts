import type { SparseMatrix } from "../algebra/sparse-matrix.js";
import type { MatchingGraph } from "../decoding/problems.js";
import { EdgeMerger } from "./edges/edge-merger.js";
import { asFolded } from "./folded-model.js";

/** A fault model whose faults are split into parts that flip at most two detectors, as by Stim's `^`. */
export interface DecomposedModel {
  readonly probabilities: Float64Array;
  /** Fault f is made of the parts from `partStarts[f]` up to, but not including, `partStarts[f + 1]`. */
  readonly partStarts: Int32Array;
  /** One row per part, of at most two detectors. */
  readonly partDetectors: SparseMatrix;
  /** One row per part. */
  readonly partObservables: SparseMatrix;
}

/** A matching graph, and how the faults lie on it. */
export interface MergedGraph {
  readonly graph: MatchingGraph & { readonly observables: SparseMatrix };
  /** The probability of each edge. */
  readonly probabilities: Float64Array;
  /** One row per fault: its edges. A part without detectors has no edge. */
  readonly faultEdges: SparseMatrix;
}

/**
 * Merges parallel parts into edges, as independent events. Where their observables differ, the edges' are chosen so
 * that each fault's edges together flip what it flips; where faults contradict one another, the likelier wins.
 */
export function mergeEdges(model: DecomposedModel): MergedGraph {
  const merger = new EdgeMerger(asFolded(model));
  return { graph: merger.graph, probabilities: merger.probabilities, faultEdges: merger.faultEdges() };
}
