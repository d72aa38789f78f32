/**
 * Draws matchings about as often as they are likely. Belief propagation weighs the edges, and noise
 * on the weights stands in for sampling. The graphs take turns to be matched first, and the others
 * heed what is matched already.
 */
import { type Bits, createRandom, type FaultModel } from "@gaugekit/core";
import type { Priors } from "../bp-osd/priors.js";
import type { GraphMatcher } from "../symmetry/graph-matcher.js";
import { BeliefWeights } from "./belief-weights.js";
import { PairedBeliefs } from "./paired-beliefs.js";

/** More sweeps make the beliefs overconfident, for the codes are full of short cycles. */
const SWEEPS = 3;
const NOISE_LENGTH = 2 ** 16;
const OFFSET_STEP = 40_503;

export class Ensemble {
  readonly graphs: readonly BeliefWeights[];
  private readonly priors: Priors;
  private readonly propagation: PairedBeliefs;
  private readonly beliefs: Float64Array;
  /** Logistic noise, fixed so that an answer depends on its shot alone. */
  private readonly noise: Float64Array;
  private offset = 0;

  constructor(faults: FaultModel, priors: Priors, matchers: readonly GraphMatcher[]) {
    this.priors = priors;
    this.propagation = new PairedBeliefs(faults.detectors);
    this.beliefs = new Float64Array(faults.probabilities.length);
    this.graphs = matchers.map((matcher) => new BeliefWeights(matcher, matchers, this.beliefs));
    const random = createRandom("precise");
    const mostEdges = matchers.reduce((most, { weights }) => Math.max(most, weights.length), 0);
    this.noise = Float64Array.from({ length: NOISE_LENGTH + mostEdges }, () => {
      const uniform = (random.uint32() + 0.5) / 2 ** 32;
      return Math.log(uniform / (1 - uniform));
    });
  }

  /** Starts a shot, whose `residualSyndrome` is what the expected faults leave unexplained. The priors must be loaded. */
  prepare(residualSyndrome: Bits): void {
    const { priors, beliefs } = this;
    const { odds } = this.propagation;
    this.propagation.run(priors.odds, residualSyndrome, SWEEPS);
    for (let fault = 0; fault < beliefs.length; fault++) {
      const posterior = odds[fault] / (1 + odds[fault]);
      // Three parts posterior to one part prior, which tempers the overconfidence that remains.
      beliefs[fault] = Math.sqrt(posterior * Math.sqrt(posterior * priors.odds[fault]));
    }
    for (const graph of this.graphs) graph.prepare(priors.expected);
    this.offset = 0;
  }

  /** Leaves a sample's edges in the graphs. `spread` scales the noise, which the first that each graph leads is free of. */
  draw(sample: number, spread: number): void {
    const { graphs } = this;
    const match = (graph: BeliefWeights, sources?: readonly BeliefWeights[]): void => {
      this.offset = (this.offset + OFFSET_STEP) % NOISE_LENGTH;
      graph.match(this.noise, this.offset, sample < graphs.length ? 0 : spread, sources);
    };
    const leader = graphs[sample % graphs.length];
    for (const graph of graphs) if (graph === leader || graph.hasSplits) match(graph);
    for (const graph of graphs) if (graph !== leader) match(graph, graphs);
    if (leader.hasSplits) match(leader, graphs);
  }

  /** Matches the other graphs again, free of noise, to suit the edges that this one holds. */
  follow(leader: number): void {
    const { graphs } = this;
    for (const graph of graphs) if (graph !== graphs[leader]) graph.match(this.noise, 0, 0, graphs);
  }
}
