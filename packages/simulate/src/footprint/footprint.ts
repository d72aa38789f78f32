import { checkProbability, InputError } from "@gaugekit/core";
import type { Curve, CurvePoint } from "../curves/curve.js";
import { listOf, withoutRounding } from "../curves/rows.js";
import type { Line } from "../statistics/least-squares.js";
import { guessingRate, ratePerRound } from "../statistics/per-round.js";
import { Z_95 } from "../statistics/wilson.js";
import { qubitsAt } from "./qubit-count.js";
import { fitSuppression, lambdaOf, logRateAt, type RoundRate, type Suppression } from "./suppression.js";

export interface FootprintOptions {
  /** One of the curves' error rates. */
  readonly p: number;
  /** The failure rate per round to reach. The default is 10⁻¹². */
  readonly target?: number;
}

/** How large a code must be to reach a failure rate. Where that cannot be said, the numbers are null. */
export interface Footprint {
  /** Λ, the factor by which the rate per round falls when the size grows by 2, and the ends of its 95% interval. */
  readonly lambda: number | null;
  readonly low: number | null;
  readonly high: number | null;
  /** The smallest whole size that reaches the target, and the ends of its 95% interval. */
  readonly size: number | null;
  readonly sizeLow: number | null;
  readonly sizeHigh: number | null;
  /** At that size, with the ancillas. Null also where the results give no counts. */
  readonly qubits: number | null;
  /** The sizes that were fitted. */
  readonly sizes: readonly number[];
  /** The largest size at which failures were seen, and by how many powers of ten the target lies below its rate. */
  readonly extrapolation: { readonly fromSize: number; readonly decades: number } | null;
  /** Why there are no numbers. */
  readonly reason: string | null;
  readonly warnings: readonly string[];
}

export const DEFAULT_TARGET = 1e-12;
/** Above this share of the rate of guessing, a shot says too little of its rounds. */
const SATURATION = 0.9;

function withoutFootprint(reason: string): Footprint {
  const numbers = { lambda: null, low: null, high: null, size: null, sizeLow: null, sizeHigh: null, qubits: null };
  return { ...numbers, sizes: [], extrapolation: null, reason, warnings: [] };
}

function toRoundRate({ size, observables }: Curve, { errors, shots, rounds = 1 }: CurvePoint): RoundRate {
  const perShot = (errors || 0.5) / shots;
  const [rate, nudged] = [perShot, perShot * (1 - 1e-6)].map((value) => ratePerRound(value, rounds, observables));
  const variance = (((rate - nudged) / (perShot * 1e-6)) ** 2 * perShot * (1 - perShot)) / shots;
  return { size: Number(size), errors, rate: errors === 0 ? 0 : rate, exposure: rate / variance };
}

/** The reach of a 95% interval, widened where the points scatter by more than their shots explain. */
function reachOf({ line, fitted }: Suppression): number {
  const freedom = fitted.filter(({ errors }) => errors > 0).length - 2;
  return Z_95 * (freedom > 0 ? Math.max(1, Math.sqrt(line.chiSquared / freedom)) : 1);
}

/** Where the line, and the two edges of its confidence band, reach the target. */
function sizesAt(line: Line, reach: number, target: number): number[] {
  const drop = Math.log(target) - line.level;
  const leading = line.slope ** 2 - (reach * line.slopeDeviation) ** 2;
  const spread = reach * Math.sqrt((drop * line.slopeDeviation) ** 2 + leading * line.levelDeviation ** 2);
  const edges = [-spread, spread].map((offset) => (drop * line.slope + offset) / leading);
  return [drop / line.slope, ...edges].map((offset) => line.centre + offset);
}

function whyNoLine(suppression: Suppression): string | undefined {
  const { line, bend } = suppression;
  const margin = reachOf(suppression) * line.slopeDeviation;
  const lambda = lambdaOf(line.slope).toPrecision(3);
  if (line.slope > margin) return `The rates do not fall with the size (Λ = ${lambda}): this p is above the threshold.`;
  if (bend?.some((value) => value > 1)) {
    const [smaller, larger] = bend.map((value) => value.toPrecision(3));
    return `The line bends: Λ is ${smaller} among the smaller sizes and ${larger} among the larger, so it cannot be extended.`;
  }
  if (line.slope + margin < 0) return undefined;
  return `The rates do not clearly fall with the size (Λ = ${lambda}). Take more shots, or a lower p.`;
}

