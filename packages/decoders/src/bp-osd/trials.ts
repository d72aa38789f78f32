import { type SparseMatrix, SparseMatrixBuilder } from "@gaugekit/core";

/** Pairs are tried among at most this many faults, whatever the order. */
const MAX_ORDER = 200;
const MAX_EXHAUSTIVE = 16;

/** The sets of free faults, numbered likeliest first, that ordered statistics tries. */
export interface Trials {
  /** One row per set. The first is empty. */
  readonly sets: SparseMatrix;
  /** Whether every set is there. */
  readonly exhaustive: boolean;
}

/** The combination sweep: each fault alone, and each pair of the first `order`. Few enough faults are tried in every way. */
export function listTrials(freeCount: number, order: number): Trials {
  const sets = new SparseMatrixBuilder(freeCount);
  const exhaustive = freeCount <= Math.min(order, MAX_EXHAUSTIVE);
  sets.endRow();
  if (exhaustive) {
    for (let mask = 1; mask < 2 ** freeCount; mask++) {
      for (let free = 0; free < freeCount; free++) if ((mask >>> free) & 1) sets.flip(free);
      sets.endRow();
    }
  } else if (order > 0) {
    for (let free = 0; free < freeCount; free++) sets.addRow([free]);
    for (let second = 1; second < Math.min(order, freeCount, MAX_ORDER); second++) {
      for (let first = 0; first < second; first++) sets.addRow([first, second]);
    }
  }
  return { sets: sets.build(), exhaustive };
}
