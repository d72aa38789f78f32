import type { DecodingModel, NoisyCode } from "@gaugekit/core";

/** The noisy code behind a model, if there is one. Only corrections and drawings ask. */
export function noisyCodeOf(model: DecodingModel): NoisyCode | undefined {
  return (model as Partial<NoisyCode>).kind === "code" ? (model as NoisyCode) : undefined;
}
