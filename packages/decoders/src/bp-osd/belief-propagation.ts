import { IndexSet } from "./index-set.js";
import type { Estimate, TannerGraph } from "./tanner-graph.js";

/** Keeps a detector's message finite, so that it can be divided out again. */
const MAX_CERTAINTY = 1 - 2 ** -48;
/** A fault's detectors are updated again once its probability has moved by this much. */
const TOLERANCE = 0.02;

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
  /** From each detector to each of its faults. */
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
    this.messages = new Float64Array(faultsOf.entries.length).fill(1);
    this.odds = priorOdds.slice();
    this.quietOdds = priorOdds.slice();
    for (let detector = 0; detector < faultsOf.rowCount; detector++) {
      this.update(detector, false);
      for (let at = faultsOf.starts[detector]; at < faultsOf.starts[detector + 1]; at++) {
        const fault = faultsOf.entries[at];
        this.quietOdds[fault] *= this.messages[at];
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
    for (let sweep = 0, updates = 1; sweep < iterations && updates > 0 && unexplained.size > 0; sweep++) {
      updates = 0;
      for (let at = 0; at < reachedDetectors.size; at++) {
        const detector = reachedDetectors.items[at];
        if (isDue[detector] === 0) continue;
        this.update(detector, fired.has(detector));
        this.announce(detector);
        isDue[detector] = 0;
        updates++;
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
      const fault = entries[start + at];
      odds[fault] /= messages[start + at];
      biases[at] = 2 / (1 + odds[fault]) - 1;
      products[at] = product;
      product *= biases[at];
    }
    product = 1;
    for (let at = count - 1; at >= 0; at--) {
      const others = products[at] * product;
      messages[start + at] = (1 - others) / (1 + others);
      odds[entries[start + at]] *= messages[start + at];
      product *= biases[at];
    }
  }
}
