import { IndexSet } from "./index-set.js";
import type { Estimate, TannerGraph } from "./tanner-graph.js";

/** Keeps a detector's message finite, so that it can be divided out again. */
const MAX_CERTAINTY = 1 - 2 ** -48;
/** A fault's detectors are updated again once its probability has moved by this much. */
const TOLERANCE = 0.02;
/** With this share of the faults beside a fired detector, changes soon reach them all, and tracking them only costs. */
const DENSE_SHARE = 1 / 4;

/**
 * Sum-product belief propagation, one detector after another. Beliefs are odds, p / (1 − p), so that a sweep needs no
 * logarithm. A detector's message to a fault is the odds that its other faults leave it unexplained, and a fault's odds
 * are its prior odds times all its messages.
 *
 * Each shot starts from the messages that the detectors send when none has fired. A sweep updates only those that fired
 * or whose faults have changed, so its cost follows the errors and not the size of the model.
 */
export class BeliefPropagation {
  /** Each fault's odds after the last sweep. */
  readonly odds: Float64Array;
  /** Its odds after the first sweep, before short cycles have fed its own belief back to it. */
  readonly firstOdds: Float64Array;
  /** Its odds, cut off at 1, averaged over the sweeps. These still rank the faults where the beliefs oscillate or overshoot. */
  readonly meanOdds: Float64Array;
  private readonly graph: TannerGraph;
  private readonly tolerance: number;
  private readonly priorOdds: Float64Array;
  /** From each detector to each of its faults, as a bias b, which saves a division. Its odds are (1 − b) / (1 + b). */
  private readonly messages: Float64Array;
  private readonly quietMessages: Float64Array;
  private readonly quietOdds: Float64Array;
  /** Each fault's probability when it last made its detectors due. */
  private readonly announced: Float64Array;
  private readonly reachedDetectors: IndexSet;
  private readonly reachedFaults: IndexSet;
  private readonly isDue: Uint8Array;
  private readonly biases: Float64Array;
  private readonly products: Float64Array;

  constructor(graph: TannerGraph, priorOdds: Float64Array, tolerance: number = TOLERANCE) {
    const { faultsOf } = graph;
    this.graph = graph;
    this.tolerance = tolerance;
    this.priorOdds = priorOdds;
    let degree = 0;
    for (let detector = 0; detector < faultsOf.rowCount; detector++)
      degree = Math.max(degree, faultsOf.rowWeight(detector));
    this.biases = new Float64Array(degree);
    this.products = new Float64Array(degree);
    this.reachedDetectors = new IndexSet(faultsOf.rowCount);
    this.reachedFaults = new IndexSet(priorOdds.length);
    this.isDue = new Uint8Array(faultsOf.rowCount);
    this.messages = new Float64Array(faultsOf.entries.length);
    this.odds = priorOdds.slice();
    this.quietOdds = priorOdds.slice();
    for (let detector = 0; detector < faultsOf.rowCount; detector++) {
      this.update(detector, false);
      for (let at = faultsOf.starts[detector]; at < faultsOf.starts[detector + 1]; at++) {
        const fault = faultsOf.entries[at];
        this.quietOdds[fault] *= (1 - this.messages[at]) / (1 + this.messages[at]);
        this.odds[fault] = priorOdds[fault];
      }
    }
    this.quietMessages = this.messages.slice();
    this.odds.set(this.quietOdds);
    this.firstOdds = this.quietOdds.slice();
    this.meanOdds = this.quietOdds.slice();
    this.announced = new Float64Array(priorOdds.length);
  }

