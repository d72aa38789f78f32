import {
  Bits,
  createWeightChanges,
  type MatchingGraph,
  type Solver,
  type SparseMatrix,
  type WeightChanges,
} from "@gaugekit/core";
import type {
  AcceptsImplications,
  EdgeList,
  ImplicationSolver,
  Implications,
} from "@gaugekit/core/internal/decoding/implications";
import { checkChangeCount, checkChanges, checkGraph, checkLength, noSolution } from "../checks.js";
import { type Method, Status } from "./engine.js";
import { EngineGraph, TRACKED_OBSERVABLES } from "./engine-graph.js";

/** How much heavier a solution is than the set of all negative edges. */
function excessOf(solution: Bits, weights: Float64Array): number {
  let excess = 0;
  for (let edge = 0; edge < weights.length; edge++) {
    if (solution.get(edge) !== weights[edge] < 0) excess += Math.abs(weights[edge]);
  }
  return excess;
}

/** A solver that runs in the WebAssembly engine. */
export class EngineSolver implements Required<Solver>, AcceptsImplications {
  readonly graph: EngineGraph;
  private readonly method: Method;
  private readonly nodeCount: number;
  private readonly observables: SparseMatrix | undefined;
  private readonly edges: Bits;
  private everyEdge: WeightChanges | undefined;

  constructor(graph: MatchingGraph, method: Method) {
    checkGraph(graph);
    this.graph = new EngineGraph(graph);
    this.method = method;
    this.nodeCount = graph.nodeCount;
    this.observables = graph.observables;
    this.edges = new Bits(graph.weights.length);
  }

  decode(defects: Bits, solution: Bits): void {
    this.findEdges(defects, solution);
  }

  predict(defects: Bits, observables: Bits): void {
    checkLength(observables, this.observables?.columnCount ?? 0, "observables");
    if (observables.length <= TRACKED_OBSERVABLES && this.solve(defects, false) === Status.solved) {
      if (observables.length > 0) observables.words[0] = this.graph.prediction;
      return;
    }
    this.findEdges(defects, this.edges);
    observables.clear();
    this.observables?.xorRows(this.edges, observables);
  }

  decodeReweighted(defects: Bits, changes: WeightChanges, solution: Bits): void {
    checkChangeCount(changes, this.edges.length);
    this.findEdges(defects, solution, changes);
  }

  withImplications(implications: Implications): ImplicationSolver | undefined {
    const { graph, method } = this;
    const address = graph.hasNegativeWeights ? undefined : graph.uploadImplications(implications);
    if (address === undefined) return undefined;
    return {
      solve(defects: Bits, causes: readonly EdgeList[], solution: EdgeList): boolean {
        if (graph.solveImplied(method, defects, address, causes) !== Status.solved) return false;
        graph.readList(solution);
        return true;
      },
    };
  }

  private solve(defects: Bits, wantsEdges: boolean, changes?: WeightChanges): Status {
    checkLength(defects, this.nodeCount, "defects");
    const status = this.graph.solve(this.method, defects, wantsEdges, changes);
    if (status === Status.noSolution) throw noSolution();
    if (status === Status.badChange && changes) checkChanges(changes, this.edges.length);
    return status;
  }

  private findEdges(defects: Bits, solution: Bits, changes?: WeightChanges): void {
    checkLength(solution, this.edges.length, "solution");
    const status = this.solve(defects, true, changes);
    this.graph.readSolution(solution);
    if (status === Status.imprecise) this.matchAtFinerScale(defects, solution, changes);
  }

  /**
   * Weights are rounded in proportion to the largest. But an edge that outweighs a whole solution is in no better one,
   * so such edges are fixed as they are, and the rest are matched again at a finer scale.
   */
  private matchAtFinerScale(defects: Bits, solution: Bits, changes?: WeightChanges): void {
    this.everyEdge ??= createWeightChanges(this.edges.length);
    const { edges, weights } = this.everyEdge;
    this.everyEdge.count = edges.length;
    this.graph.readWeights(weights);
    for (let at = 0; changes && at < changes.count; at++) weights[changes.edges[at]] = changes.weights[at];

    let status: Status = Status.imprecise;
    for (let bound = Infinity; status === Status.imprecise; ) {
      const excess = excessOf(solution, weights);
      if (excess === 0 || excess >= bound) return;
      bound = excess;
      for (let edge = 0; edge < edges.length; edge++) {
        edges[edge] = edge;
        if (Math.abs(weights[edge]) > bound) weights[edge] *= Infinity;
      }
      status = this.solve(defects, true, this.everyEdge);
      this.graph.readSolution(solution);
    }
  }
}
