import type { Curve, CurvePoint } from "../curves/curve.js";

/** How two curves lie to each other. */
export type Comparison =
  | { readonly kind: "crossing"; readonly p: number; readonly rate: number }
  | { readonly kind: "larger-better" | "larger-worse" | "reversed" | "alike" | "apart" };

interface Rate {
  readonly rate: number;
  readonly variance: number;
}

/** The larger code's rate less the smaller one's, at one p. */
interface Gap {
  readonly p: number;
  readonly gap: number;
  readonly meanRate: number;
  readonly deviation: number;
  /** The gap in standard deviations. */
  readonly z: number;
}

/** How many standard deviations each side of a crossing must show. Curves that only merge must not pass. */
const SIGNIFICANT = 3;

function rateOf({ errors, shots }: CurvePoint): Rate {
  const smoothed = (errors + 1) / (shots + 2);
  return { rate: errors / shots, variance: (smoothed * (1 - smoothed)) / shots };
}

function rateAt({ points }: Curve, p: number): Rate | undefined {
  const next = points.findIndex((point) => point.p >= p);
  if (next >= 0 && points[next].p === p) return rateOf(points[next]);
  if (next <= 0) return undefined;
  const share = (p - points[next - 1].p) / (points[next].p - points[next - 1].p);
  const [a, b] = [rateOf(points[next - 1]), rateOf(points[next])];
  return { rate: a.rate + share * (b.rate - a.rate), variance: a.variance + share * (b.variance - a.variance) };
}

/** Taken at the points of the sparser curve, so that it is the denser one that is interpolated. */
function gapsBetween(smaller: Curve, larger: Curve): Gap[] {
  const [onSmaller, onLarger] = [smaller, larger].map(({ points }) =>
    points.flatMap(({ p }): Gap[] => {
      const [a, b] = [rateAt(smaller, p), rateAt(larger, p)];
      if (!a || !b || p === 0) return [];
      const gap = b.rate - a.rate;
      const deviation = Math.sqrt(a.variance + b.variance);
      return [{ p, gap, meanRate: (a.rate + b.rate) / 2, deviation, z: gap / deviation }];
    }),
  );
  const [sparser, denser] = [onSmaller, onLarger].sort((a, b) => a.length - b.length);
  return sparser.length >= 2 ? sparser : denser;
}

/** The strongest joint evidence for a positive gap, among the runs that start with the first score. */
function evidence(scores: readonly number[]): number {
  let sum = 0;
  return scores.reduce((best, z, at) => {
    sum += z;
    return Math.max(best, sum / Math.sqrt(at + 1));
  }, 0);
}

/** The sign change that leaves the most evidence for "better" below it and for "worse" above it. */
function findCrossing(gaps: readonly Gap[]): Comparison | undefined {
  const scores = gaps.map(({ z }) => z);
  let split = 0;
  let least = 0;
  let sum = 0;
  scores.forEach((z, at) => {
    sum += z;
    if (sum < least) [least, split] = [sum, at + 1];
  });
  const below = scores.slice(0, split).map((z) => -z);
  if (evidence(below.reverse()) < SIGNIFICANT || evidence(scores.slice(split)) < SIGNIFICANT) return undefined;
  const [a, b] = [gaps[split - 1], gaps[split]];
  const share = a.gap / (a.gap - b.gap);
  const rate = a.meanRate + share * (b.meanRate - a.meanRate);
  // Saturated curves swap places by chance, but they have stopped rising.
  const rises = gaps.slice(split).map(({ meanRate, gap, deviation }) => (meanRate + gap / 2 - rate) / deviation);
  return Math.max(...rises) < SIGNIFICANT ? undefined : { kind: "crossing", p: a.p + share * (b.p - a.p), rate };
}

/** Curves cross when the larger code is clearly better below some p and clearly worse above it. */
export function compareCurves(smaller: Curve, larger: Curve): Comparison {
  const gaps = gapsBetween(smaller, larger);
  if (gaps.length < 2) return { kind: "apart" };
  const crossing = findCrossing(gaps);
  if (crossing) return crossing;
  if (findCrossing(gapsBetween(larger, smaller))) return { kind: "reversed" };
  const overall = gaps.reduce((sum, { z }) => sum + z, 0) / Math.sqrt(gaps.length);
  if (Math.abs(overall) < SIGNIFICANT) return { kind: "alike" };
  return { kind: overall < 0 ? "larger-better" : "larger-worse" };
}
