/**
 * Below threshold the failure rate per round falls exponentially with the size: ln rate = a − (size / 2) · ln Λ.
 * The largest codes see the fewest failures, often none, so the line is a Poisson regression: each point is weighted
 * by the failures that the line expects there, not by those that it happened to have.
 */
import { fitLine, type Line } from "../statistics/least-squares.js";
import { ofOneParity } from "../threshold/drift.js";

/** One size at the chosen p. */
export interface RoundRate {
  readonly size: number;
  readonly errors: number;
  readonly rate: number;
  /** The rounds that it is worth: its rate has the variance rate / exposure. */
  readonly exposure: number;
}

/** ln rate against size. */
export interface Suppression {
  readonly line: Line;
  readonly fitted: readonly RoundRate[];
  /** Λ among the smaller and among the larger sizes, where these differ too much for one line. */
  readonly bend?: readonly [smaller: number, larger: number];
}

const ITERATIONS = 25;
const POOR_FIT = 0.01;
/** A line bends if its slope among the larger sizes is clearly outside these shares of that among the smaller. */
const [FLATTER, STEEPER] = [0.8, 1.4];
const CLEAR = 3;

export function lambdaOf(slope: number): number {
  return Math.exp(-2 * slope);
}

export function logRateAt({ centre, level, slope }: Line, size: number): number {
  return level + slope * (size - centre);
}

function hasSlope(points: readonly RoundRate[]): boolean {
  return points.filter(({ errors }) => errors > 0).length >= 2;
}

/** By iteratively reweighted least squares, from the line through the points that have failures. */
function regress(points: readonly RoundRate[]): Line {
  const about = (logRate: number, { size, rate, exposure }: RoundRate): Parameters<typeof fitLine>[0][number] => {
    const expected = Math.exp(logRate);
    // The cap keeps a point far above the line from throwing the next step beyond it.
    return { x: size, y: logRate + Math.min(4, rate / expected - 1), deviation: (expected * exposure) ** -0.5 };
  };
  let line = fitLine(points.filter(({ errors }) => errors > 0).map((point) => about(Math.log(point.rate), point)));
  for (let step = 0; step < ITERATIONS; step++) {
    line = fitLine(points.map((point) => about(Math.max(-700, logRateAt(line, point.size)), point)));
  }
  return line;
}

/** Compares the two halves of the sizes, and the last two sizes with the others, where a floor shows first. */
function findBend(all: readonly RoundRate[]): Suppression["bend"] {
  const points = all.slice(0, all.findLastIndex(({ errors }) => errors > 0) + 1);
  for (const shared of [Math.floor((points.length - 1) / 2), points.length - 2]) {
    const parts = [points.slice(0, shared + 1), points.slice(shared)];
    if (!parts.every(hasSlope)) continue;
    const [smaller, larger] = parts.map(regress);
    // The shared point tilts the two lines in opposite ways.
    const { size, rate, exposure } = points[shared];
    const [first, second] = [smaller, larger].map((line) => (size - line.centre) * line.slopeDeviation ** 2);
    const variance = smaller.slopeDeviation ** 2 + larger.slopeDeviation ** 2 - 2 * first * second * rate * exposure;
    const share = larger.slope / smaller.slope;
    const isClear = Math.abs(larger.slope - smaller.slope) > CLEAR * Math.sqrt(variance);
    if (isClear && (share < FLATTER || share > STEEPER)) return [lambdaOf(smaller.slope), lambdaOf(larger.slope)];
  }
  return undefined;
}

/** Takes points in order of size. Undefined unless two have failures. */
export function fitSuppression(all: readonly RoundRate[]): Suppression | undefined {
  if (!hasSlope(all)) return undefined;
  const fits = (points: readonly RoundRate[]): boolean => hasSlope(points) && regress(points).pValue >= POOR_FIT;
  const counted = (points: readonly RoundRate[]): number => points.filter(({ errors }) => errors > 0).length;
  const alike = fits(all) ? all : ofOneParity(all);
  let fitted = hasSlope(alike) ? alike : all;
  const bend = findBend(fitted);
  // The smallest code alone may stray, if the rest are enough to show that they are straight.
  const rest = fitted.slice(1);
  if (bend && !(counted(rest) >= 4 && fits(rest) && !findBend(rest))) return { line: regress(fitted), fitted, bend };
  while (counted(fitted) > 3 && !fits(fitted)) fitted = fitted.slice(1);
  return { line: regress(fitted), fitted };
}
