import { type MergedGraph, weightOf, xorProbability } from "@gaugekit/core";
import type { Implications } from "../engine/engine-graph.js";

/**
 * Correlated matching (Fowler, arXiv:1310.0863): given that an edge has fired, another fires with the probability of
 * the faults that they share over that of the first. This is capped at one half, and kept where it is a rise.
 */
export function findImplications(merged: MergedGraph, faultProbabilities: Float64Array): Implications {
  const { graph, probabilities, faultEdges } = merged;
  const faultsOfEdge = faultEdges.transpose();
  const starts = new Int32Array(probabilities.length + 1);
  const edges: number[] = [];
  const weights: number[] = [];
  const shared = new Map<number, number>();
  // Summing in ascending order keeps the order of the faults from mattering.
  const byProbability = (a: number, b: number): number => faultProbabilities[a] - faultProbabilities[b];

  for (let cause = 0; cause < probabilities.length; cause++) {
    shared.clear();
    for (const fault of faultsOfEdge.row(cause).sort(byProbability)) {
      for (let at = faultEdges.starts[fault]; at < faultEdges.starts[fault + 1]; at++) {
        const edge = faultEdges.entries[at];
        if (edge !== cause) shared.set(edge, xorProbability(shared.get(edge) ?? 0, faultProbabilities[fault]));
      }
    }
    for (const [edge, joint] of shared) {
      const weight = weightOf(Math.min(0.5, joint / probabilities[cause]));
      if (weight < graph.weights[edge] && graph.weights[edge] < Infinity) {
        edges.push(edge);
        weights.push(weight);
      }
    }
    starts[cause + 1] = edges.length;
  }
  return { starts, edges: Int32Array.from(edges), weights: Float64Array.from(weights) };
}
