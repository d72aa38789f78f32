/**
 * Finds where the failure curves of two sizes cross. Against ln p, the difference of their log-odds is
 * nearly a line, whether the rates are spaced evenly or by factors. The sign change with the most joint
 * evidence on both sides is taken, and a line is fitted round it over as many points as lie on one.
 * Each estimate carries its derivatives by the samples, so estimates that share samples combine rightly.
 */
import { fitLine, type Line, leastSquares, type Measurement } from "../statistics/least-squares.js";
import { LEAST_SLOPE, type LogOddsCurve, type Sample } from "./log-odds.js";

/** A number that is computed from samples, with its derivative by the log-odds of each. */
export interface Estimate {
  readonly value: number;
  readonly gradient: ReadonlyMap<Sample, number>;
}

/** Where two curves meet. Its value is ln p. */
export interface Intersection extends Estimate {
  readonly deviation: number;
  /** The estimate with the errors that it has if the true ln p is `root`. They grow away from the best points. */
  supposing(root: number): Estimate;
  /** How far a parabola would move it from where the straight line puts it. */
  readonly interpolationError: number;
  /** Whether only the two points beside it were used. Otherwise neighbouring crossings share that error. */
  readonly isBetweenTwo: boolean;
  /** The log-odds there, and the failure rate per shot beside it. */
  readonly height: number;
  readonly ratePerShot: number;
  /** False where it is extrapolated beyond the rates that the two curves share. */
  readonly isInside: boolean;
}

/** How two curves lie to each other. */
export type Comparison = "crossing" | "larger-better" | "larger-worse" | "reversed" | "alike" | "apart";

/** The larger code's log-odds less the smaller one's, at x = ln p. */
interface Difference extends Measurement {
  readonly gradient: Estimate["gradient"];
  readonly height: number;
  readonly ratePerShot: number;
}

/** In standard deviations. One side of a crossing may be merely likely, as sweeps often end soon after it. */
const CLEAR = 3.5;
const LIKELY = 2;
/** A crossing is fitted to points within this factor of p, or beyond if those show no slope, while they lie on a line. */
const WIDEST_FACTOR = 2;
const STRAIGHT = 0.01;

/** The sum of estimates, each times its factor. */
export function combine(terms: readonly (readonly [factor: number, estimate: Estimate])[]): Estimate {
  const gradient = new Map<Sample, number>();
  for (const [factor, estimate] of terms) {
    for (const [sample, slope] of estimate.gradient) gradient.set(sample, (gradient.get(sample) ?? 0) + factor * slope);
  }
  return { value: terms.reduce((sum, [factor, { value }]) => sum + factor * value, 0), gradient };
}

export function deviationOf({ gradient }: Estimate): number {
  return Math.hypot(...Array.from(gradient, ([sample, slope]) => slope * sample.deviation));
}

function logOddsAt({ samples }: LogOddsCurve, x: number): (Estimate & { readonly nearest: Sample }) | undefined {
  const exactly = (sample: Sample): Estimate => ({ value: sample.y, gradient: new Map([[sample, 1]]) });
  const next = samples.findIndex((sample) => sample.x >= x);
  const [a, b] = [samples[next - 1], samples[next]];
  if (b?.x === x) return { ...exactly(b), nearest: b };
  if (!a || !b || a.errors === 0 || b.errors === 0) return undefined;
  const share = (x - a.x) / (b.x - a.x);
  return {
    ...combine([
      [1 - share, exactly(a)],
      [share, exactly(b)],
    ]),
    nearest: share < 0.5 ? a : b,
  };
}

/** Taken at the points of the sparser curve, so that it is the denser one that is interpolated. */
function differences(smaller: LogOddsCurve, larger: LogOddsCurve): Difference[] {
  const [sparser, denser] = [smaller, larger]
    .map(({ samples }) =>
      samples.flatMap(({ x }): Difference[] => {
        const [a, b] = [logOddsAt(smaller, x), logOddsAt(larger, x)];
        if (!a || !b) return [];
        // A point without failures bounds its rate from above, so it can only show that it is the lower one.
        if ((a.value > b.value ? a : b).nearest.errors === 0) return [];
        const difference = combine([
          [1, b],
          [-1, a],
        ]);
        const { value: y, gradient } = difference;
        const ratePerShot = (a.nearest.ratePerShot + b.nearest.ratePerShot) / 2;
        return [{ x, y, gradient, deviation: deviationOf(difference), height: a.value + y / 2, ratePerShot }];
      }),
    )
    .sort((a, b) => a.length - b.length);
  return sparser.length >= 2 ? sparser : denser;
}

function scoresOf(points: readonly Difference[]): number[] {
  return points.map(({ y, deviation }) => y / deviation);
}

