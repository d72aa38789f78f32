import {
  type Code,
  checkProbability,
  type FaultModel,
  InputError,
  type Noise,
  type NoisyCode,
  type Random,
  type Shot,
  type Symmetry,
} from "@gaugekit/core";
import { FaultSampler } from "@gaugekit/core/internal/faults/fault-sampler";
import { ancillaRounds } from "../circuit/ancilla-rounds.js";
import type { Circuit } from "../circuit/circuit.js";
import { directRounds } from "../circuit/direct-rounds.js";
import { checkVolume, MAX_ROUNDS } from "../circuit/limits.js";
import { memoryCircuit } from "../circuit/memory-circuit.js";
import { circuitFaults, MAX_DEPOLARIZING_RATE } from "../faults/circuit-faults.js";
import { checkSchedule } from "../schedule/check-schedule.js";
import { spaceTimeSymmetries } from "./space-time-symmetries.js";

export interface RoundOptions {
  /** The probability that an outcome is wrong. It defaults to p. */
  readonly q?: number;
  /** The noisy rounds, not counting the perfect one at each end. It defaults to the code's size. */
  readonly rounds?: number;
}

/** A code under noisy rounds. */
export interface NoisyRounds extends NoisyCode {
  readonly circuit: Circuit;
}

function checkSettings(name: string, p: number, { q, rounds, ...rest }: RoundOptions): void {
  const [stray] = Object.keys(rest);
  if (stray) throw new InputError(`The noise model ${name} has no option "${stray}". It takes q and rounds.`);
  checkProbability(p, "p");
  if (p > MAX_DEPOLARIZING_RATE) {
    throw new InputError(
      `Under ${name} noise p can be at most ${MAX_DEPOLARIZING_RATE}, which depolarizes a qubit completely; got ${p}.`,
    );
  }
  if (q !== undefined) checkProbability(q, "q");
  if (rounds !== undefined && !(Number.isInteger(rounds) && rounds >= 1 && rounds <= MAX_ROUNDS)) {
    throw new InputError(`The rounds must be a whole number from 1 to ${MAX_ROUNDS}, not ${rounds}.`);
  }
}

function roundNoise(name: string, noisyPart: typeof directRounds, p: number, given: RoundOptions): Noise {
  checkSettings(name, p, given);
  const options = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));

  function apply(code: Code): NoisyRounds {
    const { q = p, rounds = code.spec.size }: RoundOptions = options;
    if (rounds === undefined) {
      throw new InputError(`This code has no size for the rounds of ${name} noise to default to. Give --rounds.`);
    }
    checkVolume(code.n * rounds);
    const schedule = checkSchedule(code);
    const circuit = memoryCircuit(code, schedule, noisyPart(code, schedule, { p, q, rounds }));
    let model: FaultModel | undefined;
    let sampler: FaultSampler | undefined;
    const faults = (): FaultModel => {
      model ??= circuitFaults(circuit);
      return model;
    };
    return {
      kind: "code",
      code,
      noise: { name, p, options: { q, rounds } },
      perfectSyndromes: false,
      detectorCount: circuit.detectors.rowCount,
      heraldCount: 0,
      circuit,
      faults,
      symmetries: (): Symmetry[] => spaceTimeSymmetries(code, schedule, rounds),
      sample(random: Random, shot: Shot): void {
        sampler ??= new FaultSampler(faults());
        sampler.sample(random, shot);
      },
    };
  }

  return { spec: Object.keys(options).length > 0 ? { name, p, options } : { name, p }, apply };
}

/** Before each layer every qubit is depolarized with probability p, and each outcome flips with probability q. */
export function measurementNoise(p: number, options: RoundOptions = {}): Noise {
  return roundNoise("measurement", directRounds, p, options);
}

/** Ancillas and CNOTs. Gates and idle qubits are depolarized with probability p; resets flip with p, outcomes with q. */
export function circuitNoise(p: number, options: RoundOptions = {}): Noise {
  return roundNoise("circuit", ancillaRounds, p, options);
}
