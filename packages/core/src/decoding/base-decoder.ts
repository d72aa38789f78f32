import { Bits } from "../algebra/bits.js";
import { SparseMatrix } from "../algebra/sparse-matrix.js";
import type { MatchingGraph, Problem } from "./problems.js";

/** New weights for the first `count` of `edges`, each listed once. They hold for one call only. */
export interface WeightChanges {
  count: number;
  readonly edges: Int32Array;
  readonly weights: Float64Array;
}

/** A base decoder, compiled for one problem. Only `decode` is needed; the rest are faster ways for graphs. */
export interface Solver {
  /** Overwrites `solution`, or throws a `NoSolutionError`. It leaves `defects` as they are. */
  decode(defects: Bits, solution: Bits): void;
  /** Overwrites `observables` with those that the solution's edges flip. */
  predict?(defects: Bits, observables: Bits): void;
  decodeReweighted?(defects: Bits, changes: WeightChanges, solution: Bits): void;
}

/** Solves one kind of simpler problem: the paper's "any surface code or colour code decoder". */
export interface BaseDecoder<Solved extends Problem> {
  /** Its name in a resolved chain. */
  readonly name?: string;
  /** Lets a chain check at run time that this link fits. */
  readonly solves?: Solved["kind"];
  readonly compile: (problem: Solved) => Solver;
}

/** Room to change every edge of a graph. */
export function createWeightChanges(edgeCount: number): WeightChanges {
  return { count: 0, edges: new Int32Array(edgeCount), weights: new Float64Array(edgeCount) };
}

/** Compiles a graph, and fills in whatever the base decoder does not offer through its `decode`. */
export function compileGraph(base: BaseDecoder<MatchingGraph>, graph: MatchingGraph): Required<Solver> {
  const solver = base.compile(graph);
  const edges = new Bits(graph.weights.length);
  const flips = graph.observables ?? new SparseMatrix(0, new Int32Array(edges.length + 1), new Int32Array(0));

  function predictFromEdges(defects: Bits, observables: Bits): void {
    solver.decode(defects, edges);
    observables.clear();
    flips.xorRows(edges, observables);
  }

  function decodeRecompiled(defects: Bits, changes: WeightChanges, solution: Bits): void {
    const weights = graph.weights.slice();
    for (let at = 0; at < changes.count; at++) weights[changes.edges[at]] = changes.weights[at];
    (changes.count === 0 ? solver : base.compile({ ...graph, weights })).decode(defects, solution);
  }

  return {
    decode: solver.decode.bind(solver),
    predict: solver.predict?.bind(solver) ?? predictFromEdges,
    decodeReweighted: solver.decodeReweighted?.bind(solver) ?? decodeRecompiled,
  };
}
