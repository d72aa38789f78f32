/**
 * Gives each edge its observables, for graphs that divide the detectors among them.
 *
 * Each fault is an equation: its edges' observables add up to its own. Most edges are some fault's
 * only edge, which settles them, and the rest follow from faults with one edge still open. Only where
 * that stalls is an edge taken as a file's part has it. Taking every part as written would be wrong:
 * two faults may put one observable on different halves, and a matching could mix the two.
 */
import { type FaultModel, SparseMatrix, SparseMatrixBuilder } from "@gaugekit/core";
import { type ChosenGraph, separateClasses } from "./share.js";
import { edgeCountOf, type SymmetryGraph } from "./symmetry-graph.js";

/** The observables that a file wrote on the part of a fault that is this edge. */
export type GivenObservables = (fault: number, graph: SymmetryGraph, edge: number) => Int32Array | undefined;

export interface LabelledGraphs {
  readonly graphs: ChosenGraph[];
  /** The share of the faults that did not fit, and were moved to parallel edges. */
  readonly misfits: number;
}

type Observables = readonly number[];

const NONE: Observables = [];

function sum(a: Observables, b: Observables): Observables {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  return [...a.filter((item) => !b.includes(item)), ...b.filter((item) => !a.includes(item))];
}

class EdgeEquations {
  readonly labels: (Observables | undefined)[][];
  /** Of the last fault read: how many of its edges are open, and the first of them. */
  openCount = 0;
  openGraph = 0;
  openEdge = 0;
  private readonly faults: FaultModel;
  private readonly graphs: readonly SymmetryGraph[];

  constructor(faults: FaultModel, graphs: readonly SymmetryGraph[]) {
    this.faults = faults;
    this.graphs = graphs;
    this.labels = graphs.map((graph) => new Array(edgeCountOf(graph)).fill(undefined));
  }

  /** The fault's observables, less those of its settled edges. */
  read(fault: number): Observables {
    const { observables } = this.faults;
    let rest = observables.rowWeight(fault) === 0 ? NONE : Array.from(observables.row(fault));
    this.openCount = 0;
    for (let graph = 0; graph < this.graphs.length; graph++) {
      const { starts, entries } = this.graphs[graph].faultEdges;
      for (let at = starts[fault]; at < starts[fault + 1]; at++) {
        const label = this.labels[graph][entries[at]];
        if (label) rest = sum(rest, label);
        else if (this.openCount++ === 0) [this.openGraph, this.openEdge] = [graph, entries[at]];
      }
    }
    return rest;
  }

  settleOpenEdge(label: Observables): void {
    this.labels[this.openGraph][this.openEdge] = label;
  }

  /** Each edge follows the likeliest fault that lies on it alone. Returns the faults on several edges. */
  settleSingles(): number[] {
    const { probabilities } = this.faults;
    const likeliest = this.labels.map(({ length }) => new Int32Array(length).fill(-1));
    const several: number[] = [];
    for (let fault = 0; fault < probabilities.length; fault++) {
      this.read(fault);
      if (this.openCount > 1) several.push(fault);
      if (this.openCount !== 1) continue;
      const best = likeliest[this.openGraph];
      if (best[this.openEdge] < 0 || probabilities[fault] > probabilities[best[this.openEdge]])
        best[this.openEdge] = fault;
    }
    for (const best of likeliest) for (const fault of best) if (fault >= 0) this.settleOpenEdge(this.read(fault));
    return several;
  }

  /** Settles the fault's edge if just one is open. Returns whether none is left open. */
  settleLast(fault: number): boolean {
    const rest = this.read(fault);
    if (this.openCount === 1) this.settleOpenEdge(rest);
    return this.openCount <= 1;
  }
}

/** A chain of deductions is short, or else it runs along the faults' order and one sweep follows it. */
const MAX_SWEEPS = 8;

/** Undefined where the graphs do not see some fault that flips a detector and an observable. */
export function labelEdges(
  faults: FaultModel,
  graphs: readonly SymmetryGraph[],
  given?: GivenObservables,
): LabelledGraphs | undefined {
  const { detectors, observables } = faults;
  const equations = new EdgeEquations(faults, graphs);
  let open = equations.settleSingles();
  for (let sweep = 0, before = Infinity; sweep < MAX_SWEEPS && open.length < before; sweep++) {
    before = open.length;
    open = open.filter((fault) => !equations.settleLast(fault));
  }
  for (const fault of open) {
    while (!equations.settleLast(fault)) {
      equations.settleOpenEdge(Array.from(given?.(fault, graphs[equations.openGraph], equations.openEdge) ?? NONE));
    }
  }

  const surpluses = graphs.map(() => new Map<number, Observables>());
  for (let fault = 0; fault < detectors.rowCount; fault++) {
    const rest = equations.read(fault);
    if (rest.length === 0 || detectors.rowWeight(fault) === 0) continue;
    const holder = graphs.findIndex(({ faultEdges }) => faultEdges.rowWeight(fault) > 0);
    if (holder < 0) return undefined;
    surpluses[holder].set(fault, rest);
  }
  const matrixOf = (rowCount: number, rowOf: (row: number) => Observables | undefined): SparseMatrix => {
    const rows = new SparseMatrixBuilder(observables.columnCount);
    for (let row = 0; row < rowCount; row++) rows.addRow(rowOf(row) ?? NONE);
    return rows.build();
  };
  const noShifts = new SparseMatrix(
    observables.columnCount,
    new Int32Array(detectors.columnCount + 1),
    new Int32Array(),
  );
  return {
    graphs: graphs.map((graph, at): ChosenGraph => {
      const edgeObservables = matrixOf(edgeCountOf(graph), (edge) => equations.labels[at][edge]);
      const chosen = { ...graph, edgeObservables, detectorObservables: noShifts };
      if (surpluses[at].size === 0) return chosen;
      return separateClasses(
        chosen,
        matrixOf(detectors.rowCount, (fault) => surpluses[at].get(fault)),
      );
    }),
    misfits: surpluses.reduce((count, { size }) => count + size, 0) / Math.max(1, detectors.rowCount),
  };
}
