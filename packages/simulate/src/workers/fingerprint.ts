/**
 * Names do not say what a plugin does, so a point is also known by a digest of its behaviour: its faults, a few of its
 * sampler's shots, and its decoder's answers to a fixed series of errors, the probes.
 *
 * At a low rate all decent decoders agree on nearly every real shot. They part ways on errors so heavy that they begin
 * to fail. So the probes follow a staircase: the number of faults doubles until the decoder first fails, and then rises
 * a little after each right answer and falls after each wrong one, which holds it where about a third are wrong.
 * Nothing depends on the clock, so all machines find the same digest.
 */
import { createHash, type Hash } from "node:crypto";
import {
  Bits,
  createRandom,
  type DecodingModel,
  type FaultModel,
  isGaugekitError,
  type ModelDecoder,
  type Random,
} from "@gaugekit/core";
import { firstAbove, runningSums } from "../shots/model-sampler.js";
import type { ShotSource } from "../shots/source.js";

export const FINGERPRINT_LENGTH = 16;

/** A shot costs more on a larger model, so the probes of the staircase hold about this many detectors in all. */
const PROBED_DETECTORS = 2 ** 17;
const FEWEST_PROBES = 8;
const MOST_PROBES = 64;
const RISE = 1.1;
const FALL = 0.83;

/** The numbers are rounded to single precision, as the last bit of a logarithm may differ between machines. */
function addFaults(hash: Hash, { probabilities, detectors, observables, heralds }: FaultModel): void {
  hash.update(Float32Array.from(probabilities));
  for (const matrix of heralds ? [detectors, observables, heralds] : [detectors, observables]) {
    hash.update(`${matrix.rowCount} ${matrix.columnCount}`);
    hash.update(matrix.starts).update(matrix.entries.subarray(0, matrix.starts[matrix.rowCount]));
  }
}

export function digestFaults(faults: FaultModel): string {
  const hash = createHash("sha256");
  addFaults(hash, faults);
  return hash.digest("hex");
}

/** A plugin's noise may be unable to list its faults, and still serve a decoder that does not ask for them. */
function faultsOf(model: DecodingModel): FaultModel | undefined {
  try {
    return model.faults();
  } catch (error) {
    if (isGaugekitError(error, "environment")) throw error;
    return undefined;
  }
}

/** Makes errors of a given number of faults, each drawn in proportion to its probability. */
class ErrorDrawer {
  /** The number of faults in a real shot, on average. */
  readonly meanWeight: number;
  private readonly faults: FaultModel;
  private readonly sums: Float64Array;

  constructor(faults: FaultModel) {
    this.faults = faults;
    this.sums = runningSums(faults.probabilities, Math.fround);
    this.meanWeight = this.sums.at(-1) ?? 0;
  }

  /** With `erases`, or where nothing else can happen, each fault is an erasure. */
  draw(weight: number, erases: boolean, random: Random, shot: ShotSource["shot"]): void {
    const { detectors, observables, heralds } = this.faults;
    const flip = (fault: number): void => {
      detectors.xorRow(fault, shot.detectors);
      observables.xorRow(fault, shot.observables);
    };
    for (const bits of [shot.detectors, shot.observables, shot.erasures]) bits.clear();
    for (let drawn = 0; drawn < weight; drawn++) {
      if (heralds?.rowCount && (erases || this.meanWeight === 0)) {
        const herald = random.below(heralds.rowCount);
        shot.erasures.set(herald);
        for (const fault of heralds.row(herald)) if (random.below(2) === 1) flip(fault);
      } else if (this.meanWeight > 0) flip(firstAbove(this.sums, random.float() * this.meanWeight));
    }
  }
}

/** Says too whether the decoder threw. It may on a probe, which is heavier than a real shot, but is then unfit for use. */
export function takeFingerprint(
  decoder: ModelDecoder,
  source: ShotSource,
  usesGaps: boolean,
): { fingerprint: string; hasThrown: boolean } {
  const { shot, model } = source;
  const hash = createHash("sha256");
  const predicted = new Bits(shot.observables.length);
  let hasThrown = false;

  /** Adds the shot and the decoder's answer to the digest, and says whether the answer is right. */
  function probe(): boolean {
    hash.update(shot.detectors.words).update(shot.observables.words).update(shot.erasures.words);
    try {
      if (usesGaps) hash.update(`${decoder.predictWithGap?.(shot.detectors, predicted, shot.erasures).toFixed(3)}`);
      else decoder.predict(shot.detectors, shot.erasures, predicted);
    } catch {
      hasThrown = true;
      return false;
    }
    hash.update(predicted.words);
    return predicted.equals(shot.observables);
  }

  const count = Math.min(MOST_PROBES, Math.max(FEWEST_PROBES, Math.floor(PROBED_DETECTORS / model.detectorCount)));
  const faults = faultsOf(model);
  const sampling = createRandom("sampled probes");
  for (let done = 0; done < (faults ? count / 8 : count); done++) {
    source.sample(sampling);
    probe();
  }
  if (faults) {
    addFaults(hash, faults);
    const [drawer, random] = [new ErrorDrawer(faults), createRandom("drawn probes")];
    const isRight = (weight: number, erases: boolean): boolean => {
      drawer.draw(Math.round(weight), erases, random, shot);
      return probe();
    };
    // A decoder with no observables to predict never fails.
    const heaviest = Math.max(2, predicted.length > 0 ? model.detectorCount / 2 : drawer.meanWeight);
    let weight = 1;
    isRight(0, false);
    while (weight < heaviest && isRight(weight, false)) weight *= 2;
    // Doubling overshoots, and the heaviest errors are the slowest to decode.
    weight *= FALL;
    for (let done = 0; done < count; done++) {
      weight = Math.min(heaviest, Math.max(1, weight));
      weight *= isRight(weight, done % 2 === 1) ? RISE : FALL;
    }
  }
  // Without observables, the counters are all that results record.
  if (predicted.length === 0) hash.update(JSON.stringify(decoder.counters));
  return { fingerprint: hash.digest("hex").slice(0, FINGERPRINT_LENGTH), hasThrown };
}
