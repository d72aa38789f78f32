import type { Random } from "@gaugekit/core";
import { quantile, sampleNormal } from "../statistics/distributions.js";
import type { Interval } from "../statistics/wilson.js";
import { BEND, fitScaling, type Scaling } from "./scaling.js";
import type { WindowFit } from "./window.js";

/** With fewer of the refits settling, the data do not hold the threshold in place. */
const LEAST_SETTLED = 0.9;

/**
 * 95% intervals from refitting the window, resampled within its binomial errors. Where the points scatter more than
 * their shots explain, the intervals widen by √(χ² / degrees of freedom).
 */
export function bootstrap(
  fit: WindowFit,
  resamples: number,
  random: Random,
): { threshold: Interval; exponent: Interval } | undefined {
  const refits: Scaling[] = [];
  for (let round = 0; round < resamples; round++) {
    const samples = fit.samples.map((sample) => ({ ...sample, y: sample.y + sample.deviation * sampleNormal(random) }));
    const refit = fitScaling(
      samples,
      fit.coefficients.length - 1,
      fit,
      BEND.usual + BEND.deviation * sampleNormal(random),
    );
    if (refit) refits.push(refit);
  }
  if (refits.length < LEAST_SETTLED * resamples) return undefined;
  const widening = fit.freedom > 0 ? Math.max(1, Math.sqrt(fit.chiSquared / fit.freedom)) : 1;
  // Widening on a logarithmic scale keeps both ends positive.
  const intervalOf = (read: (scaling: Scaling) => number): Interval => {
    const values = refits.map(read);
    const end = (share: number): number => read(fit) * (quantile(values, share) / quantile(values, 0.5)) ** widening;
    return { low: end(0.025), high: end(0.975) };
  };
  return { threshold: intervalOf(({ threshold }) => threshold), exponent: intervalOf(({ growth }) => 1 / growth) };
}
