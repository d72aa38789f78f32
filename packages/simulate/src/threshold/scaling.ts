/**
 * Finite-size scaling. Near a threshold p_c the failure rate of every size L is one function of (p − p_c) · L^(1/ν),
 * as Wang, Harrington and Preskill used for the toric code. Here that function's log-odds are a polynomial.
 */
import { leastSquares } from "../statistics/least-squares.js";
import type { Sample } from "./log-odds.js";

/** What collapses all sizes onto one curve of x = size^growth · ((p / threshold)^bend − 1) / bend. */
export interface Scaling {
  readonly threshold: number;
  /** 1 / ν. */
  readonly growth: number;
  /** 1 where the curves scale in p, 0 where they scale in ln p. Fixing it would bias wide windows. */
  readonly bend: number;
}

export interface ScalingFit extends Scaling {
  /** Of the log-odds of failure as a polynomial in x, the constant first. */
  readonly coefficients: readonly number[];
  readonly chiSquared: number;
}

/** A narrow window says nothing of the bend, so it is held near these two usual cases as if by one more sample. */
export const BEND = { usual: 0.5, deviation: 0.5 };

const MAX_STEPS = 50;
const MAX_HALVINGS = 20;
const NUDGE = 1e-6;
const SETTLED = 1e-4;
/** No threshold has an exponent outside 0.2 … 20; a fit that goes there has lost its way. */
const [LEAST_GROWTH, MOST_GROWTH] = [0.05, 5];

export function scaled({ p, length }: Sample, { threshold, growth, bend }: Scaling): number {
  const log = Math.log(p / threshold);
  return length ** growth * (bend === 0 ? log : Math.expm1(bend * log) / bend);
}

export function slopeAt(coefficients: readonly number[], x: number): number {
  return coefficients.reduceRight((sum, c, power) => (power > 0 ? sum * x + power * c : sum), 0);
}

/**
 * Fits the scaling form by Gauss–Newton steps in the threshold, growth and bend, with the polynomial
 * solved exactly at each. Undefined unless it settles with the threshold among the samples' rates.
 */
export function fitScaling(
  samples: readonly Sample[],
  degree: number,
  start: Scaling,
  usualBend: number = BEND.usual,
): ScalingFit | undefined {
  const weights = samples.map(({ deviation }) => 1 / deviation);
  const target = samples.map((sample, at) => weights[at] * sample.y);
  const powersOf = (xs: readonly number[]): number[][] => {
    const powers = [weights];
    while (powers.length <= degree) powers.push(powers[powers.length - 1].map((value, at) => value * xs[at]));
    return powers;
  };

  function evaluate(scaling: Scaling): ScalingFit | undefined {
    if (!(scaling.threshold > 0 && scaling.growth > LEAST_GROWTH && scaling.growth < MOST_GROWTH)) return undefined;
    const fit = leastSquares(powersOf(samples.map((sample) => scaled(sample, scaling))), target);
    const penalty = ((scaling.bend - usualBend) / BEND.deviation) ** 2;
    return fit && { ...scaling, coefficients: fit.coefficients, chiSquared: fit.squaredResidual + penalty };
  }

  function improve(fit: ScalingFit): ScalingFit | undefined {
    const { threshold, growth, bend, coefficients } = fit;
    const xs = samples.map((sample) => scaled(sample, fit));
    const slopes = xs.map((x, at) => weights[at] * slopeAt(coefficients, x));
    const byThreshold = samples.map(
      ({ p, length }, at) => (-slopes[at] * (p / threshold) ** bend * length ** growth) / threshold,
    );
    const byGrowth = samples.map(({ length }, at) => slopes[at] * xs[at] * Math.log(length));
    const bent = { threshold, growth, bend: bend + NUDGE };
    const byBend = samples.map((sample, at) => (slopes[at] * (scaled(sample, bent) - xs[at])) / NUDGE);
    const columns = [...powersOf(xs), byThreshold, byGrowth].map((column) => [...column, 0]);
    const step = leastSquares(
      [...columns, [...byBend, 1 / BEND.deviation]],
      [...target, (usualBend - bend) / BEND.deviation],
    )?.coefficients.slice(-3);
    for (let halvings = 0; step && halvings < MAX_HALVINGS; halvings++) {
      const share = 2 ** -halvings;
      const next = evaluate({
        threshold: threshold + share * step[0],
        growth: growth + share * step[1],
        bend: bend + share * step[2],
      });
      if (next && next.chiSquared <= fit.chiSquared) return next;
    }
    return step && fit;
  }

  let fit = evaluate(start);
  for (let steps = 0; fit && steps < MAX_STEPS; steps++) {
    const next = improve(fit);
    if (next && fit.chiSquared - next.chiSquared < SETTLED) {
      const isInside = samples.some(({ p }) => p < next.threshold) && samples.some(({ p }) => p > next.threshold);
      return isInside ? next : undefined;
    }
    fit = next;
  }
  return undefined;
}
