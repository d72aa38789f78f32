import { type BaseDecoder, Bits, type FaultModel, type MatchingGraph } from "@gaugekit/core";
import type { BeliefWeights } from "./belief-weights.js";
import { FreeEnergy } from "./free-energy.js";
import { findMoves, type Moves } from "./moves.js";
import { Reconciler } from "./reconciler.js";

// Both were fitted to simulated shots near threshold. Full importance weights would leave all to one sample.
/** How much a sample's vote follows its free energy under the true noise. */
const TEMPERING = 0.3;
/** How much it makes up for the beliefs' own preference, by which the sample was drawn. */
const DEBIASING = 0.08;
/** What a fault of probability zero costs. */
const DEAREST_FAULT = 40;

/** Turns a sample of two graphs into one error, and weighs its vote by how likely that error is. */
export class Referee {
  private readonly graphs: readonly BeliefWeights[];
  /** For each graph, the one that matches it again. */
  private readonly reconcilers: readonly Reconciler[];
  private readonly freeEnergy: FreeEnergy;
  private readonly priorWeights: Float64Array;
  private readonly costs: Float64Array;
  private readonly error: Bits;

  /** Undefined unless there are two graphs, and each can be matched again with the other held fixed. */
  static create(
    faults: FaultModel,
    graphs: readonly BeliefWeights[],
    base: BaseDecoder<MatchingGraph>,
  ): Referee | undefined {
    if (graphs.length !== 2) return undefined;
    const moves = graphs.flatMap((own, at) => findMoves(graphs[1 - at].matcher.graph, own.matcher.graph) ?? []);
    return moves.length === 2 ? new Referee(faults, graphs, moves, base) : undefined;
  }

  private constructor(
    faults: FaultModel,
    graphs: readonly BeliefWeights[],
    moves: readonly Moves[],
    base: BaseDecoder<MatchingGraph>,
  ) {
    const count = faults.probabilities.length;
    this.graphs = graphs;
    this.priorWeights = new Float64Array(count);
    this.costs = new Float64Array(count);
    this.error = new Bits(count);
    this.reconcilers = graphs.map((own, at) => new Reconciler(graphs[1 - at], own, moves[at], this.costs, base));
    this.freeEnergy = new FreeEnergy(faults, this.priorWeights);
  }

  /** Starts a shot. */
  prepare(beliefs: Float64Array, priorWeights: Float64Array): void {
    for (let fault = 0; fault < beliefs.length; fault++) {
      const prior = Math.min(DEAREST_FAULT, priorWeights[fault]);
      this.priorWeights[fault] = prior;
      this.costs[fault] = (2 * Math.min(DEAREST_FAULT, -Math.log(beliefs[fault])) + prior) / 3;
    }
    for (const reconciler of this.reconcilers) reconciler.prepare();
  }

  /** Matches the sample's leading graph again, and returns the logarithm of its vote's weight. */
  judge(leader: number): number {
    const drawnAt = this.graphs[0].matchedWeight() + this.graphs[1].matchedWeight();
    this.reconcilers[leader].reconcile(this.error);
    return DEBIASING * drawnAt - TEMPERING * this.freeEnergy.of(this.error);
  }
}
