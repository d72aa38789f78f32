import { Bits, type FaultModel, weightOf } from "@gaugekit/core";

/** A fault of probability 0 is a last resort, for a syndrome that the noise as given cannot cause. */
export const IMPOSSIBLE_WEIGHT = 1e6;
const IMPOSSIBLE_ODDS = 1e-16;

/** One shot's faults, measured from the likeliest set of them, so that no weight is negative. */
export class Priors {
  /** The faults of probability above one half. For these, `odds` and `weights` are those of their absence. */
  readonly expected: Bits;
  readonly odds: Float64Array;
  readonly weights: Float64Array;
  private readonly heralds: FaultModel["heralds"];
  private readonly usualOdds: Float64Array;
  private readonly usualWeights: Float64Array;
  private altered = false;

  constructor({ probabilities, heralds }: FaultModel) {
    const lesser = probabilities.map((probability) => Math.min(probability, 1 - probability));
    this.expected = new Bits(probabilities.length);
    for (const [fault, probability] of probabilities.entries()) this.expected.set(fault, probability > 0.5);
    this.heralds = heralds;
    this.usualOdds = lesser.map((probability) => Math.max(IMPOSSIBLE_ODDS, probability / (1 - probability)));
    this.usualWeights = lesser.map((probability) => Math.min(IMPOSSIBLE_WEIGHT, weightOf(probability)));
    this.odds = this.usualOdds.slice();
    this.weights = this.usualWeights.slice();
  }

  anyImpossible(faults: Bits): boolean {
    for (let fault = faults.nextOne(0); fault >= 0; fault = faults.nextOne(fault + 1)) {
      if (this.weights[fault] === IMPOSSIBLE_WEIGHT) return true;
    }
    return false;
  }

  /** Forgets the last shot's erasures, and gives the faults of these ones even odds. */
  load(erasures: Bits | undefined): void {
    const { odds, weights, heralds } = this;
    if (this.altered) {
      odds.set(this.usualOdds);
      weights.set(this.usualWeights);
    }
    this.altered = false;
    if (!erasures || !heralds) return;
    for (let herald = erasures.nextOne(0); herald >= 0; herald = erasures.nextOne(herald + 1)) {
      this.altered = true;
      for (let at = heralds.starts[herald]; at < heralds.starts[herald + 1]; at++) {
        odds[heralds.entries[at]] = 1;
        weights[heralds.entries[at]] = 0;
      }
    }
  }
}
