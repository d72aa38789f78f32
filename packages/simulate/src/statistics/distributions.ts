import type { Random } from "@gaugekit/core";
import jStat from "jstat";

/** A standard normal variable from a seeded stream. jstat's own sampler has one stream for the whole process. */
export function sampleNormal(random: Random): number {
  return jStat.normal.inv((random.uint32() + 0.5) / 2 ** 32, 0, 1);
}

/** The chance that χ² with `freedom` degrees of freedom exceeds `value`. */
export function chiSquaredTail(value: number, freedom: number): number {
  return Math.max(0, 1 - jStat.chisquare.cdf(value, freedom));
}

/** The value below which `share` of their distribution lies. The exclusive rule is unbiased for few values. */
export function quantile(values: readonly number[], share: number): number {
  return jStat.percentile(values, share, true);
}
