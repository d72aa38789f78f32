/**
 * Whether crossings settle. Two curves of a family without a threshold cross too, but at a rate that goes to zero as
 * the codes grow: for Bacon-Shor codes as 1/size. Three sizes give two crossings, and so the power s of a fall as
 * size^−s. It is about 1 for such a family, and tends to 0 where there is a threshold.
 */
import { combine, compareCurves, deviationOf, findIntersection, type Intersection } from "./crossing.js";
import type { LogOddsCurve } from "./log-odds.js";

/** The move from the crossing of the first two curves to that of the last two. */
export interface Drift {
  readonly curves: readonly LogOddsCurve[];
  readonly from: Intersection;
  readonly to: Intersection;
  /** s, which is negative where the crossings rise. */
  readonly power: number;
  readonly deviation: number;
  /** By how many standard deviations it exceeds this power. */
  scoreAgainst(power: number): number;
}

export interface Verdict {
  /** Where the data cannot tell, a threshold is given with a warning if "untested", and withheld if "undecided". */
  readonly kind: "settles" | "falls" | "untested" | "undecided";
  readonly drift?: Drift;
}

/** Small codes of families with a threshold reach powers of about 0.15. */
const STEEP = 0.2;
/** A slower fall counts too, if it does not ease as size^−EASING or faster. */
const STEADY = 0.1;
const EASING = 0.6;
/** The data must be able to exclude this power, which is a little below that of Bacon-Shor codes. */
const WITHOUT_THRESHOLD = 0.75;
/** Falling crossings also sink to ever lower failure rates. Above this over the size, they get the benefit of the doubt. */
const HIGH_CROSSING = 0.2;

/** The geometric mean of the lengths of the first and last curve. */
export function meanLength(curves: readonly LogOddsCurve[]): number {
  return Math.sqrt(curves[0].length * curves[curves.length - 1].length);
}

/** Odd and even sizes often lie on different curves. Where both occur, this keeps the kind of the largest. */
export function ofOneParity<Sized extends { readonly size: number; readonly length?: number }>(
  sized: readonly Sized[],
): readonly Sized[] {
  const { size: largest } = sized[sized.length - 1];
  const alike = sized.filter(({ size }) => (largest - size) % 2 === 0);
  const alternates = sized.slice(1).every(({ size }, at) => (size - sized[at].size) % 2 === 1);
  const isIndex = sized.some(({ size, length = size }) => length !== size);
  return alternates && !isIndex && alike.length >= 3 ? alike : sized;
}

function measureDrift(curves: readonly LogOddsCurve[]): Drift | undefined {
  const [a, b, c] = curves;
  const [from, to] = [findIntersection(a, b), findIntersection(b, c)];
  const step = Math.log(c.length / a.length) / 2;
  if (!from || !to || !(step > 0)) return undefined;
  const power = (from.value - to.value) / step;
  const unknown = Math.max(...[from, to].map((end) => (end.isBetweenTwo ? end.interpolationError / 2 : 0)));
  // Fieller's test: the errors are those of the nearest two crossings that have the supposed power.
  const deviationAt = (supposed: number): number => {
    const excess = (power - supposed) * step;
    const share = from.deviation ** 2 / (from.deviation ** 2 + to.deviation ** 2);
    const [first, second] = [
      from.supposing(from.value - share * excess),
      to.supposing(to.value + (1 - share) * excess),
    ];
    return (
      Math.hypot(
        deviationOf(
          combine([
            [1, first],
            [-1, second],
          ]),
        ),
        unknown,
      ) / step
    );
  };
  const scoreAgainst = (supposed: number): number => (power - supposed) / deviationAt(supposed);
  return { curves, from, to, power, deviation: deviationAt(power), scoreAgainst };
}