function extend(
  suppression: Suppression,
  curves: readonly Curve[],
  points: readonly RoundRate[],
  target: number,
): Footprint {
  const { line, fitted } = suppression;
  const reach = reachOf(suppression);
  const [smallest] = points;
  // A line through odd sizes says nothing of even ones, if those were seen to lie off it.
  const step = points.some((point) => point.size > fitted[0].size && !fitted.includes(point)) ? 2 : 1;
  const origin = step === 2 ? fitted[0].size : 0;
  const exact = sizesAt(line, reach, target);
  const [size, sizeLow, sizeHigh] = exact.map((value) =>
    Math.max(Math.ceil(smallest.size), origin + step * Math.ceil((value - origin) / step - 1e-9)),
  );
  const seen = fitted.filter(({ errors }) => errors > 0);
  const fromSize = seen[seen.length - 1].size;
  const unused = points.filter((point) => !fitted.includes(point)).map((point) => point.size);
  const count = qubitsAt(curves, size);
  const warnings = [
    unused.length > 0 && `The fit leaves out size${unused.length > 1 ? "s" : ""} ${unused.join(", ")}.`,
    seen.length < 3 && "Two sizes with failures cannot show whether the line bends.",
    line.pValue < 0.01 && "The points scatter round the line, so the intervals are widened.",
    exact[0] < smallest.size - 1 && "The smallest size that was measured reaches the target. A smaller one may too.",
    !count && "The results give no qubit counts with ancillas. Name their key with --qubits-key.",
    count?.isExact === false && "The qubit count is an estimate: the measured sizes do not confirm a formula for it.",
  ];
  return {
    lambda: lambdaOf(line.slope),
    low: lambdaOf(line.slope + reach * line.slopeDeviation),
    high: lambdaOf(line.slope - reach * line.slopeDeviation),
    size,
    sizeLow,
    sizeHigh,
    qubits: count?.qubits ?? null,
    sizes: fitted.map((point) => point.size),
    extrapolation: { fromSize, decades: Math.max(0, (logRateAt(line, fromSize) - Math.log(target)) / Math.LN10) },
    reason: null,
    warnings: warnings.filter((warning) => warning !== false),
  };
}

/**
 * Extends the fall of the failure rate per round at one p to a target, and gives the size and qubits that reach it.
 *
 * @example
 * const { lambda, size, qubits, reason } = fitFootprint(groupCurves(results)[0].curves, { p: 0.001, target: 1e-12 });
 */
export function fitFootprint(curves: readonly Curve[], { p, target = DEFAULT_TARGET }: FootprintOptions): Footprint {
  checkProbability(p, "p");
  if (!(target > 0 && target < 1)) throw new InputError(`The target must be a rate between 0 and 1, not ${target}.`);
  const isChosen = (point: CurvePoint): boolean => withoutRounding(point.p) === withoutRounding(p) && point.shots > 0;
  const measured = curves.flatMap((curve) => curve.points.filter(isChosen).map((point) => ({ curve, point })));
  if (measured.length === 0) {
    const rates = curves.flatMap(({ points }) => points.map((point) => point.p)).sort((a, b) => a - b);
    return withoutFootprint(`No point has p = ${p}. The rates are ${listOf(rates)}.`);
  }
  if (curves.some(({ sizeIsIndex }) => sizeIsIndex)) {
    return withoutFootprint("The size only numbers these codes, so no rate falls steadily with it.");
  }
  if (new Set(measured.map(({ curve }) => curve.size ?? undefined).filter(Boolean)).size < 2) {
    return withoutFootprint(`It takes at least two sizes at p = ${p}.`);
  }
  const saturated = measured.filter(
    ({ curve, point }) => point.errors > SATURATION * guessingRate(curve) * point.shots,
  );
  const usable = measured.filter((entry) => entry.curve.size !== null && !saturated.includes(entry));
  const points = usable.map(({ curve, point }) => toRoundRate(curve, point)).sort((a, b) => a.size - b.size);
  const saturatedSizes = saturated.map(({ curve }) => Number(curve.size));
  if (saturated.length > 0 && (points.length < 2 || Math.max(...saturatedSizes) > points[0].size)) {
    return withoutFootprint(
      `The rates do not fall: at size ${listOf(saturatedSizes)} shots fail about as often as guesses.`,
    );
  }
  const suppression = fitSuppression(points);
  if (!suppression) return withoutFootprint("Fewer than two sizes have any failures. Take more shots, or a higher p.");
  const reason = whyNoLine(suppression);
  if (reason !== undefined) return withoutFootprint(reason);
  const footprint = extend(suppression, curves, points, target);
  const warnings = [
    ...(saturated.length > 0 ? [`Size ${listOf(saturatedSizes)} is saturated, and left out.`] : []),
    ...(measured.some(({ point }) => point.rounds === undefined)
      ? ["The results give no rounds, so a shot counts as one round. Name their key with --rounds-key."]
      : []),
  ];
  return { ...footprint, warnings: [...footprint.warnings, ...warnings] };
}
