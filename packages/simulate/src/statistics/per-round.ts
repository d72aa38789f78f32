import { InputError } from "@gaugekit/core";
import type { Curve, CurvePoint, RateUnit } from "../curves/curve.js";

/**
 * The failure rate of one round, from that of a shot of `rounds` rounds. Each observable flips independently in each
 * round, and an even number of flips cancels: an observable that ends wrong with probability P flips in a round with
 * probability (1 − (1 − 2P)^(1/rounds)) / 2. A shot or a round fails when any observable does. This is the model of
 * sinter's `shot_error_rate_to_piece_error_rate`.
 *
 * @example
 * ratePerRound(0.1, 2); // 0.0528
 */
export function ratePerRound(ratePerShot: number, rounds: number, observables: number = 1): number {
  if (!(ratePerShot >= 0 && ratePerShot <= 1)) throw new InputError(`A rate is from 0 to 1, not ${ratePerShot}.`);
  if (!(rounds > 0 && observables > 0)) {
    throw new InputError(`The rounds and observables must be above 0, not ${rounds} and ${observables}.`);
  }
  if (rounds === 1 || ratePerShot === 0) return ratePerShot;
  const complementOfPower = (chance: number, power: number): number => -Math.expm1(power * Math.log1p(-chance));
  const wrong = complementOfPower(ratePerShot, 1 / observables);
  const rarer = complementOfPower(2 * Math.min(wrong, 1 - wrong), 1 / rounds) / 2;
  return complementOfPower(wrong > 0.5 ? 1 - rarer : rarer, observables);
}

/** The failure rate of a decoder that guesses. Near it, a shot says nothing of its rounds. */
export function guessingRate({ observables = 1 }: Curve): number {
  return 1 - 2 ** -observables;
}

/** Turns a rate per shot at this point into the unit. */
export function inUnit(rate: number, { rounds }: CurvePoint, { observables }: Curve, per: RateUnit): number {
  if (per === "shot") return rate;
  if (rounds !== undefined) return ratePerRound(rate, rounds, observables);
  throw new InputError("Rates per round need the rounds of every result. Name their key with --rounds-key.");
}

export function checkUnit(per: RateUnit): void {
  if (per !== "shot" && per !== "round") throw new InputError(`Rates are per shot or per round, not per ${per}.`);
}
