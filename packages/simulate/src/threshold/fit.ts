import { createRandom, InputError } from "@gaugekit/core";
import type { Curve, RateUnit } from "../curves/curve.js";
import { checkUnit } from "../statistics/per-round.js";
import { type Interval, Z_95 } from "../statistics/wilson.js";
import { bootstrap } from "./bootstrap.js";
import { compareCurves, findIntersection, type Intersection } from "./crossing.js";
import { type Drift, isDrifting, judgeDrift, ofOneParity, remainingDrift, type Verdict } from "./drift.js";
import { type LogOddsCurve, toLogOdds } from "./log-odds.js";
import { whyNoCrossing, whyUnsettled } from "./reasons.js";
import { fitWindow, type WindowFit } from "./window.js";

export interface FitOptions {
  /** Of the bootstrap. The default is 0. */
  readonly seed?: number;
  /** The default is 1,000. */
  readonly resamples?: number;
  /** Whose curves cross: those of the rates per shot, by default, or per round. */
  readonly per?: RateUnit;
}

/** Where the curves of two neighbouring sizes cross. */
export interface Crossing {
  readonly sizes: readonly [smaller: number, larger: number];
  /** Null where they are not seen to cross. */
  readonly p: number | null;
  /** The ends of its 95% interval. */
  readonly low?: number;
  readonly high?: number;
}

/** A finite-size scaling fit. Where the data hold no threshold, its numbers are null and `reason` says why. */
export interface ThresholdFit {
  readonly threshold: number | null;
  /** The ends of the 95% interval. It takes in the drift that may remain. */
  readonly low: number | null;
  readonly high: number | null;
  /** ν in x = (p − threshold) · size^(1/ν), and its interval. Null also where the threshold is a plain crossing. */
  readonly exponent: number | null;
  readonly exponentLow: number | null;
  readonly exponentHigh: number | null;
  readonly chiSquared: number | null;
  readonly degreesOfFreedom: number | null;
  /** The chance of a worse χ² if the scaling form held. */
  readonly pValue: number | null;
  /** The data that were fitted. */
  readonly window: { readonly sizes: readonly number[]; readonly from: number; readonly to: number } | null;
  readonly crossings: readonly Crossing[];
  /** The crossing falls as size^−`power` over these three sizes, with a 95% interval. It rises if that is negative. */
  readonly drift?: {
    readonly sizes: readonly number[];
    readonly power: number;
    readonly low: number;
    readonly high: number;
  };
  readonly reason?: string;
  /** Why a threshold that is given should be taken with care. */
  readonly warnings: readonly string[];
}

type Numbers = Omit<ThresholdFit, "crossings" | "drift" | "reason" | "warnings">;

/** A threshold before the drift is allowed for, and the curves that gave it. */
interface Located {
  readonly numbers: Numbers & { readonly threshold: number; readonly low: number; readonly high: number };
  readonly fitted: readonly LogOddsCurve[];
  readonly warning?: string;
}

const POOR_FIT = 0.01;
const LEAST_RESAMPLES = 100;
const ONE_RATE = "No crossing: it takes at least two error rates. A footprint needs only one.";

const NO_NUMBERS: Numbers = {
  ...{ threshold: null, low: null, high: null, exponent: null, exponentLow: null, exponentHigh: null },
  ...{ chiSquared: null, degreesOfFreedom: null, pValue: null, window: null },
};

function intervalOf({ value, deviation, interpolationError }: Intersection): Interval {
  const reach = Z_95 * deviation + interpolationError;
  return { low: Math.exp(value - reach), high: Math.exp(value + reach) };
}

/** Neighbours differ little, so where the set as a whole crosses they need not prove it again. */
function neighbourCrossings(curves: readonly LogOddsCurve[], setCrosses: boolean): Crossing[] {
  return curves.slice(1).map((larger, at): Crossing => {
    const smaller = curves[at];
    const sizes = [smaller.size, larger.size] as const;
    const counts = setCrosses || compareCurves(smaller, larger) === "crossing";
    const found = counts ? findIntersection(smaller, larger) : undefined;
    return found?.isInside ? { sizes, p: Math.exp(found.value), ...intervalOf(found) } : { sizes, p: null };
  });
}

