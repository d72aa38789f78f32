import { chiSquaredTail } from "../statistics/distributions.js";
import type { Intersection } from "./crossing.js";
import type { Sample } from "./log-odds.js";
import { BEND, fitScaling, type Scaling, type ScalingFit, scaled, slopeAt } from "./scaling.js";

/** A fit to the samples near a crossing. */
export interface WindowFit extends ScalingFit {
  readonly samples: readonly Sample[];
  readonly freedom: number;
  /** The chance of a worse χ² if the scaling form held. Null where the fit has no freedom left. */
  readonly pValue: number | null;
}

/** About what matching shows on surface codes. It only ranks the samples for the first fit. */
const USUAL_GROWTH = 1 / 1.5;
/** The widest window ends where the log-odds of failure are this far from those at the crossing. */
const LOG_ODDS_REACH = 1.75;
const GOOD_FIT = 0.05;
const SHRINKAGE = 0.85;
/** The highest degree that a number of samples can bear. */
const DEGREES = [
  { samples: 16, degree: 4 },
  { samples: 11, degree: 3 },
  { samples: 6, degree: 2 },
];

/** For each size, the samples next to the threshold on either side. Every window holds them. */
function bracketing(samples: readonly Sample[], threshold: number): Set<Sample> {
  const nearest = new Map<string, Sample>();
  for (const sample of samples) {
    const side = `${sample.length} ${sample.p < threshold}`;
    const rival = nearest.get(side);
    if (!rival || Math.abs(sample.p - threshold) < Math.abs(rival.p - threshold)) nearest.set(side, sample);
  }
  return new Set(nearest.values());
}

function fitSamples(samples: readonly Sample[], start: Scaling): WindowFit | undefined {
  const degree = DEGREES.find((entry) => samples.length >= entry.samples)?.degree ?? 1;
  const fit = fitScaling(samples, degree, start);
  // A curve that folds back can fit sizes that do not scale, and give a narrow interval round a wrong threshold.
  if (!fit || samples.some((sample) => slopeAt(fit.coefficients, scaled(sample, fit)) <= 0)) return undefined;
  const freedom = samples.length - degree - 3;
  return { ...fit, samples, freedom, pValue: freedom > 0 ? chiSquaredTail(fit.chiSquared, freedom) : null };
}

/** Narrows the window until the scaling form fits. Where it never does, the window with the least χ² per degree wins. */
function narrow(samples: readonly Sample[], start: Scaling, height: number): WindowFit | undefined {
  const always = bracketing(samples, start.threshold);
  const others = samples.filter((sample) => !always.has(sample));
  others.sort((a, b) => Math.abs(scaled(a, start)) - Math.abs(scaled(b, start)));
  const firstFar = others.findIndex((sample) => Math.abs(sample.y - height) > LOG_ODDS_REACH);
  const misfit = ({ chiSquared, freedom }: WindowFit): number => (freedom > 0 ? chiSquared / freedom : Infinity);
  let best: WindowFit | undefined;
  for (let count = firstFar < 0 ? others.length : firstFar; ; count = Math.floor(count * SHRINKAGE)) {
    const fit = fitSamples([...always, ...others.slice(0, count)], start);
    if (fit && (fit.pValue ?? 0) >= GOOD_FIT) return fit;
    if (fit && (!best || misfit(fit) < misfit(best))) best = fit;
    if (count === 0) return best;
  }
}

/** Fits the widest window round a crossing in which the curves scale. */
export function fitWindow(samples: readonly Sample[], { value, height }: Intersection): WindowFit | undefined {
  const first = narrow(samples, { threshold: Math.exp(value), growth: USUAL_GROWTH, bend: BEND.usual }, height);
  return first && (narrow(samples, first, height) ?? first);
}
