import { CORE_RANGE, definePlugin, type JsonSchema, type NoiseDefinition } from "@gaugekit/core";
import { BIAS_SCHEMA } from "./bias.js";
import {
  biased,
  bitFlip,
  depolarizing,
  EVEN_RATIOS,
  erasure,
  independentXZ,
  pauliChannel,
  perQubit,
  phaseFlip,
} from "./models.js";

const probability: JsonSchema = { type: "number", minimum: 0, maximum: 1 };
const rate: JsonSchema = { type: "number", minimum: 0 };
const triple: JsonSchema = { type: "array", items: rate, minItems: 3, maxItems: 3 };
const ratios: JsonSchema = { ...triple, description: "the ratios of X, Y and Z errors" };

const noiseModels: readonly NoiseDefinition[] = [
  { name: "depolarizing", summary: "X, Y and Z, each with probability p/3", create: depolarizing },
  { name: "bit-flip", summary: "X with probability p", create: bitFlip },
  { name: "phase-flip", summary: "Z with probability p", create: phaseFlip },
  {
    name: "independent-xz",
    summary: "X and, independently, Z, each with probability p",
    options: {
      type: "object",
      properties: { pz: { ...probability, examples: [0.1], description: "the probability of Z, if not p" } },
    },
    create: independentXZ,
  },
  {
    name: "biased",
    summary: "an error with probability p, biased along one axis",
    options: {
      type: "object",
      required: ["bias"],
      properties: {
        bias: {
          ...BIAS_SCHEMA,
          examples: [10, "inf"],
          description: "the axis error's probability over that of the other two together, or inf",
        },
        axis: { type: "string", enum: ["X", "Y", "Z"], default: "Z", description: "the favoured error" },
      },
    },
    create: (p, options) => biased(p, options as Parameters<typeof biased>[1]),
  },
  {
    name: "pauli",
    summary: "an error with probability p, shared among X, Y and Z in any ratios",
    options: { type: "object", required: ["ratios"], properties: { ratios: { ...ratios, examples: [[1, 2, 3]] } } },
    create: (p, options) => pauliChannel(p, options as Parameters<typeof pauliChannel>[1]),
  },
  {
    name: "per-qubit",
    summary: "each qubit's own rates, times p",
    options: {
      type: "object",
      required: ["rates"],
      properties: {
        rates: {
          type: "array",
          items: { anyOf: [rate, triple] },
          examples: [[1, 1, 1, 1, [0.5, 0, 2], 1, 1, 1, 0]],
          description: "for each qubit, a depolarizing rate or the three rates of X, Y and Z",
        },
      },
    },
    create: (p, options) => perQubit(p, options as Parameters<typeof perQubit>[1]),
  },
  {
    name: "erasure",
    summary: "heralded erasure with probability p, alone or on top of Pauli noise",
    options: {
      type: "object",
      properties: {
        pauliRate: { ...probability, default: 0, description: "the probability of an unheralded error" },
        ratios: { ...ratios, default: EVEN_RATIOS },
      },
    },
    create: erasure,
  },
];

/**
 * The noise models with perfect syndromes.
 *
 * @example
 * const noisyCode = createKit([noise]).noise("bit-flip", 0.02).apply(code);
 */
export const noise = definePlugin({ id: "noise", core: CORE_RANGE, noiseModels });
