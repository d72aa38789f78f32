import { createRandom, type Random } from "@gaugekit/core";
import type { Curve } from "../curves/curve.js";
import { sampleNormal } from "../statistics/distributions.js";

/** Below this mean a binomial is too skewed for the normal approximation. */
const FEW_HITS = 100;

/** The hits in `trials` tries: exact where few are expected, and by the normal approximation elsewhere. */
export function sampleBinomial(random: Random, trials: number, chance: number): number {
  if (chance > 0.5) return trials - sampleBinomial(random, trials, 1 - chance);
  if (chance <= 0) return 0;
  const mean = trials * chance;
  if (mean >= FEW_HITS) return Math.round(mean + Math.sqrt(mean * (1 - chance)) * sampleNormal(random));
  const logMiss = Math.log1p(-chance);
  let hits = -1;
  for (let tried = 0; tried <= trials; hits++) tried += 1 + Math.floor(Math.log(1 - random.float()) / logMiss);
  return hits;
}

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

/** The exact rate of a square Bacon-Shor code under bit flips: a majority vote over the parities of its rows. */
export function baconShor(p: number, size: number): number {
  const odd = (1 - (1 - 2 * p) ** size) / 2;
  let [sum, ways] = [0, 1];
  for (let rows = 0; rows <= size; ways *= (size - rows) / ++rows) {
    if (2 * rows >= size) sum += (2 * rows === size ? 0.5 : 1) * ways * odd ** rows * (1 - odd) ** (size - rows);
  }
  return sum;
}

/** The usual model of a surface code of distance `size`, which fails at `height` at the threshold. */
export function surfaceLike(threshold: (size: number) => number, height: number): Plant["failure"] {
  return (p, size) => 0.5 / (1 + (0.5 / height - 1) * (threshold(size) / p) ** ((size + 1) / 2));
}
