/**
 * Samples independent faults at a cost that follows the number that occur, even where no two have the same probability,
 * as in a model that was fitted to a device. Each fault gets a stretch of length −ln(1 − p) on a line, and occurs if a
 * Poisson process of rate 1 has a point in it, which it does with probability p.
 */
import type { FaultModel, Random, Shot } from "@gaugekit/core";

/** For a fault that is certain. No exponential variate from 53 bits is as long. */
const LONGEST_STRETCH = 40;

export function runningSums(values: Float64Array, termOf: (value: number) => number): Float64Array {
  let sum = 0;
  return values.map((value) => {
    sum += termOf(value);
    return sum;
  });
}

/** The first index whose sum is above `position`, or else the length. */
export function firstAbove(sums: Float64Array, position: number): number {
  let [low, high] = [0, sums.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sums[middle] <= position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Stored results depend on how it uses the generator. */
export function createModelSampler(
  faults: FaultModel,
  shot: Pick<Shot, "detectors" | "observables">,
): (random: Random) => void {
  const ends = runningSums(faults.probabilities, (p) => Math.min(LONGEST_STRETCH, -Math.log1p(-p)));
  return (random: Random): void => {
    shot.detectors.clear();
    shot.observables.clear();
    for (let position = 0; ; ) {
      const fault = firstAbove(ends, position - Math.log(1 - random.float()));
      if (fault === ends.length) return;
      faults.detectors.xorRow(fault, shot.detectors);
      faults.observables.xorRow(fault, shot.observables);
      position = ends[fault];
    }
  };
}
