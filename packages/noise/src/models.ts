import { checkProbability, InputError, type Noise, type PauliLetter } from "@gaugekit/core";
import { biasWeights, readBias } from "./bias.js";
import { type Channel, shareOut } from "./channel.js";
import { qubitNoise } from "./qubit-noise.js";

export const EVEN_RATIOS: Channel = [1, 1, 1];

function checkRatios(ratios: Channel): void {
  const usable = ratios.length === 3 && ratios.every((ratio) => Number.isFinite(ratio) && ratio >= 0);
  if (!usable || ratios.every((ratio) => ratio === 0)) {
    throw new InputError(
      `The ratios of X, Y and Z must be three numbers from 0 up, not all 0; got ${ratios.join(", ")}.`,
    );
  }
}

/**
 * X, Y and Z, each with probability p/3.
 *
 * @example
 * const decoder = kit.decoder("correlated", code, depolarizing(0.02));
 */
export function depolarizing(p: number): Noise {
  return qubitNoise({ name: "depolarizing", p }, { channels: shareOut(p, EVEN_RATIOS) });
}

/** X with probability p. */
export function bitFlip(p: number): Noise {
  return qubitNoise({ name: "bit-flip", p }, { channels: [p, 0, 0] });
}

/** Z with probability p. */
export function phaseFlip(p: number): Noise {
  return qubitNoise({ name: "phase-flip", p }, { channels: [0, 0, p] });
}

/** X with probability p and, independently, Z with probability `pz`, which defaults to p. */
export function independentXZ(p: number, { pz }: { pz?: number } = {}): Noise {
  checkProbability(pz ?? 0, "pz");
  const z = pz ?? p;
  const spec = pz === undefined ? { name: "independent-xz", p } : { name: "independent-xz", p, options: { pz } };
  return qubitNoise(spec, { channels: [p * (1 - z), p * z, (1 - p) * z] });
}

/**
 * An error with probability p. The one along `axis` is `bias` times as likely as the other two together.
 * A bias of `Infinity` or `"inf"` leaves only that one.
 *
 * @example
 * const noisyCode = biased(0.02, { bias: 10, axis: "Z" }).apply(code);
 */
export function biased(p: number, { bias, axis = "Z" }: { bias: number | "inf"; axis?: PauliLetter }): Noise {
  const [favoured, others] = biasWeights(bias);
  if (!["X", "Y", "Z"].includes(axis)) throw new InputError(`The axis must be X, Y or Z, not ${axis}.`);
  const share = (letter: PauliLetter): number => (letter === axis ? favoured : others / 2);
  const channels = shareOut(p, [share("X"), share("Y"), share("Z")]);
  return qubitNoise({ name: "biased", p, options: { bias: readBias(bias), axis } }, { channels });
}

/** An error with probability p, shared among X, Y and Z in the given ratios. */
export function pauliChannel(p: number, { ratios }: { ratios: Channel }): Noise {
  checkRatios(ratios);
  return qubitNoise({ name: "pauli", p, options: { ratios } }, { channels: shareOut(p, ratios) });
}

/** Each qubit's own rates, times p: one number for depolarizing noise, or three for X, Y and Z. */
export function perQubit(p: number, { rates }: { rates: readonly (number | Channel)[] }): Noise {
  const channels = rates.map((rate): Channel => {
    if (typeof rate === "number") return shareOut(p * rate, EVEN_RATIOS);
    return rate.map((part) => p * part) as readonly number[] as Channel;
  });
  return qubitNoise({ name: "per-qubit", p, options: { rates } }, { channels });
}

/**
 * Heralded erasure with probability p, on top of Pauli noise of probability `pauliRate` in the given ratios.
 *
 * @example
 * const noisyCode = erasure(0.1, { pauliRate: 0.01 }).apply(code);
 */
export function erasure(
  p: number,
  { pauliRate = 0, ratios = EVEN_RATIOS }: { pauliRate?: number; ratios?: Channel } = {},
): Noise {
  checkProbability(pauliRate, "pauliRate");
  checkRatios(ratios);
  const spec = { name: "erasure", p, options: { pauliRate, ratios } };
  return qubitNoise(spec, { channels: shareOut(pauliRate, ratios), erasure: p });
}
