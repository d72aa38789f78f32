import { DisjointSets } from "@gaugekit/core/internal/algebra/disjoint-sets";
import { IMPOSSIBLE_WEIGHT } from "./priors.js";
import type { Estimate, TannerGraph } from "./tanner-graph.js";

/** The excess, as a share of its lightest fault's weight, past which a group is in doubt. */
const MAX_EXCESS = 0.9;

/**
 * Tells which parts of a solution may be too heavy. Share each fault's weight equally among the fired detectors that it
 * flips, and charge each fired detector the least share that any fault offers it. Some fault has to flip each, so no
 * solution weighs less than the sum of the charges. A group of faults whose *excess* over the charges of its own
 * detectors is small leaves little to gain.
 *
 * Faults are in one group when they share a detector, or when a fault outside the solution undercuts them both.
 */
export class WeightBound {
  private readonly graph: TannerGraph;
  private readonly weights: Float64Array;
  private readonly firedCounts: Int32Array;
  /** Of the solution's detectors. A root holds its group's excess and least weight. */
  private readonly groups: DisjointSets;
  private readonly excesses: Float64Array;
  private readonly leastWeights: Float64Array;

  constructor(graph: TannerGraph, weights: Float64Array) {
    this.graph = graph;
    this.weights = weights;
    this.firedCounts = new Int32Array(weights.length);
    this.groups = new DisjointSets(graph.faultsOf.rowCount);
    this.excesses = new Float64Array(graph.faultsOf.rowCount);
    this.leastWeights = new Float64Array(graph.faultsOf.rowCount);
  }

  /** The groups that a lighter set might replace, in an estimate that explains every detector. */
  doubtfulGroups(estimate: Estimate): number[][] {
    const { excesses, leastWeights, weights } = this;
    const { starts, entries } = this.graph.detectorsOf;
    const faults: number[] = [];
    for (let at = 0; at < estimate.faults.size; at++) {
      const fault = estimate.faults.items[at];
      if (starts[fault] < starts[fault + 1]) faults.push(fault);
    }
    for (const fault of faults) {
      for (let at = starts[fault]; at < starts[fault + 1]; at++) {
        this.groups.reset(entries[at]);
        excesses[entries[at]] = 0;
        leastWeights[entries[at]] = Infinity;
      }
    }
    for (const fault of faults) {
      const root = this.groups.find(entries[starts[fault]]);
      excesses[root] += weights[fault] === IMPOSSIBLE_WEIGHT ? Infinity : weights[fault];
      leastWeights[root] = Math.min(leastWeights[root], weights[fault]);
      for (let at = starts[fault] + 1; at < starts[fault + 1]; at++) this.join(root, entries[at]);
    }
    this.countFired(estimate, 1);
    for (let at = 0; at < estimate.fired.size; at++) this.charge(estimate.fired.items[at], estimate);
    this.countFired(estimate, -1);

    const groups = new Map<number, number[]>();
    for (const fault of faults) {
      const root = this.groups.find(entries[starts[fault]]);
      if (excesses[root] <= MAX_EXCESS * leastWeights[root]) continue;
      if (!groups.get(root)?.push(fault)) groups.set(root, [fault]);
    }
    return [...groups.values()];
  }

  private countFired({ fired }: Estimate, step: number): void {
    const { starts, entries } = this.graph.faultsOf;
    for (let next = 0; next < fired.size; next++) {
      const detector = fired.items[next];
      for (let at = starts[detector]; at < starts[detector + 1]; at++) this.firedCounts[entries[at]] += step;
    }
  }

  private charge(detector: number, { faults, fired }: Estimate): void {
    const { weights, firedCounts } = this;
    const { detectorsOf, faultsOf } = this.graph;
    let charge = Infinity;
    let ownShare = Infinity;
    let cheapest = -1;
    for (let at = faultsOf.starts[detector]; at < faultsOf.starts[detector + 1]; at++) {
      const fault = faultsOf.entries[at];
      const share = weights[fault] / firedCounts[fault];
      if (faults.has(fault)) ownShare = Math.min(ownShare, share);
      if (share >= charge) continue;
      charge = share;
      cheapest = fault;
    }
    this.excesses[this.groups.find(detector)] -= charge;
    if (charge === ownShare) return;
    for (let at = detectorsOf.starts[cheapest]; at < detectorsOf.starts[cheapest + 1]; at++) {
      if (fired.has(detectorsOf.entries[at])) this.join(detector, detectorsOf.entries[at]);
    }
  }

  private join(first: number, second: number): void {
    const root = this.groups.find(first);
    const other = this.groups.find(second);
    if (!this.groups.join(other, root)) return;
    this.excesses[root] += this.excesses[other];
    this.leastWeights[root] = Math.min(this.leastWeights[root], this.leastWeights[other]);
  }
}
