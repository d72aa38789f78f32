import { type FaultModel, SparseMatrix, SparseMatrixBuilder } from "@gaugekit/core";
import type { Reading } from "./readings.js";
import { edgeCountOf, type SymmetryGraph } from "./symmetry-graph.js";

/** A graph with its share of each observable. The shares of all chosen graphs add up to the observable. */
export interface ChosenGraph extends SymmetryGraph {
  /** One row per edge: the observables that it flips. */
  readonly edgeObservables: SparseMatrix;
  /** One row per detector: the observables that it flips. */
  readonly detectorObservables: SparseMatrix;
}

function sumOf(terms: readonly SparseMatrix[], rowCount: number, columnCount: number): SparseMatrix {
  const sum = new SparseMatrixBuilder(columnCount);
  for (let row = 0; row < rowCount; row++) {
    for (const term of terms) sum.flipRowOf(term, row);
    sum.endRow();
  }
  return sum.build();
}

/** Moves each fault that flips more observables than its edges do to a parallel edge that flips those too. */
export function separateClasses(graph: ChosenGraph, surplus: SparseMatrix): ChosenGraph {
  const ends = Array.from(graph.ends);
  const observables = Array.from(graph.edgeObservables.rows(), (row) => Array.from(row));
  const twins = new Map<string, number>();
  const faultEdges = Array.from(graph.faultEdges.rows(), (row, fault) => {
    const [first, ...others] = row;
    if (first === undefined || surplus.rowWeight(fault) === 0) return row;
    const key = `${first}:${surplus.row(fault)}`;
    if (!twins.has(key)) {
      twins.set(key, observables.push([...observables[first], ...surplus.row(fault)]) - 1);
      ends.push(ends[2 * first], ends[2 * first + 1]);
    }
    return [twins.get(key) as number, ...others];
  });
  return {
    ...graph,
    ends: Int32Array.from(ends),
    faultEdges: SparseMatrix.fromRows(observables.length, faultEdges),
    edgeObservables: SparseMatrix.fromRows(surplus.columnCount, observables),
  };
}

/** `uses[j]` lists the readings of this graph that go into observable j. */
export function shareOf(faults: FaultModel, graph: SymmetryGraph, uses: readonly (readonly Reading[])[]): ChosenGraph {
  const gather = (part: keyof Reading, length: number): SparseMatrix =>
    SparseMatrix.fromRows(
      length,
      uses.map((readings) => readings.flatMap((reading) => reading[part].ones())),
    ).transpose();
  const edgeObservables = gather("edges", edgeCountOf(graph));
  const detectorObservables = gather("detectors", faults.detectors.columnCount);
  const terms = [
    faults.observables.times(gather("logicals", uses.length)),
    faults.detectors.times(detectorObservables),
    graph.faultEdges.times(edgeObservables),
  ];
  // Only approximate readings, on the tiniest codes, leave a surplus.
  const surplus = sumOf(terms, faults.probabilities.length, uses.length);
  const chosen = { ...graph, edgeObservables, detectorObservables };
  return surplus.entries.length === 0 ? chosen : separateClasses(chosen, surplus);
}

/** One row per detector: the observables that it flips, over all the graphs. */
export function totalShifts(faults: FaultModel, graphs: readonly ChosenGraph[]): SparseMatrix {
  const shifts = graphs.map((graph) => graph.detectorObservables);
  return sumOf(shifts, faults.detectors.columnCount, faults.observables.columnCount);
}
