import { type FaultModel, SparseMatrix } from "@gaugekit/core";
import { ObservableSets } from "@gaugekit/core/internal/faults/edges/observable-sets";
import { type FaultVisitor, reconcileObservables } from "@gaugekit/core/internal/faults/edges/reconcile";
import { type ChosenGraph, separateClasses } from "./share.js";
import { edgeCountOf, type SymmetryGraph } from "./symmetry-graph.js";

/** The observables that a file wrote on the part of a fault that is this edge. */
export type GivenObservables = (fault: number, graph: SymmetryGraph, edge: number) => Int32Array | undefined;

export interface LabelledGraphs {
  readonly graphs: ChosenGraph[];
  /** The share of the faults that did not fit, and were moved to parallel edges. */
  readonly misfits: number;
}

const UNKNOWN = -1;

/** The edges of all the graphs in one numbering, and the observables of each as the number of a set. */
class EdgeLabels {
  readonly sets = new ObservableSets();
  readonly offsets: number[] = [0];
  readonly edgeSets: Int32Array;
  private readonly faults: FaultModel;
  private readonly graphs: readonly SymmetryGraph[];
  private readonly faultSets: Int32Array;
  /** Holds the edges of one fault at a time. */
  private readonly edges: Int32Array;

  constructor(faults: FaultModel, graphs: readonly SymmetryGraph[]) {
    const { observables } = faults;
    for (const [at, graph] of graphs.entries()) this.offsets.push(this.offsets[at] + edgeCountOf(graph));
    this.faults = faults;
    this.graphs = graphs;
    this.edgeSets = new Int32Array(this.offsets[graphs.length]).fill(UNKNOWN);
    this.edges = new Int32Array(this.edgeSets.length);
    this.faultSets = new Int32Array(observables.rowCount).map((_, fault) =>
      observables.rowWeight(fault) === 0 ? 0 : this.sets.numberOf(observables.row(fault)),
    );
  }

  /** Most edges are the only edge of some fault, which settles them. The rest follow from the other faults. */
  solve(given?: GivenObservables): void {
    const { edgeSets, edges, faultSets, sets } = this;
    const disputed = new Uint8Array(edgeSets.length);
    for (let fault = 0; fault < faultSets.length; fault++) {
      if (this.readEdges(fault) !== 1) continue;
      if (edgeSets[edges[0]] === UNKNOWN) edgeSets[edges[0]] = faultSets[fault];
      else if (edgeSets[edges[0]] !== faultSets[fault]) disputed[edges[0]] = 1;
    }
    if (!edgeSets.includes(UNKNOWN) && !disputed.includes(1)) return;
    const known = edgeSets.map((set, edge) => (disputed[edge] ? UNKNOWN : set));
    reconcileObservables(edgeSets, disputed, sets, (visit) => this.forEachFault(known, given, visit));
  }

  /** The fault's observables, less those of its edges. */
  surplusOf(fault: number): number {
    let surplus = this.faultSets[fault];
    for (let at = this.readEdges(fault) - 1; at >= 0; at--)
      surplus = this.sets.xor(surplus, this.edgeSets[this.edges[at]]);
    return surplus;
  }

  /** Shares each fault's observables among its edges: as is known, or else as given, and the rest on one that is open. */
  private forEachFault(known: Int32Array, given: GivenObservables | undefined, visit: FaultVisitor): void {
    const { sets, offsets } = this;
    this.faults.probabilities.forEach((probability, fault) => {
      const edges = Array.from(this.edges.subarray(0, this.readEdges(fault)));
      if (edges.length === 0) return;
      const partSets = edges.map((edge) => {
        if (known[edge] !== UNKNOWN) return known[edge];
        const graph = offsets.findLastIndex((offset) => offset <= edge);
        return sets.numberOf(given?.(fault, this.graphs[graph], edge - offsets[graph]) ?? []);
      });
      const open = edges.findIndex((edge) => known[edge] === UNKNOWN);
      const rest = partSets.reduce((sum, set) => sets.xor(sum, set), this.faultSets[fault]);
      if (open >= 0) partSets[open] = sets.xor(partSets[open], rest);
      visit(probability, edges, partSets);
    });
  }

  /** Fills `edges`, and returns their number. */
  private readEdges(fault: number): number {
    let count = 0;
    for (let graph = 0; graph < this.graphs.length; graph++) {
      const { starts, entries } = this.graphs[graph].faultEdges;
      for (let at = starts[fault]; at < starts[fault + 1]; at++)
        this.edges[count++] = this.offsets[graph] + entries[at];
    }
    return count;
  }
}

/**
 * Gives each edge the observables that make every fault the sum of its edges, for graphs that divide the
 * detectors among them. Undefined where the graphs do not see some fault that flips a detector and an observable.
 */
export function labelEdges(
  faults: FaultModel,
  graphs: readonly SymmetryGraph[],
  given?: GivenObservables,
): LabelledGraphs | undefined {
  const { rowCount: faultCount, columnCount: detectorCount } = faults.detectors;
  const width = faults.observables.columnCount;
  const labels = new EdgeLabels(faults, graphs);
  labels.solve(given);

  const surpluses: (Int32Array | undefined)[] = [];
  let misfits = 0;
  for (let fault = 0; fault < faultCount; fault++) {
    const surplus = labels.surplusOf(fault);
    if (surplus === 0 || faults.detectors.rowWeight(fault) === 0) continue;
    const holder = graphs.findIndex(({ faultEdges }) => faultEdges.rowWeight(fault) > 0);
    if (holder < 0) return undefined;
    surpluses[holder] ??= new Int32Array(faultCount);
    surpluses[holder][fault] = surplus;
    misfits++;
  }
  const { sets, offsets, edgeSets } = labels;
  const detectorObservables = new SparseMatrix(width, new Int32Array(detectorCount + 1), new Int32Array());
  return {
    graphs: graphs.map((graph, at): ChosenGraph => {
      const edgeObservables = sets.toMatrix(edgeSets.subarray(offsets[at], offsets[at + 1]), width);
      const chosen = { ...graph, edgeObservables, detectorObservables };
      return surpluses[at] ? separateClasses(chosen, sets.toMatrix(surpluses[at], width)) : chosen;
    }),
    misfits: misfits / Math.max(1, faultCount),
  };
}
