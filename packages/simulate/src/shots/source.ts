import { Bits, createShot, type DecodingModel, type NoisyCode, type Random, type Shot } from "@gaugekit/core";
import { observableCountOf } from "@gaugekit/core/internal/faults/decoding-model";
import { canonicalJson } from "../canonical-json.js";
import { createModelSampler } from "./model-sampler.js";

/** Where shots come from: a code under noise, or an error model. */
export interface ShotSource {
  readonly model: DecodingModel;
  /** With a seed, it names the random stream. Stored results depend on it. */
  readonly stream: string;
  /** The last shot that was sampled. */
  readonly shot: Omit<Shot, "error">;
  sample(random: Random): void;
}

export function codeSource(noisyCode: NoisyCode): ShotSource {
  const { name, p, options = {} } = noisyCode.noise;
  const shot = createShot(noisyCode);
  return {
    model: noisyCode,
    stream: canonicalJson([noisyCode.code.spec, name, p, options]),
    shot,
    sample: (random: Random): void => noisyCode.sample(random, shot),
  };
}

export function modelSource(model: DecodingModel, stream: string): ShotSource {
  const shot = {
    detectors: new Bits(model.detectorCount),
    observables: new Bits(observableCountOf(model)),
    erasures: new Bits(0),
  };
  return { model, stream, shot, sample: createModelSampler(model.faults(), shot) };
}
