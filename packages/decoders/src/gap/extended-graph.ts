import {
  type BaseDecoder,
  Bits,
  compileGraph,
  createWeightChanges,
  isGaugekitError,
  type MatchingGraph,
  type Solver,
  type WeightChanges,
} from "@gaugekit/core";
import { lowestBit } from "@gaugekit/core/internal/algebra/bits";

/** One shot on one graph, matched with the compiled `weights` and these `changes` to them. */
export interface MatchedShot {
  readonly weights: Float64Array;
  readonly changes: WeightChanges;
  readonly defects: Bits;
  readonly solution: Bits;
}

/** Finds the lightest solution of one graph whose class is not that of the shot's solution. */
export interface RivalSearch {
  /** How much heavier that rival is, or `limit` if that is less. A low limit makes for a short search. */
  find(shot: MatchedShot, limit: number): number;
  /** The edges in which the last rival within the limit differs from the shot's solution. */
  readonly difference: Bits;
}

/** A graph with more nodes and edges after its own, by which a matching is forced into another class. */
export class ExtendedGraph {
  readonly defects: Bits;
  readonly solution: Bits;
  private readonly solver: Required<Solver>;
  private readonly compiled: Float64Array;
  /** The shot's weights of the graph's own edges. */
  readonly weights: Float64Array;
  private readonly changes: WeightChanges;
  /** Where each edge is among the changes. It is stale for an edge that is not there. */
  private readonly slots: Int32Array;
  private shotChanges = 0;

  constructor(graph: Omit<MatchingGraph, "kind">, base: BaseDecoder<MatchingGraph>) {
    // Explanations of a shot leave out an auxiliary graph.
    const problem = { kind: "matching-graph" as const, ...graph, auxiliary: true };
    this.solver = compileGraph(base, problem);
    this.compiled = graph.weights;
    this.weights = graph.weights.slice();
    this.defects = new Bits(graph.nodeCount);
    this.solution = new Bits(graph.weights.length);
    this.changes = createWeightChanges(graph.weights.length);
    this.slots = new Int32Array(graph.weights.length);
  }

  /** Takes the shot's weights. */
  load({ changes }: MatchedShot): void {
    const { edges } = this.changes;
    for (let at = 0; at < this.shotChanges; at++) this.weights[edges[at]] = this.compiled[edges[at]];
    for (let at = 0; at < changes.count; at++) {
      const edge = changes.edges[at];
      edges[at] = edge;
      this.slots[edge] = at;
      this.weights[edge] = changes.weights[at];
    }
    this.shotChanges = changes.count;
  }

  /** Goes back to the loaded shot's weights and defects. */
  reset({ changes, defects }: MatchedShot): void {
    for (let at = 0; at < changes.count; at++) this.changes.weights[at] = changes.weights[at];
    this.changes.count = changes.count;
    this.defects.clear();
    this.defects.words.set(defects.words);
  }

  /** Holds until the next `reset`. */
  reweigh(edge: number, weight: number): void {
    const { changes, slots } = this;
    if (slots[edge] >= changes.count || changes.edges[slots[edge]] !== edge) {
      slots[edge] = changes.count;
      changes.edges[changes.count++] = edge;
    }
    changes.weights[slots[edge]] = weight;
  }

  /** Returns whether there is a solution. */
  match(): boolean {
    try {
      this.solver.decodeReweighted(this.defects, this.changes, this.solution);
      return true;
    } catch (error) {
      if (isGaugekitError(error, "no-solution")) return false;
      throw error;
    }
  }

  /** Writes the own edges in which the solution differs from the shot's, and returns how much heavier it is. */
  compare({ solution }: MatchedShot, difference: Bits): number {
    const { words, length } = difference;
    let excess = 0;
    for (let at = 0; at < words.length; at++) {
      const ownEdges = 32 * (at + 1) <= length ? -1 : ~(-1 << length);
      words[at] = (this.solution.words[at] ^ solution.words[at]) & ownEdges;
      for (let word = words[at]; word !== 0; word &= word - 1) {
        const edge = 32 * at + lowestBit(word);
        excess += solution.get(edge) ? -this.weights[edge] : this.weights[edge];
      }
    }
    return excess;
  }
}