/** The drifts that end at the largest size, from its nearest neighbours to the sizes furthest apart. */
export function driftsOf(curves: readonly LogOddsCurve[]): Drift[] {
  const last = curves.length - 1;
  const drifts: Drift[] = [];
  for (let span = 2; span <= last; span++) {
    const [first, between] = [curves[last - span], curves.slice(last - span + 1, last)];
    const offCentre = ({ length }: LogOddsCurve): number =>
      Math.abs(Math.log(length / meanLength([first, curves[last]])));
    const middle = between.reduce((a, b) => (offCentre(b) < offCentre(a) ? b : a));
    const drift = measureDrift([first, middle, curves[last]]);
    if (drift) drifts.push(drift);
  }
  return drifts;
}

function falls(last: Drift, curves: readonly LogOddsCurve[]): boolean {
  if (last.scoreAgainst(0) < 1.8) return false;
  const smaller = curves.length > 3 ? curves.slice(0, Math.max(3, Math.ceil(curves.length / 2))) : [];
  const first = driftsOf(smaller).at(-1);
  if (!first) return last.power > STEEP;
  const eased = first.power * (meanLength(first.curves) / meanLength(last.curves)) ** EASING;
  if (last.scoreAgainst(eased) < -1) return last.power > 1.5 * STEEP;
  return last.power > STEEP || last.scoreAgainst(Math.max(STEADY, eased)) > 1.5;
}

/** Judges by the largest sizes that give a clear answer. */
export function judgeDrift(curves: readonly LogOddsCurve[]): Verdict {
  if (curves.length < 3) return { kind: "untested" };
  const drifts = driftsOf(curves);
  const [best] = drifts.toSorted((a, b) => a.deviation - b.deviation);
  // Of many rough measurements one will fall by chance, so those must be clearer, or end below where the best began.
  const isTelling = (drift: Drift): boolean =>
    drift === best || drift.scoreAgainst(0) > (drift.to.value < best.from.value && best.power > 0 ? 2.2 : 4);
  for (const drift of drifts) {
    if (isTelling(drift) && falls(drift, curves)) return { kind: "falls", drift };
    if (drift.scoreAgainst(1.5 * STEEP) < -2) return { kind: "settles", drift };
  }
  const [largest, next] = [curves[curves.length - 1], curves[curves.length - 2]];
  // The last crossing may have fallen below all the rates that were sampled.
  if (!best && compareCurves(next, largest) === "larger-worse") return { kind: "undecided" };
  if (best && best.scoreAgainst(WITHOUT_THRESHOLD) < -2.5) return { kind: "settles", drift: best };
  const widest = findIntersection(curves[0], largest);
  return {
    kind: widest && widest.ratePerShot > HIGH_CROSSING / meanLength(curves) ? "untested" : "undecided",
    drift: best,
  };
}

/** Whether the crossings of these sizes move by more than their errors. */
export function isDrifting(curves: readonly LogOddsCurve[]): boolean {
  return driftsOf(curves).some((drift) => Math.abs(drift.scoreAgainst(0)) > 2);
}

/**
 * How far in ln p the crossings may still go beyond that of the `fitted` sizes, if they near their limit as 1/size.
 * A drift within its errors counts too, up to `mostUnproven`: it biases a fit before it is significant. The largest sizes cap it, as the smallest may stray by more than that law.
 */
export function remainingDrift(
  curves: readonly LogOddsCurve[],
  fitted: readonly LogOddsCurve[],
  mostUnproven: number,
): number {
  const drifts = driftsOf(curves);
  const proven = drifts.find((drift) => Math.abs(drift.scoreAgainst(0)) > 2);
  const seen = proven ?? drifts.toSorted((a, b) => a.deviation - b.deviation)[0];
  if (!seen) return 0;
  const direction = Math.sign(seen.power);
  const remaining = ({ curves: [a, b, c] }: Drift, power: number): number =>
    (Math.max(0, power) * Math.log(c.length / a.length)) /
    2 /
    (1 / meanLength([a, b]) - 1 / meanLength([b, c])) /
    meanLength(fitted);
  const caps = drifts.map((drift) => remaining(drift, direction * drift.power + 1.5 * drift.deviation));
  return -direction * Math.min(remaining(seen, Math.abs(seen.power)), ...caps, proven ? Infinity : mostUnproven);
}
