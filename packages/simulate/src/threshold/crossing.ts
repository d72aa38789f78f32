import type { Curve, CurvePoint } from "../curves/curve.js";

/** Where two curves meet, and their failure rate there. */
export interface Meeting {
  readonly p: number;
  readonly rate: number;
}

/** How two curves lie to each other. */
export type Comparison =
  | ({ readonly kind: "crossing" } & Meeting)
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

/** In standard deviations. One side of a crossing may be merely likely, as sweeps often end soon after it. */
const CLEAR = 3.5;
const LIKELY = 2;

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

/** How many gaps lie below the sign change that leaves the most evidence for "better" below and "worse" above. */
function bestSplit(gaps: readonly Gap[]): number {
  let [split, least, sum] = [0, 0, 0];
  for (const [at, { z }] of gaps.entries()) {
    sum += z;
    if (sum < least) [least, split] = [sum, at + 1];
  }
  return split;
}

function meeting(gaps: readonly Gap[], split: number): Meeting | undefined {
  const [a, b] = [gaps[split - 1], gaps[split]];
  if (!a || !b) return undefined;
  const share = a.gap / (a.gap - b.gap);
  return { p: a.p + share * (b.p - a.p), rate: a.meanRate + share * (b.meanRate - a.meanRate) };
}

function findCrossing(gaps: readonly Gap[]): Comparison | undefined {
  const split = bestSplit(gaps);
  const met = meeting(gaps, split);
  if (!met) return undefined;
  const [below, above] = [gaps.slice(0, split).reverse(), gaps.slice(split)];
  const [better, worse] = [evidence(below.map(({ z }) => -z)), evidence(above.map(({ z }) => z))];
  const risesPast = (rate: number): boolean =>
    above.some(({ meanRate, gap, deviation }) => meanRate + gap / 2 - rate > CLEAR * deviation);
  // Saturated curves swap places by chance, but they have stopped rising.
  const isLevel = above.length > 2 && !risesPast(above[0].meanRate);
  const isShown = Math.min(better, worse) >= LIKELY && (worse >= CLEAR || (better >= CLEAR && !isLevel));
  return isShown && risesPast(met.rate) ? { kind: "crossing", ...met } : undefined;
}

/** The p at which the larger code goes from better to worse, however weak the evidence. */
export function signChange(smaller: Curve, larger: Curve): number | undefined {
  const gaps = gapsBetween(smaller, larger);
  return meeting(gaps, bestSplit(gaps))?.p;
}

/** Curves cross when the larger code is better below some p and worse above it. */
export function compareCurves(smaller: Curve, larger: Curve): Comparison {
  const gaps = gapsBetween(smaller, larger);
  if (gaps.length < 2) return { kind: "apart" };
  const crossing = findCrossing(gaps);
  if (crossing) return crossing;
  if (findCrossing(gapsBetween(larger, smaller))) return { kind: "reversed" };
  const overall = gaps.reduce((sum, { z }) => sum + z, 0) / Math.sqrt(gaps.length);
  if (Math.abs(overall) < CLEAR) return { kind: "alike" };
  return { kind: overall < 0 ? "larger-better" : "larger-worse" };
}
