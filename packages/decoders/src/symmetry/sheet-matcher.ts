import {
  type BaseDecoder,
  Bits,
  compileGraph,
  createWeightChanges,
  isGaugekitError,
  type MatchingGraph,
  type NoisyCode,
  type Solver,
  type SparseMatrix,
  type WeightChanges,
  weightOf,
} from "@gaugekit/core";
import { edgeCountOf, edgeProbabilities, type Sheet } from "./sheet.js";

/** What an impossible edge weighs when a shot has no explanation without one. */
const LAST_RESORT_WEIGHT = 40;

/** A base decoder on one sheet, with the buffers of one shot. */
export class SheetMatcher<Of extends Sheet & { edgeObservables?: SparseMatrix } = Sheet> {
  readonly sheet: Of;
  readonly graph: MatchingGraph;
  readonly weights: Float64Array;
  readonly defects: Bits;
  readonly erased: Bits;
  /** The edges of the last `match`. */
  readonly solution: Bits;
  /** The weights for this shot, where they differ from the compiled ones. */
  readonly changes: WeightChanges;
  private readonly solver: Required<Solver>;
  private readonly heralds?: SparseMatrix;

  constructor(noisyCode: NoisyCode, sheet: Of, base: BaseDecoder<MatchingGraph>) {
    const faults = noisyCode.faults();
    const { nodes, ends, edgeObservables } = sheet;
    this.sheet = sheet;
    this.weights = edgeProbabilities(sheet, faults.probabilities).map(weightOf);
    this.graph = {
      kind: "matching-graph",
      nodeCount: nodes.rowCount,
      ends,
      weights: this.weights,
      observables: edgeObservables,
      anchors: noisyCode.perfectSyndromes ? Int32Array.from(nodes.rows(), (row) => row[0]) : undefined,
    };
    this.solver = compileGraph(base, this.graph);
    this.heralds = faults.heralds;
    this.defects = new Bits(nodes.rowCount);
    this.solution = new Bits(edgeCountOf(sheet));
    this.erased = new Bits(edgeCountOf(sheet));
    this.changes = createWeightChanges(edgeCountOf(sheet));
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
    this.sheet.edgeObservables?.xorRows(this.solution, observables);
  }

  private erase(erasures: Bits, heralds: SparseMatrix): void {
    const { changes, erased } = this;
    const { starts, entries } = this.sheet.faultEdges;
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
