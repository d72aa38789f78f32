import { Bits, createWeightChanges, type MatchingGraph, type Solver, type SparseMatrix } from "@gaugekit/core";
import { CorrelatedMatching, type EdgeMatcher } from "@gaugekit/core/internal/decoding/correlated-matching";
import { checkLength } from "../checks.js";
import { Method } from "./engine.js";
import { EngineSolver } from "./engine-solver.js";

/** Correlated matching on a single graph. `faultEdges` has one row per fault: its edges. */
export function correlatedSolver(
  graph: MatchingGraph,
  faultEdges: SparseMatrix,
  faultProbabilities: Float64Array,
): Pick<Required<Solver>, "decode" | "predict"> {
  const edgeCount = graph.weights.length;
  const baseSolver = new EngineSolver(graph, Method.mwpm);
  const matcher: EdgeMatcher = {
    graph: { faultEdges },
    problem: graph,
    baseSolver,
    defects: new Bits(graph.nodeCount),
    erased: new Bits(edgeCount),
    changes: createWeightChanges(edgeCount),
    solution: new Bits(edgeCount),
    match: () => baseSolver.decodeReweighted(matcher.defects, matcher.changes, matcher.solution),
  };
  const matching = new CorrelatedMatching(faultProbabilities, [matcher]);

  function load(defects: Bits): void {
    checkLength(defects, graph.nodeCount, "defects");
    matcher.defects.copyFrom(defects);
  }

  return {
    decode(defects: Bits, solution: Bits): void {
      checkLength(solution, edgeCount, "solution");
      load(defects);
      matching.match();
      solution.copyFrom(matcher.solution);
    },
    predict(defects: Bits, observables: Bits): void {
      checkLength(observables, graph.observables?.columnCount ?? 0, "observables");
      load(defects);
      observables.clear();
      matching.addPrediction(observables);
    },
  };
}
