import { createRandom, InputError } from "@gaugekit/core";
import type { Curve } from "../curves/curve.js";
import { bootstrap } from "./bootstrap.js";
import { type Comparison, compareCurves, type Meeting, signChange } from "./crossing.js";
import type { Sample } from "./scaling.js";
import { fitWindow, type WindowFit } from "./window.js";

export interface FitOptions {
  /** Of the bootstrap. The default is 0. */
  readonly seed?: number;
  /** The default is 1,000. */
  readonly resamples?: number;
}

/** Where the curves of two neighbouring sizes cross. */
export interface Crossing {
  readonly sizes: readonly [smaller: number, larger: number];
  /** Null where they are not seen to cross. */
  readonly p: number | null;
}

/** A finite-size scaling fit. Where the data hold no threshold, its numbers are null and `reason` says why. */
export interface ThresholdFit {
  readonly threshold: number | null;
  /** The ends of the 95% bootstrap interval. */
  readonly low: number | null;
  readonly high: number | null;
  /** ν in x = (p − threshold) · size^(1/ν), and its interval. */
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
  readonly reason?: string;
  /** Why a threshold that is given should be taken with care. */
  readonly warnings: readonly string[];
}

type SizedCurve = Curve & { readonly size: number };

const POOR_FIT = 0.01;
const LEAST_RESAMPLES = 100;
const MORE_DATA = "Take more shots, at more rates near there.";

const NO_CROSSING: Record<Exclude<Comparison["kind"], "crossing">, string> = {
  "larger-better": "larger codes are never clearly worse. Any threshold lies higher, or needs more shots to show.",
  "larger-worse": "larger codes are never clearly better. Any threshold lies lower, or needs more shots to show.",
  reversed: "larger codes are worse at low p and better at high p, which is no threshold.",
  alike: "the sizes do not differ beyond their statistical error.",
  apart: "the sizes do not share a range of p above 0.",
};

function withoutThreshold(reason: string, crossings: readonly Crossing[] = []): ThresholdFit {
  const estimates = { threshold: null, low: null, high: null, exponent: null, exponentLow: null, exponentHigh: null };
  const goodness = { chiSquared: null, degreesOfFreedom: null, pValue: null, window: null };
  return { ...estimates, ...goodness, crossings, reason, warnings: [] };
}

function samplesOf(curves: readonly SizedCurve[]): Sample[] {
  return curves.flatMap(({ size, points }) => points.filter(({ p }) => p > 0).map((point) => ({ ...point, size })));
}

/** Neighbours differ little, so where the set as a whole crosses they need not prove it again. */
function neighbourCrossings(curves: readonly SizedCurve[], setCrosses: boolean): Crossing[] {
  return curves.slice(1).map((larger, at): Crossing => {
    const smaller = curves[at];
    const counts = setCrosses || compareCurves(smaller, larger).kind === "crossing";
    return { sizes: [smaller.size, larger.size], p: (counts ? signChange(smaller, larger) : undefined) ?? null };
  });
}

function isPoor(fit: WindowFit | undefined): boolean {
  return !fit || (fit.pValue ?? 1) < POOR_FIT;
}

/** Small codes are the first to stray from scaling, so they are left out while the fit is poor and three sizes remain. */
function fitSizes(curves: readonly SizedCurve[], crossing: Meeting): WindowFit | undefined {
  const fit = fitWindow(samplesOf(curves), crossing);
  return (isPoor(fit) && curves.length > 3 && fitSizes(curves.slice(1), crossing)) || fit;
}

function warningsOf(fit: WindowFit, fitted: readonly number[], curves: readonly SizedCurve[]): string[] {
  const unused = curves.map(({ size }) => size).filter((size) => !fitted.includes(size));
  return [
    isPoor(fit) && "The scaling form fits poorly, so the interval is widened and may still be too narrow.",
    unused.length > 0 && `The fit leaves out size ${unused.join(", ")}.`,
    fitted.length < 3 && "Two sizes cannot show whether the crossing drifts as the codes grow.",
    fit.freedom === 0 && "There are too few points to test the fit.",
  ].filter((warning) => warning !== false);
}

/** Finds the threshold of one set of curves. The same data and seed give the same answer. */
export function fitThreshold(given: readonly Curve[], { seed = 0, resamples = 1000 }: FitOptions = {}): ThresholdFit {
  if (!Number.isInteger(resamples) || resamples < LEAST_RESAMPLES) {
    throw new InputError(`A bootstrap needs at least ${LEAST_RESAMPLES} resamples, not ${resamples}.`);
  }
  const curves = given
    .map((curve) => ({ ...curve, points: curve.points.filter(({ shots }) => shots > 0).sort((a, b) => a.p - b.p) }))
    .filter((curve): curve is typeof curve & SizedCurve => curve.size !== null && curve.points.length > 0)
    .sort((a, b) => a.size - b.size);
  if (new Set(curves.map(({ size }) => size)).size < 2) {
    return withoutThreshold("No crossing: it takes at least two sizes.");
  }
  // Sizes far apart show a crossing best, and one that the largest code takes no part in is no threshold.
  const largest = curves.findLast(({ points }) => points.length > 1) ?? curves[curves.length - 1];
  const comparisons = curves.filter(({ size }) => size < largest.size).map((curve) => compareCurves(curve, largest));
  const crossing = comparisons.findLast((comparison) => comparison.kind === "crossing");
  const crossings = neighbourCrossings(curves, crossing !== undefined);
  if (!crossing) {
    const kind = comparisons.map((comparison) => comparison.kind).find((found) => found !== "apart") ?? "apart";
    return withoutThreshold(`No crossing: ${NO_CROSSING[kind as keyof typeof NO_CROSSING]}`, crossings);
  }
  const fit = fitSizes(curves, crossing);
  const intervals = fit && bootstrap(fit, resamples, createRandom("bootstrap", seed));
  if (!fit || !intervals) {
    return withoutThreshold(`Curves cross, but the scaling fit does not settle. ${MORE_DATA}`, crossings);
  }
  const sizes = [...new Set(fit.samples.map(({ size }) => size))].sort((a, b) => a - b);
  const rates = fit.samples.map(({ p }) => p);
  return {
    threshold: fit.threshold,
    ...intervals.threshold,
    exponent: 1 / fit.growth,
    exponentLow: intervals.exponent.low,
    exponentHigh: intervals.exponent.high,
    chiSquared: fit.chiSquared,
    degreesOfFreedom: fit.freedom,
    pValue: fit.pValue,
    window: { sizes, from: Math.min(...rates), to: Math.max(...rates) },
    crossings,
    warnings: warningsOf(fit, sizes, curves),
  };
}
