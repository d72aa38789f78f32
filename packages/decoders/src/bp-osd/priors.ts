import { Bits, type FaultModel, weightOf } from "@gaugekit/core";
import { IndexSet } from "./index-set.js";

/** A fault of probability 0 is a last resort, for a syndrome that the noise as given cannot cause. */
export const IMPOSSIBLE_WEIGHT = 1e6;
const IMPOSSIBLE_ODDS = 1e-16;

/**
 * What is known of the faults before a shot's detectors are read. A fault of probability above one half is taken to
 * have happened, and its absence is the fault, so that no weight is negative.
 */
export class Priors {
  /** The faults of probability above one half. */
  readonly expected: Bits;
  /** p / (1 − p) without erasures. */
  readonly usualOdds: Float64Array;
  /** p / (1 − p) and ln((1 − p) / p) in this shot, where an erased fault has p = 1/2. */
  readonly odds: Float64Array;
  readonly weights: Float64Array;
  readonly erased: IndexSet;
  private readonly heralds: FaultModel["heralds"];
  private readonly usualWeights: Float64Array;

  constructor({ probabilities, heralds }: FaultModel) {
    const lesser = probabilities.map((probability) => Math.min(probability, 1 - probability));
    this.expected = new Bits(lesser.length);
    for (let fault = 0; fault < lesser.length; fault++) this.expected.set(fault, probabilities[fault] > 0.5);
    this.heralds = heralds;
    this.usualOdds = lesser.map((probability) => Math.max(IMPOSSIBLE_ODDS, probability / (1 - probability)));
    this.usualWeights = lesser.map((probability) => Math.min(IMPOSSIBLE_WEIGHT, weightOf(probability)));
    this.odds = heralds ? this.usualOdds.slice() : this.usualOdds;
    this.weights = heralds ? this.usualWeights.slice() : this.usualWeights;
    this.erased = new IndexSet(heralds ? lesser.length : 0);
  }

  /** Forgets the last shot's erasures, and gives the faults of these ones even odds. */
  load(erasures: Bits | undefined): void {
    const { odds, weights, heralds, erased } = this;
    if (!heralds) return;
    for (const fault of erased.members()) {
      odds[fault] = this.usualOdds[fault];
      weights[fault] = this.usualWeights[fault];
    }
    erased.clear();
    for (const herald of erasures?.ones() ?? []) {
      for (let at = heralds.starts[herald]; at < heralds.starts[herald + 1]; at++) {
        erased.add(heralds.entries[at]);
        odds[heralds.entries[at]] = 1;
        weights[heralds.entries[at]] = 0;
      }
    }
  }

  weightOf({ items, size }: IndexSet): number {
    let weight = 0;
    for (let at = 0; at < size; at++) weight += this.weights[items[at]];
    return weight;
  }
}
