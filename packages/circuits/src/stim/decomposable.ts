import type { FaultModel } from "@gaugekit/core";
import type { DetectorBasis } from "./format-circuit.js";

/** The most detectors of one error that Stim will decompose. */
const MAX_DETECTORS = 15;

/**
 * How many faults Stim cannot split into edges for matching. It knows only the edges that are faults by themselves,
 * and allows a fault one more of at most two detectors.
 */
export function countUndecomposable({ probabilities, detectors }: FaultModel, basis?: DetectorBasis): number {
  const flipped = basis ? detectors.times(basis.nodes.transpose()) : detectors;
  const keyOf = (first: number, last: number): number => first * flipped.columnCount + last;
  const edges = new Set<number>();
  const larger: number[] = [];
  probabilities.forEach((probability, fault) => {
    const row = flipped.row(fault);
    if (probability === 0 || row.length === 0) return;
    if (row.length > 2) larger.push(fault);
    else edges.add(keyOf(row[0], row[row.length - 1]));
  });
  function splits([first, ...others]: number[], spare: number): boolean {
    if (first === undefined) return true;
    if (edges.has(keyOf(first, first)) && splits(others, spare)) return true;
    if (others.some((other, at) => edges.has(keyOf(first, other)) && splits(others.toSpliced(at, 1), spare)))
      return true;
    return spare > 0 && splits(others, spare - 1);
  }
  return larger.filter((fault) => flipped.rowWeight(fault) > MAX_DETECTORS || !splits([...flipped.row(fault)], 2))
    .length;
}
