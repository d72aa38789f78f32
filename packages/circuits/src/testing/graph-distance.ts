import type { FaultModel } from "@gaugekit/core";

/** The fewest faults of at most two detectors each that flip the observable and no detector. */
export function graphDistance({ detectors, observables }: FaultModel, observable: number): number {
  const boundary = detectors.columnCount;
  // State 2·node + 1 is a node that was reached with the observable flipped.
  const moves: number[][] = Array.from({ length: boundary + 1 }, () => []);
  const sources = new Set<number>();
  for (let fault = 0; fault < detectors.rowCount; fault++) {
    if (detectors.rowWeight(fault) > 2) continue;
    const [a = boundary, b = boundary] = detectors.row(fault);
    const flips = observables.row(fault).includes(observable) ? 1 : 0;
    moves[a].push(2 * b + flips);
    moves[b].push(2 * a + flips);
    if (flips) sources.add(a);
  }
  let best = Infinity;
  for (const source of sources) {
    const depths = new Map([[2 * source, 0]]);
    for (const [state, depth] of depths) {
      for (const move of moves[state >> 1])
        if (!depths.has(move ^ (state & 1))) depths.set(move ^ (state & 1), depth + 1);
    }
    best = Math.min(best, depths.get(2 * source + 1) ?? Infinity);
  }
  return best;
}
