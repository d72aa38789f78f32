import { BOUNDARY } from "@gaugekit/core";
import type { SymmetryGraph } from "./symmetry-graph.js";

const STEPS = 40;

/**
 * How fast the weight of ever longer paths grows, when an edge counts √(p(1 − p)). By Peierls'
 * argument this bounds the chance that matching picks a wrong cycle, so lower is better. It is the
 * largest eigenvalue of the walk that never turns back, found by power iteration.
 */
export function pathGrowthRate({ ends, nodes }: SymmetryGraph, probabilities: Float64Array): number {
  const factors = probabilities.map((probability) => Math.sqrt(probability * (1 - probability)));
  // Entry 2e + side is the weight of the paths that have just crossed edge e to arrive at that side.
  const paths = new Float64Array(ends.length).fill(1 / ends.length);
  const arriving = new Float64Array(nodes.rowCount);
  let logGrowth = 0;
  for (let step = 0; step < STEPS; step++) {
    arriving.fill(0);
    for (let at = 0; at < ends.length; at++) if (ends[at] !== BOUNDARY) arriving[ends[at]] += paths[at];
    const onward = (at: number): number => (ends[at] === BOUNDARY ? 0 : Math.max(0, arriving[ends[at]] - paths[at]));
    let total = 0;
    for (let edge = 0; edge < factors.length; edge++) {
      const toSecond = factors[edge] * onward(2 * edge);
      paths[2 * edge] = factors[edge] * onward(2 * edge + 1);
      paths[2 * edge + 1] = toSecond;
      total += toSecond + paths[2 * edge];
    }
    if (total === 0) return 0;
    for (let at = 0; at < paths.length; at++) paths[at] /= total;
    logGrowth += Math.log(total);
  }
  return Math.exp(logGrowth / STEPS);
}
