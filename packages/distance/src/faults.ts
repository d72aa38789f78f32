import { createRandom, type GaugeGroup, groupEqualRows, joinColumns, SparseMatrix } from "@gaugekit/core";
import { separableLetters } from "./sectors.js";
import type { Task } from "./task.js";

/**
 * Single-qubit errors, one row each. The distance is the fewest of them that together flip no check
 * and some observable: two on one qubit are never needed, as their product is a third.
 */
export interface Faults {
  readonly operators: SparseMatrix;
  readonly checks: SparseMatrix;
  /** The logicals that each flips. For k = 0 its own bits, so that only the identity flips none. */
  readonly observables: SparseMatrix;
  /** One row per check: the faults that flip it. */
  readonly byCheck: SparseMatrix;
  /** The most checks that one fault flips. */
  readonly maxChecks: number;
}

function* singleQubitErrors(gauge: GaugeGroup): Task<SparseMatrix> {
  const needless = yield* separableLetters(gauge.stabilizers);
  const starts = [0];
  const entries: number[] = [];
  for (let qubit = 0; qubit < gauge.n; qubit++) {
    for (let letter = 1; letter <= 3; letter++) {
      if (letter === needless[qubit]) continue;
      if (letter & 1) entries.push(2 * qubit);
      if (letter & 2) entries.push(2 * qubit + 1);
      starts.push(entries.length);
    }
  }
  return new SparseMatrix(2 * gauge.n, Int32Array.from(starts), Int32Array.from(entries));
}

/** The errors that a lightest witness may need, with just one of those that have the same effect. */
export function* listFaults(gauge: GaugeGroup): Task<Faults> {
  const all = yield* singleQubitErrors(gauge);
  const pass = all.rowCount;
  yield pass;
  const allChecks = all.times(gauge.stabilizers.flips);
  yield pass;
  const allObservables = gauge.k > 0 ? all.times(gauge.logicals.flips) : all;
  yield pass;
  const effects = joinColumns(allChecks, allObservables);
  yield pass;
  const kept = groupEqualRows(effects).firstRows.filter((row) => effects.rowWeight(row) > 0);
  yield pass;
  const checks = allChecks.selectRows(kept);
  yield pass;
  return {
    operators: all.selectRows(kept),
    checks,
    observables: allObservables.selectRows(kept),
    byCheck: checks.transpose(),
    maxChecks: kept.reduce((most, row) => Math.max(most, allChecks.rowWeight(row)), 0),
  };
}

/** A word for each row, such that the word of a sum of rows is the xor of theirs. Unequal sums rarely share one. */
export function fingerprints({ rowCount, columnCount, starts, entries }: SparseMatrix): Int32Array {
  const random = createRandom("fingerprints");
  const ofColumn = new Int32Array(columnCount).map(() => random.uint32());
  const ofRow = new Int32Array(rowCount);
  for (let row = 0; row < rowCount; row++) {
    for (let at = starts[row]; at < starts[row + 1]; at++) ofRow[row] ^= ofColumn[entries[at]];
  }
  return ofRow;
}
