/**
 * Failure rates on the scale where their curves are nearly straight. Far below threshold a rate R is a power of p, and
 * far above it levels off at a ceiling c, the rate of guessing. So y = ln(R / (1 − R/c)) is close to linear in ln p,
 * and crossings can be interpolated between rates that lie far apart.
 */
import type { Curve, CurvePoint, RateUnit } from "../curves/curve.js";
import { fitLine, type Measurement } from "../statistics/least-squares.js";
import { guessingRate, inUnit } from "../statistics/per-round.js";

/** One point, with x = ln p and y the log-odds of failure. */
export interface Sample extends Measurement {
  readonly p: number;
  /** The linear size of its code. */
  readonly length: number;
  readonly errors: number;
  readonly ratePerShot: number;
}

export interface LogOddsCurve {
  readonly size: number;
  readonly length: number;
  /** In order of p, from the first above 0 to the last that is not saturated. */
  readonly samples: readonly Sample[];
  /** The lowest p at which it is saturated. */
  readonly saturatedAt?: number;
}

/** Guessing m observables fails at the rate 1 − 2^−m. The noise may reach fewer than the code has. */
const CEILINGS = [1, 15 / 16, 7 / 8, 3 / 4, 1 / 2];
/** Above this share of the ceiling, or within two standard deviations of it, a rate is saturated. */
const SATURATION = 0.95;
/** A failure rate grows at least as p does, on this scale. A curve that is much flatter has levelled off. */
export const LEAST_SLOPE = 0.4;
/** How many of each curve's highest points show its ceiling. */
const CEILING_POINTS = 5;
/** The gain in χ² for which a lower ceiling is taken. */
const CEILING_EVIDENCE = 4;

/** The halves keep the log-odds finite where no shot, or every shot, failed. */
function smoothed({ errors, shots }: CurvePoint): { rate: number; deviation: number } {
  const rate = (errors + 0.5) / (shots + 1);
  return { rate, deviation: Math.sqrt((rate * (1 - rate)) / (shots + 1)) };
}

function logOdds(rate: number, ceiling: number): number {
  return Math.log(rate / (1 - rate / ceiling));
}

function isSaturated(point: CurvePoint, ceiling: number): boolean {
  const { rate, deviation } = smoothed(point);
  return rate > SATURATION * ceiling || rate + 2 * deviation > ceiling;
}

function measure(point: CurvePoint, ceiling: number, convert: (rate: number) => number = Number): Measurement {
  const { rate, deviation } = smoothed(point);
  const [y, nudged] = [rate, rate * (1 - 1e-6)].map((value) => logOdds(convert(value), ceiling));
  return { x: Math.log(point.p), y, deviation: (deviation * (y - nudged)) / (rate * 1e-6) };
}

/** Whether the curve clearly stops rising from this point on, as it does under a ceiling that is none of the usual. */
function isLevel(point: CurvePoint, points: readonly CurvePoint[], ceiling: number): boolean {
  const rest = points.filter((other) => other.p >= point.p && !isSaturated(other, ceiling));
  if (rest.length < 3 || point.errors < 0.1 * point.shots) return false;
  const { slope, slopeDeviation, pValue } = fitLine(rest.map((other) => measure(other, ceiling)));
  return pValue > 0.001 && slope + 2 * slopeDeviation < LEAST_SLOPE;
}

/** How far the top of a curve is, in χ², from a straight line in the log-odds under this ceiling. */
function misfit({ points }: Curve, ceiling: number): number {
  const measured = points.filter(({ p, errors }) => p > 0 && errors > 0);
  const top = measured.slice(-CEILING_POINTS);
  const scoreOf = (point: CurvePoint, expected: number): number =>
    (smoothed(point).rate - expected) / smoothed(point).deviation;
  if (measured.some((point) => scoreOf(point, ceiling) > 4)) return Infinity;
  const rising = measured.filter((point) => point.p >= top[0].p && !isSaturated(point, ceiling));
  const line = rising.length > 1 ? fitLine(rising.map((point) => measure(point, ceiling))) : undefined;
  const expectedAt = (point: CurvePoint): number => {
    if (!line) return rising.includes(point) ? smoothed(point).rate : ceiling;
    return (
      1 / (1 / ceiling + Math.exp(-line.level - Math.max(LEAST_SLOPE, line.slope) * (Math.log(point.p) - line.centre)))
    );
  };
  return top.reduce((sum, point) => sum + scoreOf(point, expectedAt(point)) ** 2, 0);
}

/** The ceiling under which the curves are straightest. */
function findCeiling(curves: readonly Curve[]): number {
  const misfits = CEILINGS.map((ceiling) => curves.reduce((sum, curve) => sum + misfit(curve, ceiling), 0));
  const least = Math.min(...misfits);
  return CEILINGS[misfits.findIndex((value) => value <= least + CEILING_EVIDENCE)];
}

/** Takes curves with distinct sizes, whose points have shots and are in order of p. */
export function toLogOdds(curves: readonly Curve[], per: RateUnit): LogOddsCurve[] {
  const shared = findCeiling(curves);
  return curves.map((curve) => {
    const size = Number(curve.size);
    const length = curve.sizeIsIndex && curve.n ? Math.sqrt(curve.n) : size;
    const ceiling = per === "round" ? Math.min(shared, guessingRate(curve)) : shared;
    const points = curve.points.filter(({ p }) => p > 0);
    const saturatedAt = points.find((point) => isSaturated(point, ceiling) || isLevel(point, points, ceiling))?.p;
    const samples = points
      .filter(({ p }) => p < (saturatedAt ?? Infinity))
      .map((point): Sample => {
        const { p, errors, shots } = point;
        const measurement = measure(point, ceiling, (rate) => inUnit(rate, point, curve, per));
        return { ...measurement, p, length, errors, ratePerShot: errors / shots };
      });
    return { size, length, samples, saturatedAt };
  });
}
