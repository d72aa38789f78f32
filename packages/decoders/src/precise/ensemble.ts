import { type BaseDecoder, Bits, createRandom, type FaultModel, type MatchingGraph } from "@gaugekit/core";
import { Priors } from "../bp-osd/priors.js";
import type { GraphMatcher } from "../symmetry/graph-matcher.js";
import { BeliefWeights } from "./belief-weights.js";
import { PairedBeliefs } from "./paired-beliefs.js";
import { Referee } from "./referee.js";

// Failure rates are flat around these three values, on all the families.
/** More sweeps make the beliefs overconfident, for the codes are full of short cycles. */
const SWEEPS = 3;
/** How far a graph follows the leader's matching, from 0 to 1. */
const TRUST = 0.8;
/** The scale of the noise on each weight. */
const SPREAD = 0.45;
const JITTER_LENGTH = 2 ** 16;

/**
 * Draws matchings about as often as they are likely. Belief propagation weighs the edges, and noise
 * on the weights stands in for sampling. The graphs take turns to lead; the others heed the leader.
 */
export class Ensemble {
  private readonly faults: FaultModel;
  private readonly priors: Priors;
  private readonly propagation: PairedBeliefs;
  private readonly beliefs: Float64Array;
  private readonly surprise: Bits;
  /** For each graph, the passes of a sample that it leads. */
  private readonly rounds: readonly (readonly BeliefWeights[])[];
  private readonly referee?: Referee;
  private readonly jitter: Float64Array;
  private readonly offsets: Int32Array;

  constructor(
    faults: FaultModel,
    matchers: readonly GraphMatcher[],
    samples: number,
    base: BaseDecoder<MatchingGraph>,
  ) {
    this.faults = faults;
    this.priors = new Priors(faults);
    this.propagation = new PairedBeliefs(faults.detectors);
    this.beliefs = new Float64Array(faults.probabilities.length);
    this.surprise = new Bits(faults.detectors.columnCount);
    this.rounds = matchers.map((matcher) => {
      const leader = new BeliefWeights(matcher);
      const followers = matchers.length > 1 ? matchers.filter((other) => other !== matcher) : matchers;
      return [leader, ...followers.map((follower) => new BeliefWeights(follower, leader, TRUST))];
    });
    this.referee = Referee.create(
      faults,
      this.rounds.map(([leader]) => leader),
      base,
    );
    // Logistic noise, fixed at compile time, so that an answer depends on its shot alone.
    const random = createRandom("precise");
    const mostEdges = Math.max(0, ...matchers.map(({ weights }) => weights.length));
    this.jitter = Float64Array.from({ length: JITTER_LENGTH + mostEdges }, () => {
      const uniform = (random.uint32() + 0.5) / 2 ** 32;
      return Math.log(uniform / (1 - uniform));
    });
    this.offsets = Int32Array.from({ length: samples * (matchers.length + 1) }, () => random.below(JITTER_LENGTH));
  }

  /** Starts a shot. */
  prepare(detectors: Bits, erasures?: Bits): void {
    const { priors, surprise, beliefs } = this;
    const { odds } = this.propagation;
    priors.load(erasures);
    surprise.copyFrom(detectors);
    this.faults.detectors.xorRows(priors.expected, surprise);
    this.propagation.run(priors.odds, surprise, SWEEPS);
    for (let fault = 0; fault < beliefs.length; fault++) {
      const posterior = odds[fault] / (1 + odds[fault]);
      // Three parts posterior to one part prior, which tempers the overconfidence that remains.
      beliefs[fault] = Math.sqrt(posterior * Math.sqrt(posterior * priors.odds[fault]));
    }
    for (const round of this.rounds) for (const pass of round) pass.prepare(beliefs, priors.expected);
    this.referee?.prepare(beliefs, priors.weights);
  }

  /**
   * Leaves one sample's edges in the matchers, and returns the logarithm of its vote's weight. The
   * same sample of the same shot is always the same.
   */
  draw(sample: number): number {
    const { rounds } = this;
    const round = rounds[sample % rounds.length] ?? [];
    for (let pass = 0; pass < round.length; pass++) {
      const spread = sample < rounds.length ? 0 : SPREAD;
      round[pass].match(this.beliefs, this.jitter, this.offsets[sample * (rounds.length + 1) + pass], spread);
    }
    return this.referee?.judge(sample % rounds.length) ?? 0;
  }
}
