import { CORE_RANGE, definePlugin, type NoiseDefinition, type OptionsSchema } from "@gaugekit/core";
import { BIAS_SCHEMA } from "@gaugekit/noise/internal/bias";
import { MAX_ROUNDS } from "./circuit/limits.js";
import { circuitNoise, measurementNoise } from "./noise/models.js";

const options: OptionsSchema = {
  type: "object",
  properties: {
    q: {
      type: "number",
      minimum: 0,
      maximum: 1,
      examples: [0.02],
      description: "the probability that an outcome is wrong, if not p",
    },
    rounds: {
      type: "integer",
      minimum: 1,
      maximum: MAX_ROUNDS,
      examples: [2],
      description: "the noisy rounds, each one period of the schedule, if not the size",
    },
    schedule: {
      type: "string",
      description: "a named schedule, or for a CSS code a word such as ZZXX or Z3X3, if not the code's own",
    },
    logicals: {
      type: "string",
      enum: ["bare", "dynamical"],
      description: "the logicals that a shot must keep, if not bare ones, or dynamical ones where k = 0",
    },
    basis: {
      type: "string",
      enum: ["X", "Z"],
      description: "for a CSS code: reset and read out every qubit in this basis, with no perfect round",
    },
    bias: {
      ...BIAS_SCHEMA,
      description: "the probability of Z over that of X and Y together: from 0.5, which is depolarizing, to inf",
    },
    flipRatio: {
      type: "number",
      minimum: 0,
      description: "resets and outcomes flip with this times p, if not with p",
    },
  },
};

const noiseModels: readonly NoiseDefinition[] = [
  {
    name: "measurement",
    summary: "rounds of gauge measurements, with depolarizing noise before each layer and wrong outcomes",
    options,
    create: measurementNoise,
  },
  {
    name: "circuit",
    summary: "rounds of ancillas and controlled gates, with noise on gates, idling, resets and measurements",
    options,
    create: circuitNoise,
  },
];

/** The noise models with noisy rounds. */
export const circuits = definePlugin({ id: "circuits", core: CORE_RANGE, noiseModels });
