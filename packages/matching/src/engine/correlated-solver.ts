import { Bits, createWeightChanges, type MatchingGraph, type Solver, type SparseMatrix } from "@gaugekit/core";
import { CorrelatedMatching, type EdgeMatcher } from "@gaugekit/core/internal/decoding/correlated-matching";
import { checkGraph, checkLength } from "../checks.js";
import { Method } from "./engine.js";
import { EngineSolver } from "./engine-solver.js";
import { type Sector, splitIntoSectors } from "./sectors.js";

function matcherOf({ graph, faultEdges }: Sector): EdgeMatcher {
  const baseSolver = new EngineSolver(graph, Method.mwpm);
  const defects = new Bits(graph.nodeCount);
  const solution = new Bits(graph.weights.length);
  const changes = createWeightChanges(solution.length);
  const match = (): void => baseSolver.decodeReweighted(defects, changes, solution);
  return {
    graph: { faultEdges },
    problem: graph,
    baseSolver,
    defects,
    erased: solution.clone(),
    changes,
    solution,
    match,
  };
}

/** Correlated matching on the sectors of one graph. `faultEdges` has one row per fault: its edges. */
export function correlatedSolver(
  graph: MatchingGraph,
  faultEdges: SparseMatrix,
  faultProbabilities: Float64Array,
): Pick<Required<Solver>, "decode" | "predict"> {
  checkGraph(graph);
  const { nodeCount } = graph;
  const edgeCount = graph.weights.length;
  const observableCount = graph.observables?.columnCount ?? 0;
  const { sectors, places } = splitIntoSectors(graph, faultEdges);
  const matchers = sectors.map(matcherOf);
  const matching = new CorrelatedMatching(faultProbabilities, matchers);
  const sectorWords = matchers.map(({ defects }) => defects.words);
  const fired = new Int32Array(nodeCount + 4);

  function load(defects: Bits): void {
    checkLength(defects, nodeCount, "defects");
    for (const matcher of matchers) matcher.defects.clear();
    for (let at = 0, count = defects.writeOnes(fired); at < count; at++) {
      const place = places[fired[at]];
      sectorWords[place & 1][place >>> 6] |= 1 << (place >>> 1);
    }
  }

  return {
    decode(defects: Bits, solution: Bits): void {
      checkLength(solution, edgeCount, "solution");
      load(defects);
      matching.match();
      solution.clear();
      matchers.forEach(({ solution: part }, sector) => {
        for (let edge = part.nextOne(0); edge >= 0; edge = part.nextOne(edge + 1))
          solution.set(sectors[sector].edges[edge]);
      });
    },
    predict(defects: Bits, observables: Bits): void {
      checkLength(observables, observableCount, "observables");
      load(defects);
      observables.clear();
      matching.addPrediction(observables);
    },
  };
}
