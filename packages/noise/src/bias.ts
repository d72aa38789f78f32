import { InputError, type JsonSchema } from "@gaugekit/core";

/** A bias η. JSON has no infinity, so specs, metadata and jobs hold that as the text `"inf"`. */
export type Bias = number | "inf";

/** The schema of an option that is a bias. */
export const BIAS_SCHEMA: JsonSchema = { anyOf: [{ type: "number", minimum: 0 }, { enum: ["inf"] }] };

/** Checks a bias, and gives the form that a spec holds. */
export function readBias(bias: Bias): Bias {
  if (bias === "inf" || bias === Infinity) return "inf";
  if (Number.isFinite(bias) && bias >= 0) return bias;
  throw new InputError(`The bias must be a number from 0 up, or inf, not ${bias}.`);
}

/** The weights of the favoured errors and of all the others: η to 1, or 1 to 0 for an infinite bias. */
export function biasWeights(bias: Bias): readonly [favoured: number, others: number] {
  const checked = readBias(bias);
  return checked === "inf" ? [1, 0] : [checked, 1];
}
