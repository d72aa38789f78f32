import { createRandom, type GaugeGroup, groupEqualRows, joinColumns, SparseMatrix } from "@gaugekit/core";
import { separableLetters } from "./sectors.js";
import type { Task } from "./task.js";

/**
 * What every search works on, one row for each fault. The distance is the fewest of them that together flip no check
 * and some observable. A code's faults are its single-qubit errors: two on one qubit are never needed, as their product
 * is a third. A fault model's checks are its detectors.
 */
export interface Faults {
  /** What each adds to a witness: the bits of its operator, or its own number in a fault model. */
  readonly operators: SparseMatrix;
  readonly checks: SparseMatrix;
  /** The logicals that each flips. For k = 0 its own bits, so that only the identity flips none. */
  readonly observables: SparseMatrix;
  /** One row per check: the faults that flip it. */
  readonly byCheck: SparseMatrix;
  /** The most checks that one fault flips. */
  readonly maxChecks: number;
}

type FaultRows = Pick<Faults, "operators" | "checks" | "observables">;

/** The faults that pass a test. */
export function selectFaults(faults: FaultRows, keeps: (fault: number) => boolean): Faults {
  const kept = new Int32Array(faults.checks.rowCount).map((_, fault) => fault).filter(keeps);
  const checks = faults.checks.selectRows(kept);
  return {
    operators: faults.operators.selectRows(kept),
    checks,
    observables: faults.observables.selectRows(kept),
    byCheck: checks.transpose(),
    maxChecks: kept.reduce((most, fault) => Math.max(most, faults.checks.rowWeight(fault)), 0),
  };
}

/** Keeps just one of the faults that have the same effect, and none that has no effect. */
export function* distinctFaults(faults: FaultRows): Task<Faults> {
  const effects = joinColumns(faults.checks, faults.observables);
  yield effects.rowCount;
  const { classOf, firstRows } = groupEqualRows(effects);
  yield effects.rowCount;
  return selectFaults(faults, (fault) => firstRows[classOf[fault]] === fault && effects.rowWeight(fault) > 0);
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

/** The errors that a lightest witness of a code's distance may need. */
export function* listFaults(gauge: GaugeGroup): Task<Faults> {
  const operators = yield* singleQubitErrors(gauge);
  yield operators.rowCount;
  const checks = operators.times(gauge.stabilizers.flips);
  yield operators.rowCount;
  const observables = gauge.k > 0 ? operators.times(gauge.logicals.flips) : operators;
  yield operators.rowCount;
  return yield* distinctFaults({ operators, checks, observables });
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
