import { Bits, type SparseMatrix } from "@gaugekit/core";
import type { GraphMatcher } from "../symmetry/graph-matcher.js";

/** Keeps every weight finite. */
const LEAST_PROBABILITY = 1e-17;

function weightOfSum(probability: number): number {
  return Math.max(0, -Math.log(probability + LEAST_PROBABILITY));
}

/**
 * The weights of one graph for one shot, from the beliefs about its faults. With a leader, they
 * also heed the edges that the leader has just matched, as far as `trust` goes.
 */
export class BeliefWeights {
  readonly matcher: GraphMatcher;
  /** Each edge's summed probability, before any matched edge of the leader is counted. */
  private readonly probabilities: Float64Array;
  private readonly weights: Float64Array;
  readonly faultsOfEdge: SparseMatrix;
  /** The edges that the expected faults flip. For them a fault is news when they are not matched. */
  readonly expected: Bits;
  private readonly leader?: BeliefWeights;
  private readonly trust: number;
  /** For each fault, what is left of its probability when the leader matches none of its edges. */
  private readonly discounts: Float64Array;
  private readonly raised: Float64Array;
  private readonly raisedEdges: Bits;
  private readonly newsBuffer: Bits;

  constructor(matcher: GraphMatcher, leader?: BeliefWeights, trust: number = 0) {
    const { faultEdges } = matcher.graph;
    const edgeCount = faultEdges.columnCount;
    const ownEdge = leader?.matcher === matcher ? 1 : 0;
    this.matcher = matcher;
    this.leader = leader;
    this.trust = trust;
    this.faultsOfEdge = faultEdges.transpose();
    this.discounts = Float64Array.from({ length: faultEdges.rowCount }, (_, fault) =>
      leader ? (1 - trust) ** (leader.matcher.graph.faultEdges.rowWeight(fault) - ownEdge) : 1,
    );
    this.probabilities = new Float64Array(edgeCount);
    this.weights = new Float64Array(edgeCount);
    this.raised = new Float64Array(edgeCount);
    this.expected = new Bits(edgeCount);
    this.raisedEdges = new Bits(edgeCount);
    this.newsBuffer = new Bits(edgeCount);
  }

  /** Starts a shot. `beliefs` has each fault's chance of differing from `expectedFaults`. */
  prepare(beliefs: Float64Array, expectedFaults: Bits): void {
    const { starts, entries } = this.faultsOfEdge;
    for (let edge = 0; edge < this.weights.length; edge++) {
      let sum = 0;
      for (let at = starts[edge]; at < starts[edge + 1]; at++)
        sum += beliefs[entries[at]] * this.discounts[entries[at]];
      this.probabilities[edge] = sum;
      this.weights[edge] = weightOfSum(sum);
    }
    this.expected.clear();
    this.matcher.graph.faultEdges.xorRows(expectedFaults, this.expected);
  }

  /** Matches with `jitter[offset + e]` times `spread` added to the weight of edge e. */
  match(beliefs: Float64Array, jitter: Float64Array, offset: number, spread: number): void {
    const { weights, raised, raisedEdges, expected } = this;
    const { changes } = this.matcher;
    const jittered = changes.weights;
    for (let edge = 0; edge < weights.length; edge++) {
      changes.edges[edge] = edge;
      jittered[edge] = Math.max(0, weights[edge] + spread * jitter[offset + edge]);
    }
    if (this.leader) this.heed(this.leader, beliefs);
    for (let edge = raisedEdges.nextOne(0); edge >= 0; edge = raisedEdges.nextOne(edge + 1)) {
      jittered[edge] = Math.max(0, weightOfSum(raised[edge]) + spread * jitter[offset + edge]);
    }
    for (let edge = expected.nextOne(0); edge >= 0; edge = expected.nextOne(edge + 1)) jittered[edge] *= -1;
    changes.count = weights.length;
    this.matcher.match();
  }

  /** The edges on which the last matching differs from the expected ones. The vector is reused. */
  news(): Bits {
    this.newsBuffer.copyFrom(this.matcher.solution);
    this.newsBuffer.xor(this.expected);
    return this.newsBuffer;
  }

  /** What the last matching weighs without jitter. */
  matchedWeight(): number {
    const news = this.news();
    let weight = 0;
    for (let edge = news.nextOne(0); edge >= 0; edge = news.nextOne(edge + 1)) weight += this.weights[edge];
    return weight;
  }

  private heed(leader: BeliefWeights, beliefs: Float64Array): void {
    const { raised, raisedEdges } = this;
    const causes = leader.faultsOfEdge;
    const { starts, entries } = this.matcher.graph.faultEdges;
    const sameGraph = leader.matcher === this.matcher;
    raisedEdges.clear();
    const news = leader.news();
    for (let matched = news.nextOne(0); matched >= 0; matched = news.nextOne(matched + 1)) {
      const scale = this.trust / Math.min(1, leader.probabilities[matched] + LEAST_PROBABILITY);
      for (let cause = causes.starts[matched]; cause < causes.starts[matched + 1]; cause++) {
        const fault = causes.entries[cause];
        for (let at = starts[fault]; at < starts[fault + 1]; at++) {
          const edge = entries[at];
          if (sameGraph && edge === matched) continue;
          if (!raisedEdges.get(edge)) raised[edge] = this.probabilities[edge];
          raisedEdges.set(edge);
          raised[edge] += beliefs[fault] * scale;
        }
      }
    }
  }
}