  /**
   * Keeps in `estimate`, which arrives empty, the faults that are more likely than not. It sweeps until they explain
   * the detectors or nothing changes, at most `iterations` times.
   */
  run(estimate: Estimate, erased: IndexSet, iterations: number): void {
    const { reachedDetectors, reachedFaults, isDue, odds, meanOdds, firstOdds } = this;
    const { fired, unexplained } = estimate;
    this.reset();
    for (let at = 0; at < fired.size; at++) this.makeDue(fired.items[at]);
    for (let at = 0; at < erased.size; at++) {
      const fault = erased.items[at];
      reachedFaults.add(fault);
      odds[fault] /= this.priorOdds[fault];
      firstOdds[fault] = meanOdds[fault] = odds[fault];
      for (const detector of this.graph.detectorsOf.row(fault)) this.makeDue(detector);
    }
    const isDense = reachedFaults.size > DENSE_SHARE * odds.length;
    for (let sweep = 0, updates = 1; sweep < iterations && updates > 0 && unexplained.size > 0; sweep++) {
      // The first sweep still spreads from the fired detectors, which sets the order of the later ones.
      if (isDense && sweep === 1) this.reachAll();
      updates = 0;
      for (let at = 0; at < reachedDetectors.size; at++) {
        const detector = reachedDetectors.items[at];
        if (isDue[detector] === 0) continue;
        this.update(detector, fired.has(detector));
        updates++;
        if (isDense && sweep > 0) continue;
        this.announce(detector);
        isDue[detector] = 0;
      }
      const share = 1 / (sweep + 1);
      for (let at = 0; at < reachedFaults.size; at++) {
        const fault = reachedFaults.items[at];
        if (sweep === 0) firstOdds[fault] = odds[fault];
        meanOdds[fault] += share * (Math.min(odds[fault], 1) - meanOdds[fault]);
        if (odds[fault] > 1 !== estimate.faults.has(fault)) estimate.flip(fault);
      }
    }
  }

  private reset(): void {
    const { reachedDetectors, reachedFaults, messages, quietMessages, quietOdds } = this;
    const { starts } = this.graph.faultsOf;
    for (let next = 0; next < reachedDetectors.size; next++) {
      const detector = reachedDetectors.items[next];
      this.isDue[detector] = 0;
      for (let at = starts[detector]; at < starts[detector + 1]; at++) messages[at] = quietMessages[at];
    }
    for (let next = 0; next < reachedFaults.size; next++) {
      const fault = reachedFaults.items[next];
      this.odds[fault] = this.firstOdds[fault] = this.meanOdds[fault] = quietOdds[fault];
      this.announced[fault] = 0;
    }
    reachedDetectors.clear();
    reachedFaults.clear();
  }

  private makeDue(detector: number): void {
    this.isDue[detector] = 1;
    if (!this.reachedDetectors.add(detector)) return;
    const { starts, entries } = this.graph.faultsOf;
    for (let at = starts[detector]; at < starts[detector + 1]; at++) this.reachedFaults.add(entries[at]);
  }

  private reachAll(): void {
    const { starts, rowCount } = this.graph.faultsOf;
    for (let detector = 0; detector < rowCount; detector++) {
      if (starts[detector] === starts[detector + 1]) continue;
      this.isDue[detector] = 1;
      this.reachedDetectors.add(detector);
    }
    for (let fault = 0; fault < this.odds.length; fault++) this.reachedFaults.add(fault);
  }

  private announce(detector: number): void {
    const { odds, announced, tolerance } = this;
    const { faultsOf, detectorsOf } = this.graph;
    for (let at = faultsOf.starts[detector], end = faultsOf.starts[detector + 1]; at < end; at++) {
      const fault = faultsOf.entries[at];
      const total = 1 + odds[fault];
      if (Math.abs(odds[fault] - announced[fault] * total) < tolerance * total) continue;
      announced[fault] = 1 - 1 / total;
      for (let other = detectorsOf.starts[fault]; other < detectorsOf.starts[fault + 1]; other++) {
        this.makeDue(detectorsOf.entries[other]);
      }
    }
  }

  private update(detector: number, fired: boolean): void {
    const { odds, messages, biases, products } = this;
    const { starts, entries } = this.graph.faultsOf;
    const start = starts[detector];
    const count = starts[detector + 1] - start;
    // A bias is 1 − 2p. That of a parity is the product of its terms', here taken from each side of a fault.
    let product = fired ? -MAX_CERTAINTY : MAX_CERTAINTY;
    for (let at = 0; at < count; at++) {
      const absent = 1 - messages[start + at];
      const present = odds[entries[start + at]] * (1 + messages[start + at]);
      const bias = (absent - present) / (absent + present);
      biases[at] = bias;
      products[at] = product;
      product *= bias;
    }
    product = 1;
    for (let at = count - 1; at >= 0; at--) {
      const others = products[at] * product;
      const before = messages[start + at];
      messages[start + at] = others;
      odds[entries[start + at]] *= ((1 + before) * (1 - others)) / ((1 - before) * (1 + others));
      product *= biases[at];
    }
  }
}
