import { IndexSet } from "./index-set.js";
import type { TannerGraph } from "./tanner-graph.js";

/** Past this many faults the search would seldom finish. */
export const MAX_SEARCHED_FAULTS = 6;
/** The most pairs of a detector and a fault that one search looks at. */
const MAX_STEPS = 60_000;

/**
 * A branch-and-bound search for a lighter set of faults with the same detectors as a few given ones. It does not read
 * the beliefs, so it finds the light errors that they hide. Some fault must flip the first detector that is left: it
 * tries each, and gives up a branch once its weight and the charges (see `WeightBound`) of what is left are too much.
 */
export class LighterSearch {
  private readonly graph: TannerGraph;
  private readonly weights: Float64Array;
  private readonly left: IndexSet;
  /** How many of the detectors that are left each fault flips. */
  private readonly counts: Int32Array;
  private readonly chosen: number[] = [];
  private best: number[] | undefined;
  private limit = 0;
  private steps = 0;

  constructor(graph: TannerGraph, weights: Float64Array) {
    this.graph = graph;
    this.weights = weights;
    this.left = new IndexSet(graph.faultsOf.rowCount);
    this.counts = new Int32Array(weights.length);
  }

  /** It has to be lighter by half a fault, as a class may well be the likelier one without the lightest solution. */
  replacementFor(faults: readonly number[]): number[] | undefined {
    const weights = faults.map((fault) => this.weights[fault]);
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    this.best = undefined;
    this.steps = 0;
    for (const fault of faults) this.flip(fault);
    // The low limits come first, as their searches are short.
    for (let saved = faults.length - 1; saved > 0 && !this.best && this.steps <= MAX_STEPS; saved--) {
      this.limit = total - (saved - 0.5) * Math.min(...weights);
      this.branch(0, faults.length);
    }
    for (const fault of faults) this.flip(fault);
    return this.best;
  }

  private flip(fault: number): void {
    const { left, counts } = this;
    const { detectorsOf, faultsOf } = this.graph;
    for (let edge = detectorsOf.starts[fault]; edge < detectorsOf.starts[fault + 1]; edge++) {
      const detector = detectorsOf.entries[edge];
      const step = left.has(detector) ? -1 : 1;
      const [start, end] = [faultsOf.starts[detector], faultsOf.starts[detector + 1]];
      left.flip(detector);
      for (let at = start; at < end; at++) counts[faultsOf.entries[at]] += step;
      this.steps += end - start;
    }
  }

  private branch(weight: number, faultsLeft: number): void {
    const { left, counts, weights, chosen } = this;
    const { starts, entries } = this.graph.faultsOf;
    if (left.size === 0) {
      this.best = [...chosen];
      this.limit = weight;
      return;
    }
    let [bound, costliest, greatestCharge] = [weight, -1, -1];
    for (let next = 0; next < left.size && bound < this.limit; next++) {
      const detector = left.items[next];
      let charge = Infinity;
      for (let at = starts[detector]; at < starts[detector + 1]; at++) {
        const fault = entries[at];
        if (weights[fault] < charge * counts[fault]) charge = weights[fault] / counts[fault];
      }
      this.steps += starts[detector + 1] - starts[detector];
      bound += charge;
      if (charge > greatestCharge) [costliest, greatestCharge] = [detector, charge];
    }
    if (bound >= this.limit || faultsLeft === 0) return;
    const share = (fault: number): number => weights[fault] / counts[fault];
    const options = Array.from(entries.subarray(starts[costliest], starts[costliest + 1]));
    for (const fault of options.sort((a, b) => share(a) - share(b))) {
      if (this.steps > MAX_STEPS) return;
      if (weight + weights[fault] >= this.limit || chosen.includes(fault)) continue;
      chosen.push(fault);
      this.flip(fault);
      this.branch(weight + weights[fault], faultsLeft - 1);
      this.flip(fault);
      chosen.pop();
    }
  }
}
