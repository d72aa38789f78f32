import {
  type BaseDecoder,
  Bits,
  compileGraph,
  createWeightChanges,
  type DecodingModel,
  isGaugekitError,
  type MatchingGraph,
  type Solver,
  type SparseMatrix,
  type WeightChanges,
  weightOf,
} from "@gaugekit/core";
import { noisyCodeOf } from "../code-of.js";
import { edgeCountOf, edgeProbabilities, type SymmetryGraph } from "../graphs/symmetry-graph.js";

/** What an impossible edge weighs when a shot has no explanation without one. */
const LAST_RESORT_WEIGHT = 40;

/** A base decoder on one graph, with the buffers of one shot. */
export class GraphMatcher<Of extends SymmetryGraph & { edgeObservables?: SparseMatrix } = SymmetryGraph> {
  readonly graph: Of;
  readonly problem: MatchingGraph;
  readonly weights: Float64Array;
  readonly defects: Bits;
  readonly erased: Bits;
  /** The edges of the last `match`. */
  readonly solution: Bits;
  /** The weights for this shot, where they differ from the compiled ones. */
  readonly changes: WeightChanges;
  /** As the base decoder compiled it. */
  readonly baseSolver: Solver;
  private readonly solver: Required<Solver>;
  private readonly heralds?: SparseMatrix;

  constructor(model: DecodingModel, graph: Of, base: BaseDecoder<MatchingGraph>) {
    const faults = model.faults();
    const { nodes, ends, edgeObservables } = graph;
    this.graph = graph;
    this.weights = edgeProbabilities(graph, faults.probabilities).map(weightOf);
    this.problem = {
      kind: "matching-graph",
      nodeCount: nodes.rowCount,
      ends,
      weights: this.weights,
      observables: edgeObservables,
      anchors: noisyCodeOf(model)?.perfectSyndromes ? Int32Array.from(nodes.rows(), (row) => row[0]) : undefined,
    };
    this.baseSolver = base.compile(this.problem);
    const compile = (problem: MatchingGraph): Solver =>
      problem === this.problem ? this.baseSolver : base.compile(problem);
    this.solver = compileGraph({ ...base, compile }, this.problem);
    this.heralds = faults.heralds;
    this.defects = new Bits(nodes.rowCount);
    this.solution = new Bits(edgeCountOf(graph));
    this.erased = new Bits(edgeCountOf(graph));
    this.changes = createWeightChanges(edgeCountOf(graph));
  }

  /** Starts a shot: forgets the last one's weights, and makes this one's erased edges free. */
  reset(erasures?: Bits): void {
    this.changes.count = 0;
    if (!this.heralds) return;
    this.erased.clear();
    if (erasures) this.erase(erasures, this.heralds);
  }

  match(): void {
    try {
      if (this.changes.count === 0) this.solver.decode(this.defects, this.solution);
      else this.solver.decodeReweighted(this.defects, this.changes, this.solution);
    } catch (error) {
      this.matchWithImpossibleEdges(error);
    }
  }

  /** Overwrites `observables` with those of the matched edges. It need not leave a `solution`. */
  predict(observables: Bits): void {
    if (this.changes.count > 0) this.match();
    else {
      try {
        this.solver.predict(this.defects, observables);
        return;
      } catch (error) {
        this.matchWithImpossibleEdges(error);
      }
    }
    observables.clear();
    this.graph.edgeObservables?.xorRows(this.solution, observables);
  }

  private erase(erasures: Bits, heralds: SparseMatrix): void {
    const { changes, erased } = this;
    const { starts, entries } = this.graph.faultEdges;
    for (let herald = erasures.nextOne(0); herald >= 0; herald = erasures.nextOne(herald + 1)) {
      for (let at = heralds.starts[herald]; at < heralds.starts[herald + 1]; at++) {
        const fault = heralds.entries[at];
        for (let slot = starts[fault]; slot < starts[fault + 1]; slot++) erased.set(entries[slot]);
      }
    }
    for (let edge = erased.nextOne(0); edge >= 0; edge = erased.nextOne(edge + 1)) {
      changes.edges[changes.count] = edge;
      changes.weights[changes.count++] = 0;
    }
  }

  /** A syndrome that the code allows deserves a correction, even where the noise model says that it never occurs. */
  private matchWithImpossibleEdges(error: unknown): void {
    if (!isGaugekitError(error, "no-solution")) throw error;
    const weights = this.weights.slice();
    for (let at = 0; at < this.changes.count; at++) weights[this.changes.edges[at]] = this.changes.weights[at];
    const finite: WeightChanges = {
      count: weights.length,
      edges: Int32Array.from(weights.keys()),
      weights: weights.map((weight) => (Number.isFinite(weight) ? weight : Math.sign(weight) * LAST_RESORT_WEIGHT)),
    };
    this.solver.decodeReweighted(this.defects, finite, this.solution);
  }
}
