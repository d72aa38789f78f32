import type { SparseMatrix } from "@gaugekit/core";

/** Two detectors go together when they share at least this much of the faults of the one with fewer. */
const LEAST_OVERLAP = 1 / 3;

/**
 * Groups the detectors in twos that share many faults, as the two stabilizers of a face do. Shared
 * faults make short cycles, which mislead belief propagation unless their checks are taken as one.
 * Returns two entries for each group; the second is −1 for a detector that stays alone.
 */
export function pairDetectors(detectors: SparseMatrix): Int32Array {
  const faultsOfDetector = detectors.transpose();
  const offers: { first: number; second: number; overlap: number }[] = [];
  for (let first = 0; first < detectors.columnCount; first++) {
    const shared = new Map<number, number>();
    for (const fault of faultsOfDetector.row(first)) {
      for (const second of detectors.row(fault)) if (second > first) shared.set(second, (shared.get(second) ?? 0) + 1);
    }
    for (const [second, count] of shared) {
      const overlap = count / Math.min(faultsOfDetector.rowWeight(first), faultsOfDetector.rowWeight(second));
      if (overlap >= LEAST_OVERLAP) offers.push({ first, second, overlap: count + overlap });
    }
  }
  const partners = new Int32Array(detectors.columnCount).fill(-1);
  for (const { first, second } of offers.sort((a, b) => b.overlap - a.overlap)) {
    if (partners[first] >= 0 || partners[second] >= 0) continue;
    partners[first] = second;
    partners[second] = first;
  }
  return Int32Array.from([...partners.entries()].filter(([own, partner]) => partner < 0 || partner > own).flat());
}
