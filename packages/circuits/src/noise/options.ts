import { checkProbability, InputError } from "@gaugekit/core";
import { readBias } from "@gaugekit/noise/internal/bias";
import { MAX_ROUNDS } from "../circuit/limits.js";
import { MAX_DEPOLARIZING_RATE } from "../faults/circuit-faults.js";

export interface RoundOptions {
  /** The probability that an outcome is wrong. It defaults to p, times any `flipRatio`. */
  readonly q?: number;
  /** The noisy rounds, each one period of the schedule. Perfect ones do not count. It defaults to the code's size. */
  readonly rounds?: number;
  /** One of `code.schedules`, or for a CSS code a word such as `ZZXX` or `Z3X3`. It defaults to the code's own. */
  readonly schedule?: string;
  /** What a shot must keep. It defaults to `bare`, or to `dynamical` where k = 0 and the detectors are derived. */
  readonly logicals?: "bare" | "dynamical";
  /** For a CSS code: a noisy reset and readout of every qubit in this basis, in place of the perfect rounds. */
  readonly basis?: "X" | "Z";
  /** The probability of Z on a qubit over that of X and Y together, from 0.5 (depolarizing) to infinity. */
  readonly bias?: number | "inf";
  /** Resets and outcomes flip with probability `flipRatio` · p. It defaults to 1. */
  readonly flipRatio?: number;
}

/** Dephasing with this probability is complete. */
const MAX_BIASED_RATE = 0.5;
const EVEN_BIAS = 0.5;

function checkChoice(value: unknown, what: string, choices: readonly string[]): void {
  if (value !== undefined && !choices.includes(value as string)) {
    throw new InputError(`The ${what} must be ${choices.join(" or ")}, not ${value}.`);
  }
}

function checkRates(name: string, p: number, { q, bias, flipRatio }: RoundOptions): void {
  checkProbability(p, "p");
  if (p > MAX_DEPOLARIZING_RATE) {
    throw new InputError(
      `Under ${name} noise p can be at most ${MAX_DEPOLARIZING_RATE}, which depolarizes a qubit completely; got ${p}.`,
    );
  }
  if (q !== undefined) checkProbability(q, "q");
  if (typeof bias === "number" && bias < EVEN_BIAS) {
    throw new InputError(
      `Under ${name} noise the bias must be at least ${EVEN_BIAS}, which is depolarizing; got ${bias}.`,
    );
  }
  if (bias !== undefined && p > MAX_BIASED_RATE) {
    throw new InputError(`Under biased ${name} noise p can be at most ${MAX_BIASED_RATE}; got ${p}.`);
  }
  if (flipRatio !== undefined && !(typeof flipRatio === "number" && flipRatio >= 0 && flipRatio * p <= 1)) {
    throw new InputError(`The flip ratio times p must be a probability, but it is ${flipRatio} × ${p}.`);
  }
}

/** Checks the options of a noise model, and returns those that are given, as its spec holds them. */
export function checkOptions(name: string, p: number, given: RoundOptions): RoundOptions {
  const { q, rounds, schedule, logicals, basis, bias, flipRatio, ...rest } = given;
  const [stray] = Object.keys(rest);
  if (stray) {
    throw new InputError(
      `The noise model ${name} has no option "${stray}". It takes q, rounds, schedule, logicals, basis, bias and flipRatio.`,
    );
  }
  checkRates(name, p, given);
  if (rounds !== undefined && !(Number.isInteger(rounds) && rounds >= 1 && rounds <= MAX_ROUNDS)) {
    throw new InputError(`The rounds must be a whole number from 1 to ${MAX_ROUNDS}, not ${rounds}.`);
  }
  if (schedule !== undefined && typeof schedule !== "string") {
    throw new InputError("The schedule must be a name or a word. A list of layers belongs to the code.");
  }
  checkChoice(logicals, "logicals", ["bare", "dynamical"]);
  checkChoice(basis, "basis", ["X", "Z"]);
  const options = { ...given, bias: bias === undefined ? undefined : readBias(bias) };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