/**
 * The curves up to the largest that crosses a smaller one. A crossing that larger codes take no part in is no
 * threshold, unless they have no points beyond it and so cannot take part.
 */
function crossingCurves(curves: readonly LogOddsCurve[]): readonly LogOddsCurve[] | undefined {
  for (let count = curves.length; count >= 2; count--) {
    const largest = curves[count - 1];
    const partner = curves.slice(0, count - 1).findLast((curve) => compareCurves(curve, largest) === "crossing");
    const crossing = partner && findIntersection(partner, largest);
    if (!crossing) continue;
    const isSilent = (curve: LogOddsCurve): boolean =>
      compareCurves(largest, curve) !== "larger-worse" &&
      curve.samples.every(({ x }) => x < crossing.value + 2 * crossing.deviation);
    return curves.slice(count).every(isSilent) ? curves.slice(0, count) : undefined;
  }
  return undefined;
}

function isPoor(fit: WindowFit | undefined): boolean {
  return !fit || (fit.pValue ?? 1) < POOR_FIT;
}

/** The fit to the most of the largest sizes that scale together. Small codes are the first to stray. */
function fitLargest(curves: readonly LogOddsCurve[]): {
  fit?: WindowFit;
  fitted: readonly LogOddsCurve[];
  crossing?: Intersection;
} {
  const largest = curves[curves.length - 1];
  let best: ReturnType<typeof fitLargest> = { fitted: curves };
  for (let first = 0; first + 2 <= curves.length; first++) {
    const fitted = curves.slice(first);
    const crossing = findIntersection(fitted[0], largest);
    if (!crossing?.isInside) continue;
    const drifts = isDrifting(fitted);
    const fit = drifts
      ? undefined
      : fitWindow(
          fitted.flatMap(({ samples }) => samples),
          crossing,
        );
    if (!isPoor(fit)) return { fit, fitted, crossing };
    best = { fit, fitted, crossing };
  }
  return best;
}

function locate(curves: readonly LogOddsCurve[], resamples: number, seed: number): Located | undefined {
  const { fit, fitted, crossing } = fitLargest(curves);
  const intervals = fit && !isPoor(fit) ? bootstrap(fit, resamples, createRandom("bootstrap", seed)) : undefined;
  const width = ({ low, high }: Interval): number => high - low;
  // Between rates that lie far apart the scaling form has too much freedom, and the plain crossing says more.
  if (fit && intervals && crossing && width(intervals.threshold) < 3 * width(intervalOf(crossing))) {
    const rates = fit.samples.map(({ p }) => p);
    const used = fitted.filter(({ samples }) => samples.some((sample) => fit.samples.includes(sample)));
    const numbers = {
      threshold: fit.threshold,
      ...intervals.threshold,
      exponent: 1 / fit.growth,
      exponentLow: intervals.exponent.low,
      exponentHigh: intervals.exponent.high,
      chiSquared: fit.chiSquared,
      degreesOfFreedom: fit.freedom,
      pValue: fit.pValue,
      window: { sizes: used.map(({ size }) => size), from: Math.min(...rates), to: Math.max(...rates) },
    };
    return {
      numbers,
      fitted: used,
      warning: fit.freedom === 0 ? "There are too few points to test the fit." : undefined,
    };
  }
  if (!crossing) return undefined;
  const pair = [fitted[0], fitted[fitted.length - 1]];
  const rates = [...crossing.gradient.keys()].map(({ p }) => p);
  const window = { sizes: pair.map(({ size }) => size), from: Math.min(...rates), to: Math.max(...rates) };
  return {
    numbers: { ...NO_NUMBERS, threshold: Math.exp(crossing.value), ...intervalOf(crossing), window },
    fitted: pair,
    warning: `The scaling form fits poorly or loosely, so this is where sizes ${window.sizes.join(" and ")} cross.`,
  };
}

