import { IndexSet } from "./index-set.js";
import { IMPOSSIBLE_WEIGHT } from "./priors.js";
import type { Estimate, TannerGraph } from "./tanner-graph.js";

/** The excess, as a share of its lightest fault's weight, past which a group is in doubt. */
const MAX_EXCESS = 0.9;

/**
 * Tells which parts of a solution may be too heavy. Share each fault's weight equally among the fired detectors that it
 * flips, and charge each fired detector the least share that any fault offers it. Some fault has to flip each, so no
 * solution weighs less than the sum of the charges. A group of faults that weighs little more than the charges of its
 * own detectors leaves little to gain.
 */
export class WeightBound {
  private readonly graph: TannerGraph;
  private readonly weights: Float64Array;
  private readonly firedCounts: Int32Array;
  private readonly grouped: IndexSet;
  private readonly visited: IndexSet;

  constructor(graph: TannerGraph, weights: Float64Array) {
    this.graph = graph;
    this.weights = weights;
    this.firedCounts = new Int32Array(weights.length);
    this.grouped = new IndexSet(weights.length);
    this.visited = new IndexSet(graph.faultsOf.rowCount);
  }

  /** The groups of a solution's faults, joined by shared detectors, that a lighter set might replace. */
  doubtfulGroups(estimate: Estimate): number[][] {
    const { grouped } = this;
    const { faults, fired } = estimate;
    const groups: number[][] = [];
    grouped.clear();
    this.visited.clear();
    this.countFired(fired, 1);
    for (let at = 0; at < faults.size; at++) {
      const start = grouped.size;
      if (!grouped.add(faults.items[at])) continue;
      if (this.isDoubtful(start, estimate)) groups.push(Array.from(grouped.items.subarray(start, grouped.size)));
    }
    this.countFired(fired, -1);
    return groups;
  }

  private countFired({ items, size }: IndexSet, step: number): void {
    const { starts, entries } = this.graph.faultsOf;
    for (let next = 0; next < size; next++) {
      for (let at = starts[items[next]]; at < starts[items[next] + 1]; at++) this.firedCounts[entries[at]] += step;
    }
  }

  /** Gathers the group that begins at this place of `grouped`, and weighs it. */
  private isDoubtful(start: number, { faults, fired }: Estimate): boolean {
    const { grouped, weights, firedCounts } = this;
    const { detectorsOf, faultsOf } = this.graph;
    let [excess, lightest, heaviest] = [0, Infinity, 0];
    for (let next = start; next < grouped.size; next++) {
      const fault = grouped.items[next];
      excess += weights[fault];
      lightest = Math.min(lightest, weights[fault]);
      heaviest = Math.max(heaviest, weights[fault]);
      for (let edge = detectorsOf.starts[fault]; edge < detectorsOf.starts[fault + 1]; edge++) {
        const detector = detectorsOf.entries[edge];
        if (!this.visited.add(detector)) continue;
        let charge = Infinity;
        for (let at = faultsOf.starts[detector]; at < faultsOf.starts[detector + 1]; at++) {
          const other = faultsOf.entries[at];
          if (faults.has(other)) grouped.add(other);
          if (weights[other] < charge * firedCounts[other]) charge = weights[other] / firedCounts[other];
        }
        if (fired.has(detector)) excess -= charge;
      }
    }
    return excess > MAX_EXCESS * lightest || heaviest === IMPOSSIBLE_WEIGHT;
  }
}
