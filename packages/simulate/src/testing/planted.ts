import { createRandom } from "@gaugekit/core";
import type { Curve } from "../curves/curve.js";
import { sampleBinomial } from "../statistics/distributions.js";

export function range(from: number, to: number, step: number): number[] {
  return Array.from({ length: Math.round((to - from) / step) + 1 }, (_, at) => Number((from + at * step).toFixed(9)));
}

export interface Plant {
  readonly sizes: readonly number[];
  readonly rates: readonly number[];
  readonly shots: number;
  readonly failure: (p: number, size: number) => number;
}

/** Binomial samples of a known failure rate. */
export function plantCurves({ sizes, rates, shots, failure }: Plant, seed: number): Curve[] {
  const random = createRandom("planted", seed);
  return sizes.map((size) => ({
    size,
    points: rates.map((p) => ({ p, shots, errors: sampleBinomial(random, shots, failure(p, size)) })),
  }));
}

/** A failure rate that scales exactly, and saturates at `ceiling`. */
export function sigmoid(threshold: number, exponent: number, ceiling = 0.75): Plant["failure"] {
  return (p, size) => ceiling / (1 + Math.exp(-1.2 * (p / threshold - 1) * size ** (1 / exponent)));
}

/** Like a real code's: it vanishes as a power of p, and scales only near the threshold. */
export function powerLaw(threshold: number, exponent: number): Plant["failure"] {
  return (p, size) => 15 / 16 / (1 + 1.4 * (threshold / p) ** (0.9 * size ** (1 / exponent)));
}