function warningsOf(
  { numbers, fitted, warning }: Located,
  curves: readonly LogOddsCurve[],
  verdict: Verdict,
  remaining: number,
): string[] {
  const unused = curves
    .filter(({ size }) => size < fitted[0].size || size > fitted[fitted.length - 1].size)
    .map(({ size }) => size);
  const isOneParity = curves.length > ofOneParity(curves).length;
  const [motion, side] = remaining < 0 ? ["fall", "downwards"] : ["rise", "upwards"];
  return [
    warning,
    isOneParity &&
      `Odd and even sizes may lie on different curves, so only the ${fitted[0].size % 2 ? "odd" : "even"} ones are used.`,
    unused.length > 0 && `The estimate leaves out size${unused.length > 1 ? "s" : ""} ${unused.join(", ")}.`,
    Math.abs(remaining) > Math.log(numbers.high / numbers.low) &&
      `The interval is extended ${side}, as the crossings may ${motion} further.`,
    verdict.kind === "untested" &&
      `${curves.length > 2 ? "These data" : "Two sizes"} cannot show whether the crossing drifts as the codes grow.`,
  ].filter((text) => typeof text === "string");
}

function reportDrift({ curves, power, deviation }: Drift): ThresholdFit["drift"] {
  return {
    sizes: curves.map(({ size }) => size),
    power,
    low: power - Z_95 * deviation,
    high: power + Z_95 * deviation,
  };
}

/**
 * Finds the threshold of one set of curves, or says why they show none. The same data and seed give the same answer.
 *
 * @example
 * const { threshold, low, high, reason } = fitThreshold(groupCurves(results)[0].curves);
 */
export function fitThreshold(given: readonly Curve[], options: FitOptions = {}): ThresholdFit {
  const { seed = 0, resamples = 1000, per = "shot" } = options;
  if (!Number.isInteger(resamples) || resamples < LEAST_RESAMPLES) {
    throw new InputError(`A bootstrap needs at least ${LEAST_RESAMPLES} resamples, not ${resamples}.`);
  }
  checkUnit(per);
  const sized = given
    .map((curve) => ({ ...curve, points: curve.points.filter(({ shots }) => shots > 0).sort((a, b) => a.p - b.p) }))
    .filter(({ size, points }) => size !== null && points.length > 0)
    .sort((a, b) => Number(a.size) - Number(b.size));
  const all = toLogOdds(sized, per);
  const none = (reason: string, crossings: readonly Crossing[]): ThresholdFit => ({
    ...NO_NUMBERS,
    crossings,
    reason,
    warnings: [],
  });
  if (new Set(all.map(({ size }) => size)).size < 2) return none("No crossing: it takes at least two sizes.", []);
  const rateCount = new Set(sized.flatMap(({ points }) => points.map(({ p }) => p))).size;

  const comparable = ofOneParity(all);
  const curves = crossingCurves(comparable);
  const crossings = neighbourCrossings(comparable, curves !== undefined);
  if (!curves) return none(rateCount < 2 ? ONE_RATE : whyNoCrossing(comparable), crossings);
  const verdict = judgeDrift(curves);
  const drift = verdict.drift && reportDrift(verdict.drift);
  const located =
    verdict.kind === "settles" || verdict.kind === "untested" ? locate(curves, resamples, seed) : undefined;
  if (!located) return { ...none(whyUnsettled(verdict, per), crossings), drift };

  const { low, high } = located.numbers;
  const remaining = remainingDrift(curves, located.fitted, 0.9 * Math.log(high / low));
  return {
    ...located.numbers,
    low: low * Math.exp(Math.min(0, remaining)),
    high: high * Math.exp(Math.max(0, remaining)),
    crossings,
    drift,
    warnings: warningsOf(located, all, verdict, remaining),
  };
}
