import {
  type Code,
  type FaultModel,
  InputError,
  type Noise,
  type NoisyCode,
  NotApplicableError,
  type Random,
  type Shot,
  type Symmetry,
} from "@gaugekit/core";
import { FaultSampler } from "@gaugekit/core/internal/faults/fault-sampler";
import { ancillaRounds } from "../circuit/ancilla-rounds.js";
import type { Circuit } from "../circuit/circuit.js";
import { directRounds } from "../circuit/direct-rounds.js";
import { checkVolume } from "../circuit/limits.js";
import { memoryCircuit } from "../circuit/memory-circuit.js";
import { CodeCache } from "../code-cache.js";
import { deriveSchedule } from "../detectors/derived-schedule.js";
import type { MemoryPlan } from "../detectors/memory-plan.js";
import { planInBasis, requireCss } from "../detectors/one-basis.js";
import { planDerived, planFromReadouts } from "../detectors/perfect-ends.js";
import { circuitFaults } from "../faults/circuit-faults.js";
import { type CheckedSchedule, checkSchedule } from "../schedule/check-schedule.js";
import { derivedSymmetries } from "./derived-symmetries.js";
import { checkOptions, type RoundOptions } from "./options.js";
import { spaceTimeSymmetries } from "./space-time-symmetries.js";
import { hasHookErrors, incompleteDetectors, lostDistance } from "./warnings.js";

/** A code under noisy rounds. */
export interface NoisyRounds extends NoisyCode {
  readonly circuit: Circuit;
  readonly schedule: CheckedSchedule;
  readonly plan: MemoryPlan;
}

/** The schedule to run. Readouts serve only bare logicals between perfect rounds, so anything else is derived. */
function chooseSchedule(code: Code, { schedule: name, basis, logicals }: RoundOptions): CheckedSchedule {
  if (basis) requireCss(code, basis);
  if (logicals === "bare" && code.k === 0) {
    throw new NotApplicableError("This code has k = 0, so it keeps no bare logical. Choose dynamical logicals.");
  }
  const schedule = checkSchedule(code, name);
  return basis || logicals === "dynamical" ? { ...schedule, readouts: [], unread: [], derive: true } : schedule;
}

function planMemory(code: Code, schedule: CheckedSchedule, rounds: number, options: RoundOptions): MemoryPlan {
  if (!schedule.derive) return planFromReadouts(code, schedule, rounds);
  const { basis, logicals = code.k === 0 ? "dynamical" : "bare" } = options;
  if (basis && logicals === "dynamical") {
    throw new NotApplicableError(
      `A memory in the ${basis} basis keeps bare logicals. For dynamical ones, leave it out.`,
    );
  }
  const derived = deriveSchedule(code, schedule.layers);
  return basis
    ? planInBasis(code, derived, rounds, basis)
    : planDerived(code, derived, rounds, logicals === "dynamical");
}

/** The rate and the rounds of the circuit in which a lost distance is sought. Its faults all lie within two rounds. */
const PROBE = { p: 0.001, rounds: 2 };
const distanceWarnings = new CodeCache<string[]>();

function roundNoise(name: string, noisyPart: typeof directRounds, p: number, given: RoundOptions): Noise {
  const options = checkOptions(name, p, given);

  function apply(code: Code): NoisyRounds {
    const { flipRatio = 1, q = flipRatio * p, rounds = code.spec.size, basis, bias } = options;
    if (rounds === undefined) {
      throw new InputError(`This code has no size for the rounds of ${name} noise to default to. Give --rounds.`);
    }
    checkVolume(code.n * rounds);
    const schedule = chooseSchedule(code, options);
    const noisy = noisyPart(code, schedule, { p, q, resetFlip: flipRatio * p, rounds, basis, bias });
    const plan = planMemory(code, schedule, rounds, options);
    const circuit = memoryCircuit(code, plan, noisy);
    let model: FaultModel | undefined;
    let sampler: FaultSampler | undefined;
    const faults = (): FaultModel => {
      model ??= circuitFaults(circuit);
      return model;
    };
    function warnings(): string[] {
      const { schedule: scheduleName, logicals } = options;
      const probe = { schedule: scheduleName, logicals, basis, rounds: Math.min(rounds as number, PROBE.rounds) };
      // Without hook errors each fault is one on a single qubit, and bare logicals keep the code's distance.
      const canLose = logicals === "dynamical" || (noisy.ancillas.length > 0 && hasHookErrors(code));
      const search = (): string[] => lostDistance(roundNoise(name, noisyPart, PROBE.p, probe).apply(code));
      const lost = canLose ? distanceWarnings.get(code, JSON.stringify([name, probe]), search) : [];
      if (!schedule.derive) return lost;
      return [...incompleteDetectors(code, deriveSchedule(code, schedule.layers), !plan.ends?.settling), ...lost];
    }
    // A q that only follows the flip ratio is left out, or each p would seem to be another experiment.
    const filledIn = options.flipRatio === undefined ? { q, rounds } : { rounds };
    return {
      kind: "code",
      code,
      noise: { name, p, options: { ...filledIn, ...options } },
      perfectSyndromes: false,
      detectorCount: circuit.detectors.rowCount,
      observableCount: circuit.observables.rowCount,
      qubitCount: code.n + noisy.ancillas.length,
      heraldCount: 0,
      circuit,
      schedule,
      plan,
      faults,
      warnings,
      coordinatesOf: circuit.detectorCoordinates,
      symmetries: (): Symmetry[] =>
        schedule.derive
          ? derivedSymmetries(code, deriveSchedule(code, schedule.layers), plan, faults)
          : spaceTimeSymmetries(code, schedule, rounds),
      sample(random: Random, shot: Shot): void {
        sampler ??= new FaultSampler(faults());
        sampler.sample(random, shot);
      },
    };
  }

  return { spec: Object.keys(options).length > 0 ? { name, p, options: { ...options } } : { name, p }, apply };
}

/**
 * Before each layer every qubit is depolarized with probability p, and each outcome flips with probability q.
 *
 * @example
 * const noisyCode = measurementNoise(0.004, { schedule: "honeycomb" }).apply(kit.code("cubic", { size: 6 }));
 */
export function measurementNoise(p: number, options: RoundOptions = {}): Noise {
  return roundNoise("measurement", directRounds, p, options);
}

/**
 * Ancillas and controlled gates. Gates and idle qubits are depolarized with probability p; resets flip with p,
 * outcomes with q.
 *
 * @example
 * const noisyCode = circuitNoise(0.005, { schedule: "Z3X3", basis: "Z", rounds: 2 }).apply(code);
 */
export function circuitNoise(p: number, options: RoundOptions = {}): Noise {
  return roundNoise("circuit", ancillaRounds, p, options);
}
