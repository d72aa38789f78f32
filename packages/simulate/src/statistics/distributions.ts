import type { Random } from "@gaugekit/core";

/** Below this mean a binomial is too skewed for the normal approximation. */
const FEW_HITS = 100;

export function sampleNormal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random.float())) * Math.cos(2 * Math.PI * random.float());
}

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

/** The chance that χ² with `freedom` degrees of freedom exceeds `value`, by Wilson and Hilferty's cube root. */
export function chiSquaredTail(value: number, freedom: number): number {
  const variance = 2 / (9 * freedom);
  return normalTail((Math.cbrt(value / freedom) - 1 + variance) / Math.sqrt(variance));
}

/** Sums the Taylor series of the normal distribution, whose terms all have one sign. */
function normalTail(z: number): number {
  if (Math.abs(z) > 7) return z > 0 ? 0 : 1;
  let sum = 0;
  for (let term = z, odd = 3; Math.abs(term) > 1e-17; odd += 2) {
    sum += term;
    term *= (z * z) / odd;
  }
  return 0.5 - (sum * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
}

/** The value below which `share` of the values lie. */
export function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (place % 1) * (sorted[Math.ceil(place)] - below);
}
