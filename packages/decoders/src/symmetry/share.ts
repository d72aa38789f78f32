import { type FaultModel, SparseMatrix, SparseMatrixBuilder } from "@gaugekit/core";
import type { Reading } from "./readings.js";
import { edgeCountOf, type Sheet } from "./sheet.js";

/** A sheet with its share of each observable. The shares of all chosen sheets add up to the observable. */
export interface ChosenSheet extends Sheet {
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
function separateClasses(sheet: ChosenSheet, surplus: SparseMatrix): ChosenSheet {
  const ends = Array.from(sheet.ends);
  const observables = Array.from(sheet.edgeObservables.rows(), (row) => Array.from(row));
  const twins = new Map<string, number>();
  const faultEdges = Array.from(sheet.faultEdges.rows(), (row, fault) => {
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
    ...sheet,
    ends: Int32Array.from(ends),
    faultEdges: SparseMatrix.fromRows(observables.length, faultEdges),
    edgeObservables: SparseMatrix.fromRows(surplus.columnCount, observables),
  };
}

/** `uses[j]` lists the readings of this sheet that go into observable j. */
export function shareOf(faults: FaultModel, sheet: Sheet, uses: readonly (readonly Reading[])[]): ChosenSheet {
  const gather = (part: keyof Reading, length: number): SparseMatrix =>
    SparseMatrix.fromRows(
      length,
      uses.map((readings) => readings.flatMap((reading) => reading[part].ones())),
    ).transpose();
  const edgeObservables = gather("edges", edgeCountOf(sheet));
  const detectorObservables = gather("detectors", faults.detectors.columnCount);
  const terms = [
    faults.observables.times(gather("logicals", uses.length)),
    faults.detectors.times(detectorObservables),
    sheet.faultEdges.times(edgeObservables),
  ];
  // Only approximate readings, on the tiniest codes, leave a surplus.
  const surplus = sumOf(terms, faults.probabilities.length, uses.length);
  const chosen = { ...sheet, edgeObservables, detectorObservables };
  return surplus.entries.length === 0 ? chosen : separateClasses(chosen, surplus);
}

/** One row per detector: the observables that it flips, over all the sheets. */
export function totalShifts(faults: FaultModel, sheets: readonly ChosenSheet[]): SparseMatrix {
  const shifts = sheets.map((sheet) => sheet.detectorObservables);
  return sumOf(shifts, faults.detectors.columnCount, faults.observables.columnCount);
}
