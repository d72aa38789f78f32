import { Bits, type SparseMatrix } from "@gaugekit/core";

/** Keeps a check's message finite, so that it can be divided out again. */
const MAX_CERTAINTY = 1 - 2 ** -48;

/**
 * Sum-product belief propagation on a fault model, one detector after another. Beliefs are odds,
 * p / (1 − p), so that a sweep needs no logarithm. Odds of 0 and ∞ are allowed, and never change.
 */
export class BeliefPropagation {
  /** Each fault's odds after the last run. */
  readonly odds: Float64Array;
  /** The faults that are then more likely than not. */
  readonly decision: Bits;
  private readonly detectors: SparseMatrix;
  private readonly faultsOfDetector: SparseMatrix;
  /** From each detector to each of its faults. */
  private readonly messages: Float64Array;
  private readonly biases: Float64Array;
  private readonly products: Float64Array;
  private readonly unexplained: Bits;

  /** `detectors` has one row per fault. */
  constructor(detectors: SparseMatrix) {
    this.detectors = detectors;
    this.faultsOfDetector = detectors.transpose();
    this.odds = new Float64Array(detectors.rowCount);
    this.decision = new Bits(detectors.rowCount);
    this.messages = new Float64Array(detectors.entries.length);
    this.biases = new Float64Array(detectors.rowCount);
    this.products = new Float64Array(detectors.rowCount);
    this.unexplained = new Bits(detectors.columnCount);
  }

  /** Sweeps until the decision has this syndrome, at most `iterations` times. Returns whether it has. */
  run(priorOdds: Float64Array, syndrome: Bits, iterations: number): boolean {
    this.odds.set(priorOdds);
    if (this.decide(syndrome)) return true;
    this.messages.fill(1);
    for (let iteration = 0; iteration < iterations; iteration++) {
      for (let detector = 0; detector < syndrome.length; detector++) this.update(detector, syndrome.get(detector));
      if (this.decide(syndrome)) return true;
    }
    return false;
  }

  private update(detector: number, fired: boolean): void {
    const { odds, messages, biases, products } = this;
    const { starts, entries } = this.faultsOfDetector;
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

  private decide(syndrome: Bits): boolean {
    const { odds, decision, unexplained } = this;
    decision.clear();
    for (let fault = 0; fault < odds.length; fault++) if (odds[fault] > 1) decision.flip(fault);
    unexplained.copyFrom(syndrome);
    this.detectors.xorRows(decision, unexplained);
    return unexplained.isZero();
  }
}
