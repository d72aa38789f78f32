import { InputError } from "@gaugekit/core";

export interface Interval {
  readonly low: number;
  readonly high: number;
}

/** The normal quantile of a two-sided 95% interval. */
export const Z_95 = 1.959963984540054;

/**
 * Wilson's score interval for a rate, at 95% unless `z` says otherwise. With no shots it is all of [0, 1].
 *
 * @example
 * const { low, high } = wilsonInterval(12, 1000);
 */
export function wilsonInterval(hits: number, shots: number, z: number = Z_95): Interval {
  if (!(hits >= 0 && hits <= shots)) throw new InputError(`There cannot be ${hits} hits in ${shots} shots.`);
  if (shots === 0) return { low: 0, high: 1 };
  const centre = hits + (z * z) / 2;
  const reach = z * Math.sqrt((hits * (shots - hits)) / shots + (z * z) / 4);
  return {
    low: hits === 0 ? 0 : (centre - reach) / (shots + z * z),
    high: hits === shots ? 1 : (centre + reach) / (shots + z * z),
  };
}
