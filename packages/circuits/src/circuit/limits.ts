import { LimitError } from "@gaugekit/core";

/** The most qubits × noisy time steps that a circuit may have, ancillas included. */
const MAX_VOLUME = 3_000_000;

export const MAX_ROUNDS = 10_000;

/** Call it with a circuit's volume, or a lower bound on it, before allocating for it. */
export function checkVolume(volume: number): void {
  if (volume > MAX_VOLUME) {
    throw new LimitError(
      `These rounds come to at least ${volume} qubits × time steps, past the limit of ${MAX_VOLUME}. Choose a smaller size or fewer rounds.`,
    );
  }
}

/** The most layers in a period whose detectors are derived. */
const MAX_PERIOD = 64;

export function checkPeriod(layers: number): void {
  if (layers > MAX_PERIOD) {
    throw new LimitError(`This schedule has a period of ${layers} layers, past the limit of ${MAX_PERIOD}.`);
  }
}
