/**
 * A short seeded trial of two decoders on the same shots.
 *
 * At the rates that people study, failures are too rare to count in a moment. So the faults are made
 * likelier, all by one factor, until failures are common. Only shots that just one decoder gets wrong
 * tell the two apart: with a and b of those, (a − b)/√(a + b) is about normal where neither is better
 * (McNemar's test). The effort is counted in shots, not seconds, so every machine chooses alike.
 */
import { Bits } from "../algebra/bits.js";
import { isGaugekitError } from "../errors.js";
import type { DecodingModel } from "../faults/decoding-model.js";
import { FaultSampler } from "../faults/fault-sampler.js";
import { createShot, type NoisyCode, type Shot } from "../noise.js";
import { createRandom, type Random } from "../random.js";
import type { ModelDecoder } from "./decoder.js";

export interface Trial {
  readonly shots: number;
  /** The factor by which the faults were made likelier. */
  readonly amplification: number;
  readonly failures: readonly [first: number, second: number];
  /** Whether the second decoder fails less, by more than chance and by enough to matter. */
  readonly secondWins: boolean;
}

/** Shots × entries of the model's matrix, which is about what belief propagation costs. */
const WORK = 1.2e7;
const MIN_SHOTS = 200;
const MAX_SHOTS = 15_000;
const WANTED_FAILURE_RATE = 0.04;
const AMPLIFICATION_STEP = 1.4;
/** Past this the amplified noise no longer resembles the model's. */
const MAX_PROBABILITY = 0.25;
const SIGNIFICANT_SIGMAS = 1.5;
const DECISIVE_SIGMAS = 4;
/** Low, because the ratio of two failure rates grows as the noise falls. */
const NOTABLE_RATIO = 1.05;

type TrialShot = Pick<Shot, "detectors" | "observables"> & Partial<Shot>;

interface Source {
  readonly shot: TrialShot;
  sample(random: Random): void;
}

function amplified(model: DecodingModel, factor: number): Source {
  const faults = model.faults();
  const sampler = new FaultSampler({ ...faults, probabilities: faults.probabilities.map((p) => p * factor) });
  const shot = { detectors: new Bits(model.detectorCount), observables: new Bits(faults.observables.columnCount) };
  return { shot, sample: (random) => sampler.sample(random, shot) };
}

function fails(decoder: ModelDecoder, { detectors, erasures, observables }: TrialShot): boolean {
  try {
    return !decoder.predict(detectors, erasures).equals(observables);
  } catch (error) {
    if (isGaugekitError(error, "no-solution")) return true;
    throw error;
  }
}

function failsOften(decoder: ModelDecoder, source: Source): boolean {
  const random = createRandom("amplification");
  let failures = 0;
  for (let shot = 0; shot < MIN_SHOTS && failures < WANTED_FAILURE_RATE * MIN_SHOTS; shot++) {
    source.sample(random);
    if (fails(decoder, source.shot)) failures++;
  }
  return failures >= WANTED_FAILURE_RATE * MIN_SHOTS;
}

/** The least amplification at which `decoder` fails often, and shots of it. */
function sourceFor(model: DecodingModel, decoder: ModelDecoder): { source: Source; amplification: number } | undefined {
  if (model.heraldCount > 0) {
    // The rate of erasures is not in the faults, so only the noise itself can draw them.
    const noisyCode = model as NoisyCode;
    if (!noisyCode.sample) return undefined;
    const shot = createShot(noisyCode);
    return { source: { shot, sample: (random) => noisyCode.sample(random, shot) }, amplification: 1 };
  }
  const { probabilities } = model.faults();
  const likeliest = probabilities.reduce((most, p) => Math.max(most, p), 0);
  if (likeliest === 0) return undefined;
  // With less than a tenth of a fault in a shot, no decoder fails often.
  const sparse = 0.1 / probabilities.reduce((sum, p) => sum + p, 0);
  for (let amplification = Math.max(1, sparse); ; amplification *= AMPLIFICATION_STEP) {
    const source = amplified(model, amplification);
    const isLast = likeliest * amplification * AMPLIFICATION_STEP > MAX_PROBABILITY;
    if (isLast || failsOften(decoder, source)) return { source, amplification };
  }
}

/** Whether a trial on this model is cheap enough to make. */
export function allowsTrial(model: DecodingModel): boolean {
  return model.faults().detectors.entries.length * MIN_SHOTS <= WORK;
}

/** Undefined where the model gives no shots to try. */
export function runTrial(model: DecodingModel, first: ModelDecoder, second: ModelDecoder): Trial | undefined {
  const found = sourceFor(model, first);
  if (!found) return undefined;
  const { source, amplification } = found;
  const budget = Math.min(MAX_SHOTS, WORK / model.faults().detectors.entries.length);
  const random = createRandom("trial");
  const failures: [number, number] = [0, 0];
  let [shots, disagreements] = [0, 0];
  const sigmas = (): number => (failures[0] - failures[1]) / Math.sqrt(Math.max(1, disagreements));
  for (; shots < budget && Math.abs(sigmas()) < DECISIVE_SIGMAS; shots++) {
    source.sample(random);
    const [a, b] = [fails(first, source.shot), fails(second, source.shot)];
    failures[0] += Number(a);
    failures[1] += Number(b);
    disagreements += Number(a !== b);
  }
  const secondWins = sigmas() >= SIGNIFICANT_SIGMAS && failures[0] >= NOTABLE_RATIO * failures[1];
  return { shots, amplification, failures, secondWins };
}
