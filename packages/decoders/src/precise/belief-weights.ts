/**
 * One graph's weights for one shot, from beliefs about the faults. An edge's probability is the sum
 * of its faults'. A weight may also heed the edges that the graphs matched last: a matched edge makes
 * each of its faults likelier by that fault's share of it, and an unmatched one makes them rarer.
 */
import { Bits, type SparseMatrix } from "@gaugekit/core";
import type { GraphMatcher } from "../symmetry/graph-matcher.js";

/** Keeps every weight finite. */
const LEAST_PROBABILITY = 1e-17;
/** How far a graph follows the matched edges, from 0 to 1. */
const TRUST = 0.8;

function weightOfSum(probability: number): number {
  return Math.max(0, -Math.log(probability + LEAST_PROBABILITY));
}

/** Each edge's probability, and its weight. */
interface EdgeBeliefs {
  readonly probabilities: Float64Array;
  readonly weights: Float64Array;
}

export class BeliefWeights {
  readonly matcher: GraphMatcher;
  /** Whether some fault flips several of its edges. */
  readonly hasSplits: boolean;
  /** The edges that the expected faults flip. For them a fault shows in their not being matched. */
  readonly expected: Bits;
  /** The edges in which the last matching differs from the expected ones. */
  readonly unexpected: Bits;
  private readonly beliefs: Float64Array;
  private readonly faultsOfEdge: SparseMatrix;
  private readonly alone: EdgeBeliefs;
  /** Where no edge is matched. */
  private readonly heeding: EdgeBeliefs;
  /** For each fault, what is left of its probability when none of its other edges is matched. */
  private readonly discounts: Float64Array;
  private readonly raised: Float64Array;
  private readonly raisedEdges: Bits;

  /** `beliefs` has each fault's chance of differing from what is expected of it, and changes with the shot. */
  constructor(matcher: GraphMatcher, all: readonly GraphMatcher[], beliefs: Float64Array) {
    const { faultEdges } = matcher.graph;
    const edgeCount = faultEdges.columnCount;
    const edgeBeliefs = (): EdgeBeliefs => ({
      probabilities: new Float64Array(edgeCount),
      weights: new Float64Array(edgeCount),
    });
    this.matcher = matcher;
    this.hasSplits = beliefs.some((_, fault) => faultEdges.rowWeight(fault) > 1);
    this.beliefs = beliefs;
    this.faultsOfEdge = faultEdges.transpose();
    this.discounts = beliefs.map(
      (_, fault) => (1 - TRUST) ** all.reduce((others, { graph }) => others + graph.faultEdges.rowWeight(fault), -1),
    );
    this.alone = edgeBeliefs();
    this.heeding = edgeBeliefs();
    this.raised = new Float64Array(edgeCount);
    this.expected = new Bits(edgeCount);
    this.unexpected = new Bits(edgeCount);
    this.raisedEdges = new Bits(edgeCount);
  }

  /** Starts a shot. */
  prepare(expectedFaults: Bits): void {
    const { beliefs, discounts, alone, heeding } = this;
    const { starts, entries, rowCount } = this.faultsOfEdge;
    for (let edge = 0; edge < rowCount; edge++) {
      let whole = 0;
      let discounted = 0;
      for (let at = starts[edge]; at < starts[edge + 1]; at++) {
        whole += beliefs[entries[at]];
        discounted += beliefs[entries[at]] * discounts[entries[at]];
      }
      alone.probabilities[edge] = whole;
      alone.weights[edge] = weightOfSum(whole);
      heeding.probabilities[edge] = discounted;
      heeding.weights[edge] = weightOfSum(discounted);
    }
    this.expected.clear();
    this.matcher.graph.faultEdges.xorRows(expectedFaults, this.expected);
    this.readSolution();
  }

  /** Matches with `spread · noise[offset + e]` added to the weight of edge e, heeding no graph or all of them. */
  match(noise: Float64Array, offset: number, spread: number, sources?: readonly BeliefWeights[]): void {
    const { raised, raisedEdges, expected } = this;
    const { weights } = sources ? this.heeding : this.alone;
    const { changes } = this.matcher;
    const noisy = changes.weights;
    for (let edge = 0; edge < weights.length; edge++) {
      changes.edges[edge] = edge;
      noisy[edge] = Math.max(0, weights[edge] + spread * noise[offset + edge]);
    }
    raisedEdges.clear();
    for (const source of sources ?? []) if (source !== this || this.hasSplits) this.heed(source);
    for (let edge = raisedEdges.nextOne(0); edge >= 0; edge = raisedEdges.nextOne(edge + 1)) {
      noisy[edge] = Math.max(0, weightOfSum(raised[edge]) + spread * noise[offset + edge]);
    }
    for (let edge = expected.nextOne(0); edge >= 0; edge = expected.nextOne(edge + 1)) noisy[edge] *= -1;
    changes.count = weights.length;
    this.matcher.match();
    this.readSolution();
  }

  /** Sets `unexpected` from the matcher's solution. */
  readSolution(): void {
    this.unexpected.copyFrom(this.matcher.solution);
    this.unexpected.xor(this.expected);
  }

  private heed(source: BeliefWeights): void {
    const { raised, raisedEdges, beliefs } = this;
    const { faultsOfEdge: causes, unexpected } = source;
    const { starts, entries } = this.matcher.graph.faultEdges;
    for (let matched = unexpected.nextOne(0); matched >= 0; matched = unexpected.nextOne(matched + 1)) {
      const scale = TRUST / Math.min(1, source.alone.probabilities[matched] + LEAST_PROBABILITY);
      for (let cause = causes.starts[matched]; cause < causes.starts[matched + 1]; cause++) {
        const fault = causes.entries[cause];
        for (let at = starts[fault]; at < starts[fault + 1]; at++) {
          const edge = entries[at];
          if (source === this && edge === matched) continue;
          if (!raisedEdges.get(edge)) raised[edge] = this.heeding.probabilities[edge];
          raisedEdges.set(edge);
          raised[edge] += beliefs[fault] * scale;
        }
      }
    }
  }
}
