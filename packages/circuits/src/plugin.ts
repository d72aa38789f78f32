import { CORE_RANGE, definePlugin, type NoiseDefinition, type OptionsSchema } from "@gaugekit/core";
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
      description: "the noisy rounds between the two perfect ones, if not the size",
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
    summary: "rounds of ancillas and CNOTs, with noise on gates, idling, resets and measurements",
    options,
    create: circuitNoise,
  },
];

/** The noise models with noisy rounds. */
export const circuits = definePlugin({ id: "circuits", core: CORE_RANGE, noiseModels });
