import {
  type BaseDecoder,
  Bits,
  BOUNDARY,
  compileGraph,
  createWeightChanges,
  type MatchingGraph,
  type Solver,
  type SparseMatrix,
  type WeightChanges,
} from "@gaugekit/core";
import type { BeliefWeights } from "./belief-weights.js";
import type { Moves } from "./moves.js";

/**
 * Makes two graphs agree on one error. It keeps the matched edges of one, and matches the other
 * again over the moves that leave those edges as they are.
 */
export class Reconciler {
  private readonly kept: BeliefWeights;
  private readonly other: BeliefWeights;
  private readonly moves: Moves;
  private readonly movesOfFault: SparseMatrix;
  private readonly solver: Required<Solver>;
  private readonly costs: Float64Array;
  /** What each move costs on an error that has none of its faults. */
  private readonly moveCosts: Float64Array;
  private readonly changes: WeightChanges;
  private readonly defects: Bits;
  private readonly taken: Bits;

  /** `costs` has one for each fault, and may change before each `prepare`. */
  constructor(
    kept: BeliefWeights,
    other: BeliefWeights,
    moves: Moves,
    costs: Float64Array,
    base: BaseDecoder<MatchingGraph>,
  ) {
    const count = moves.faults.rowCount;
    const { nodeCount, anchors } = other.matcher.problem;
    this.kept = kept;
    this.other = other;
    this.moves = moves;
    this.movesOfFault = moves.faults.transpose();
    this.costs = costs;
    this.moveCosts = new Float64Array(count);
    const weights = new Float64Array(count).fill(1);
    this.solver = compileGraph(base, { kind: "matching-graph", nodeCount, ends: moves.ends, weights, anchors });
    this.changes = createWeightChanges(count);
    this.changes.count = count;
    for (let move = 0; move < count; move++) this.changes.edges[move] = move;
    this.defects = new Bits(nodeCount);
    this.taken = new Bits(count);
  }

  /** Starts a shot. */
  prepare(): void {
    const { starts, entries } = this.moves.faults;
    for (let move = 0; move < this.moveCosts.length; move++) {
      let cost = 0;
      for (let at = starts[move]; at < starts[move + 1]; at++) cost += this.costs[entries[at]];
      this.moveCosts[move] = cost;
    }
  }

  /** Overwrites `error` with the faults that differ from the expected ones, and the other graph's solution to fit. */
  reconcile(error: Bits): void {
    const { solution, graph } = this.other.matcher;
    this.explainKeptEdges(error);
    // The solution becomes, for a moment, the edges on which the other graph disagrees with the error.
    solution.xor(this.other.expected);
    graph.faultEdges.xorRows(error, solution);
    this.defects.clear();
    for (let edge = solution.nextOne(0); edge >= 0; edge = solution.nextOne(edge + 1)) {
      this.defects.flip(graph.ends[2 * edge]);
      if (graph.ends[2 * edge + 1] !== BOUNDARY) this.defects.flip(graph.ends[2 * edge + 1]);
    }
    this.weighMoves(error);
    this.solver.decodeReweighted(this.defects, this.changes, this.taken);
    this.moves.faults.xorRows(this.taken, error);
    solution.copyFrom(this.other.expected);
    graph.faultEdges.xorRows(error, solution);
  }

  private explainKeptEdges(error: Bits): void {
    const { starts, entries } = this.kept.faultsOfEdge;
    const news = this.kept.news();
    error.clear();
    for (let edge = news.nextOne(0); edge >= 0; edge = news.nextOne(edge + 1)) {
      let cheapest = entries[starts[edge]];
      for (let at = starts[edge] + 1; at < starts[edge + 1]; at++) {
        if (this.costs[entries[at]] < this.costs[cheapest]) cheapest = entries[at];
      }
      error.flip(cheapest);
    }
  }

  private weighMoves(error: Bits): void {
    const { starts, entries } = this.movesOfFault;
    const { weights } = this.changes;
    weights.set(this.moveCosts);
    for (let fault = error.nextOne(0); fault >= 0; fault = error.nextOne(fault + 1)) {
      for (let at = starts[fault]; at < starts[fault + 1]; at++) weights[entries[at]] -= 2 * this.costs[fault];
    }
  }
}
