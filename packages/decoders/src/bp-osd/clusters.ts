import type { FaultBasis } from "./fault-basis.js";
import { IndexSet } from "./index-set.js";
import { IMPOSSIBLE_WEIGHT } from "./priors.js";
import type { Estimate, TannerGraph } from "./tanner-graph.js";

/** A binary heap of faults, the least key first. */
class FaultQueue {
  size = 0;
  private readonly faults: Int32Array;
  private readonly keys: Float64Array;

  constructor(capacity: number) {
    this.faults = new Int32Array(capacity);
    this.keys = new Float64Array(capacity);
  }

  leastKey(): number {
    return this.keys[0];
  }

  push(fault: number, key: number): void {
    const { faults, keys } = this;
    let at = this.size++;
    for (let parent = (at - 1) >> 1; at > 0 && keys[parent] > key; at = parent, parent = (at - 1) >> 1) {
      faults[at] = faults[parent];
      keys[at] = keys[parent];
    }
    faults[at] = fault;
    keys[at] = key;
  }

  pop(): number {
    const { faults, keys } = this;
    const first = faults[0];
    const last = --this.size;
    let at = 0;
    for (let child = 1; child < last; at = child, child = 2 * at + 1) {
      if (keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      faults[at] = faults[child];
      keys[at] = keys[child];
    }
    faults[at] = faults[last];
    keys[at] = keys[last];
    return first;
  }
}

/** Some detectors, and the faults that flip no others. */
export interface Region {
  readonly detectors: Int32Array;
  readonly faults: Int32Array;
}

/** The faults that a cluster may take in its first turn. Each round doubles it. */
const FIRST_GROWTH = 2;
/** A fault that is already in a cluster is this much shorter, so that those come first, still in order of belief. */
const GROWN_SCALE = 1e-6;

/**
 * Grows sets of detectors by shortest paths, on which a fault that belief propagation finds likely is a short step.
 *
 * `explain` is localized statistics decoding (Hillmann et al., arXiv:2406.18655): a cluster grows from each unexplained
 * detector until elimination can solve it by itself. The clusters take turns, so that near ones meet before far ones do.
 * Only their faults are kept between turns. A cluster that touches another runs through it at no cost, which merges them.
 */
export class Clusters {
  private readonly graph: TannerGraph;
  private readonly odds: Float64Array;
  private readonly weights: Float64Array;
  private readonly queue: FaultQueue;
  private readonly detectors: IndexSet;
  /** The faults that flip any of those detectors. */
  private readonly touching: IndexSet;
  /** The faults of all this shot's clusters, and the detectors of those that this round left unsolved. */
  private readonly grown: IndexSet;
  private readonly hadTurn: IndexSet;

  constructor(graph: TannerGraph, odds: Float64Array, weights: Float64Array) {
    this.graph = graph;
    this.odds = odds;
    this.weights = weights;
    this.queue = new FaultQueue(odds.length);
    this.detectors = new IndexSet(graph.faultsOf.rowCount);
    this.touching = new IndexSet(odds.length);
    this.grown = new IndexSet(odds.length);
    this.hadTurn = new IndexSet(graph.faultsOf.rowCount);
  }

  /** Changes `estimate` until it explains every detector. Returns false if no faults can. */
  explain(estimate: Estimate, basis: FaultBasis): boolean {
    const { unexplained } = estimate;
    const { grown, hadTurn } = this;
    grown.clear();
    for (let growth = FIRST_GROWTH; unexplained.size > 0; growth *= 2) {
      hadTurn.clear();
      for (const seed of unexplained.members().slice()) {
        if (unexplained.has(seed) && !hadTurn.has(seed) && !this.grow(seed, growth, estimate, basis)) return false;
      }
    }
    grown.clear();
    return true;
  }

  /**
   * One turn of the cluster at `seed`: it takes up to `growth` new faults, and stops as soon as it can explain all the
   * unexplained detectors that it holds. Returns false if it has run out of faults.
   */
  private grow(seed: number, growth: number, estimate: Estimate, basis: FaultBasis): boolean {
    const { starts, entries } = this.graph.detectorsOf;
    this.clear();
    this.add(seed, 0);
    basis.clear();
    basis.addDetector(seed, true);
    for (let taken = 0; !basis.isSolved(); ) {
      if (this.queue.size === 0) return false;
      const distance = this.queue.leastKey();
      const fault = this.queue.pop();
      if (!this.grown.has(fault) && ++taken > growth) {
        for (const detector of this.detectors.members()) this.hadTurn.add(detector);
        return true;
      }
      this.grown.add(fault);
      for (let at = starts[fault]; at < starts[fault + 1]; at++) {
        if (this.add(entries[at], distance)) basis.addDetector(entries[at], estimate.unexplained.has(entries[at]));
      }
      basis.addFault(fault);
    }
    for (const fault of basis.faultsIn(basis.target)) estimate.flip(fault);
    return true;
  }

  /** About `size` detectors, the nearest to these faults first. */
  regionAround(faults: readonly number[], size: number): Region {
    const { queue, detectors } = this;
    const { starts, entries } = this.graph.detectorsOf;
    const addDetectorsOf = (fault: number, distance: number): void => {
      for (let at = starts[fault]; at < starts[fault + 1]; at++) this.add(entries[at], distance);
    };
    const isInside = (fault: number): boolean => {
      for (let at = starts[fault]; at < starts[fault + 1]; at++) if (!detectors.has(entries[at])) return false;
      return true;
    };
    this.clear();
    for (const fault of faults) addDetectorsOf(fault, 0);
    while (detectors.size < size && queue.size > 0 && queue.leastKey() < IMPOSSIBLE_WEIGHT) {
      const distance = queue.leastKey();
      addDetectorsOf(queue.pop(), distance);
    }
    return { detectors: detectors.members(), faults: this.touching.members().filter(isInside) };
  }

  private clear(): void {
    this.queue.size = 0;
    this.detectors.clear();
    this.touching.clear();
  }

  /** Queues a new detector's faults at `distance` plus −ln of their probability. Returns whether it was new. */
  private add(detector: number, distance: number): boolean {
    if (!this.detectors.add(detector)) return false;
    const { starts, entries } = this.graph.faultsOf;
    for (let at = starts[detector]; at < starts[detector + 1]; at++) {
      const fault = entries[at];
      if (!this.touching.add(fault)) continue;
      const isImpossible = this.weights[fault] === IMPOSSIBLE_WEIGHT;
      const length = Math.log(1 + 1 / (this.odds[fault] + 1e-300));
      this.queue.push(
        fault,
        distance + (this.grown.has(fault) ? GROWN_SCALE * length : length) + (isImpossible ? IMPOSSIBLE_WEIGHT : 0),
      );
    }
    return true;
  }
}