/** The strongest joint evidence for a positive difference, among the runs that start with the first score. */
function evidence(scores: readonly number[]): number {
  let sum = 0;
  return scores.reduce((best, z, at) => {
    sum += z;
    return Math.max(best, sum / Math.sqrt(at + 1));
  }, 0);
}

/** How many points lie below the sign change that leaves the most evidence for "better" below and "worse" above. */
function bestSplit(points: readonly Difference[]): number {
  let [split, least, sum] = [0, 0, 0];
  for (const [at, z] of scoresOf(points).entries()) {
    sum += z;
    if (sum < least) [least, split] = [sum, at + 1];
  }
  return split;
}

function rootOf({ centre, level, slope }: Line): number {
  return centre - level / slope;
}

/** How far the root of the parabola through three or more points is from that of their line. */
function parabolaShift(points: readonly Measurement[], root: number): number {
  const columns = [0, 1, 2].map((power) => points.map(({ x, deviation }) => (x - root) ** power / deviation));
  const fit = leastSquares(
    columns,
    points.map(({ y, deviation }) => y / deviation),
  );
  const most = Math.abs(points[1].x - points[0].x) / 2;
  return fit ? Math.min(most, Math.abs(fit.coefficients[0] / fit.coefficients[1])) : 0;
}

/** Fits a line to the differences round the sign change, over the widest range in which they lie on one. */
function intersect(points: readonly Difference[]): Intersection | undefined {
  if (points.length < 2) return undefined;
  const split = Math.min(points.length - 1, Math.max(1, bestSplit(points)));
  const beside = points.slice(split - 1, split + 1);
  const distance = ({ x }: Difference): number => Math.abs(x - (beside[0].x + beside[1].x) / 2);
  const others = points.filter((point) => !beside.includes(point)).sort((a, b) => distance(a) - distance(b));
  const window = [...beside, ...others.filter((point) => distance(point) <= Math.log(WIDEST_FACTOR))];
  const isSteep = ({ slope, slopeDeviation }: Line): boolean => slope > CLEAR * slopeDeviation;
  while (window.length < points.length && !isSteep(fitLine(window))) window.push(others[window.length - 2]);
  while (fitLine(window).pValue < STRAIGHT) window.pop();
  const line = fitLine(window);
  if (!(line.slope > LIKELY * line.slopeDeviation)) return undefined;
  const value = rootOf(line);
  const supposing = (root: number): Estimate => {
    const influence = ({ x, deviation }: Difference): number =>
      -(line.levelDeviation ** 2 + (root - line.centre) * (x - line.centre) * line.slopeDeviation ** 2) /
      (deviation ** 2 * line.slope);
    return {
      value,
      gradient: combine(window.map((point) => [influence(point), { ...point, value: point.y }])).gradient,
    };
  };
  const estimate = supposing(value);
  const heights = fitLine(window.map((point) => ({ ...point, y: point.height })));
  if (heights.slope < LEAST_SLOPE) return undefined;
  const nearest = window.reduce((a, b) => (Math.abs(b.x - value) < Math.abs(a.x - value) ? b : a));
  const third = others.find(({ y, deviation }) => Math.abs(y) > CLEAR * deviation);
  return {
    ...estimate,
    deviation: deviationOf(estimate),
    supposing,
    interpolationError: parabolaShift(window.length === 2 && third ? [...window, third] : window, value),
    isBetweenTwo: window.length === 2,
    height: heights.level + heights.slope * (value - heights.centre),
    ratePerShot: nearest.ratePerShot * Math.exp(Math.min(2, heights.slope * (value - nearest.x))),
    isInside: value >= points[0].x && value <= points[points.length - 1].x,
  };
}

function showsCrossing(points: readonly Difference[]): boolean {
  const [scores, split] = [scoresOf(points), bestSplit(points)];
  const better = evidence(
    scores
      .slice(0, split)
      .map((z) => -z)
      .reverse(),
  );
  const worse = evidence(scores.slice(split));
  return Math.min(better, worse) >= LIKELY && Math.max(better, worse) >= CLEAR && intersect(points)?.isInside === true;
}

/** Where the larger code goes from better to worse, however weak the evidence on either side. */
export function findIntersection(smaller: LogOddsCurve, larger: LogOddsCurve): Intersection | undefined {
  return intersect(differences(smaller, larger));
}

/** Curves cross when the larger code is better below some p and worse above it. */
export function compareCurves(smaller: LogOddsCurve, larger: LogOddsCurve): Comparison {
  const points = differences(smaller, larger);
  if (points.length === 0) return "apart";
  if (showsCrossing(points)) return "crossing";
  if (showsCrossing(differences(larger, smaller))) return "reversed";
  const overall = scoresOf(points).reduce((sum, z) => sum + z, 0) / Math.sqrt(points.length);
  if (Math.abs(overall) < CLEAR) return "alike";
  return overall < 0 ? "larger-better" : "larger-worse";
}
