import type { Random } from "@gaugekit/core";

/** The high bits of a draw choose the gap, and the low bits are left for the caller. */
export const SPARE_BITS = 20;
const BUCKETS = 2 ** (32 - SPARE_BITS);
const LONGEST_GAP = 2 ** 29;
const UNDECIDED = -1;

/**
 * Draws how many qubits to skip before the next event. The gap is ⌊ln u / ln(1 − p)⌋ for a uniform
 * u, whose first bits mostly decide it by table. Where they do not, more bits are drawn.
 */
export class GeometricSampler {
  private readonly logMiss: number;
  private readonly gaps: Int32Array;

  /** `probability` is above 0. */
  constructor(probability: number) {
    this.logMiss = Math.log1p(-probability);
    this.gaps = Int32Array.from({ length: BUCKETS }, (_, bucket) => {
      const shortest = this.gapAt(bucket + 1);
      return bucket > 0 && shortest === this.gapAt(bucket) ? shortest : UNDECIDED;
    });
  }

  gap(draw: number, random: Random): number {
    const bucket = draw >>> SPARE_BITS;
    const gap = this.gaps[bucket];
    return gap === UNDECIDED ? this.gapAt(bucket + 1 - random.float()) : gap;
  }

  private gapAt(position: number): number {
    return Math.min(LONGEST_GAP, Math.log(position / BUCKETS) / this.logMiss) | 0;
  }
}
