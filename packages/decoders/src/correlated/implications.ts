import type { FaultModel } from "@gaugekit/core";
import { edgeCountOf, edgeProbabilities, type SymmetryGraph } from "../graphs/symmetry-graph.js";

/**
 * What a matched edge of one graph says about the edges of another, or about the other edges of its
 * own. Matched edge e raises the odds of `targets[i]` by `odds[i]`, for i from `starts[e]` to `starts[e + 1]`.
 */
export interface Implications {
  readonly starts: Int32Array;
  readonly targets: Int32Array;
  readonly odds: Float64Array;
}

/**
 * A matched edge was most likely caused by one of its faults, each in proportion to its probability,
 * and that fault flipped its other edges too. The share is taken as odds, not as a probability,
 * because the matching may be wrong: even a certain fault makes an edge no better than free.
 */
export function implicationsOf(faults: FaultModel, source: SymmetryGraph, target: SymmetryGraph): Implications {
  const sourceProbabilities = edgeProbabilities(source, faults.probabilities);
  const faultsOfEdge = source.faultEdges.transpose();
  const starts = new Int32Array(edgeCountOf(source) + 1);
  const targets: number[] = [];
  const odds: number[] = [];
  for (let edge = 0; edge < edgeCountOf(source); edge++) {
    // An edge that is flipped more often than not is matched by default, which is no news.
    const informative = sourceProbabilities[edge] > 0 && sourceProbabilities[edge] < 0.5;
    for (const fault of informative ? faultsOfEdge.row(edge) : []) {
      const share = Math.min(1, faults.probabilities[fault] / sourceProbabilities[edge]);
      for (const other of target.faultEdges.row(fault)) {
        if (share === 0 || (source === target && other === edge)) continue;
        const known = targets.indexOf(other, starts[edge]);
        if (known >= 0) odds[known] += share;
        else {
          targets.push(other);
          odds.push(share);
        }
      }
    }
    starts[edge + 1] = targets.length;
  }
  return { starts, targets: Int32Array.from(targets), odds: Float64Array.from(odds) };
}
