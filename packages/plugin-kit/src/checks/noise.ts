import {
  createShot,
  type NoiseDefinition,
  type NoisyCode,
  type Random,
  type Shot,
  type SparseMatrix,
} from "@gaugekit/core";
import { observableCountOf } from "@gaugekit/core/internal/faults/decoding-model";
import { type ConformanceRun, describeCode } from "../suite/conformance-run.js";
import { describeOptions, sampleOptions } from "../suite/option-samples.js";
import { demand, type Subject } from "../suite/subject.js";
import { requireSymmetries } from "./code-extras.js";
import { requireSamplesFitFaults } from "./sampler.js";
import { drawShots, soil } from "./shots.js";

/** One rate for noise with few faults to a detector, and one for circuits, whose detectors the first would saturate. */
const RATES = [0.06, 0.004, 0];
const WANTED_CODES = 3;
const SHOTS = 40;

function sameRows(a: SparseMatrix, b: SparseMatrix): boolean {
  return a.starts.join() === b.starts.join() && a.entries.join() === b.entries.join();
}

function requireFaultModel(noisyCode: NoisyCode): void {
  const { code, detectorCount, heraldCount, perfectSyndromes } = noisyCode;
  const { probabilities, detectors, observables, heralds } = noisyCode.faults();
  const count = probabilities.length;
  demand(
    probabilities.every((p) => p >= 0 && p <= 1),
    "A fault's probability is not from 0 to 1.",
  );
  demand(
    detectors.rowCount === count && observables.rowCount === count,
    "Each fault needs a row of detectors and a row of observables.",
  );
  demand(
    detectors.columnCount === detectorCount,
    `The faults have ${detectors.columnCount} detectors, but detectorCount is ${detectorCount}.`,
  );
  demand(
    observables.columnCount === observableCountOf(noisyCode),
    `The faults have ${observables.columnCount} observables, but the code has ${observableCountOf(noisyCode)}.`,
  );
  demand((heralds?.rowCount ?? 0) === heraldCount, `The faults do not have the ${heraldCount} heralds of heraldCount.`);
  const columns = Array.from(detectors.transpose().rows(), (row) =>
    [...row].reduce((sum, fault) => sum ^ (1n << BigInt(fault)), 0n),
  );
  requireSymmetries(noisyCode.symmetries(), columns);
  if (!perfectSyndromes) return;
  const { stabilizers, logicals } = code.gauge;
  demand(detectorCount === stabilizers.length, "With perfect syndromes, the detectors must be the code's stabilizers.");
  const operators = noisyCode.faultOperators?.();
  demand(
    !operators ||
      (sameRows(operators.commutatorsWith(stabilizers), detectors) &&
        sameRows(operators.commutatorsWith(logicals), observables)),
    "The fault operators do not flip what the fault model says.",
  );
}

function requireOwnSyndromes(noisyCode: NoisyCode, random: Random): void {
  const { code } = noisyCode;
  for (const { error, detectors, observables } of drawShots(noisyCode, SHOTS, random)) {
    demand(
      code.syndrome(error).equals(detectors),
      `The detectors of a shot are not the syndrome of its error ${error}.`,
    );
    demand(
      code.observables(error).equals(observables),
      `The observables of a shot are not those of its error ${error}.`,
    );
  }
}

/** A fresh model writing to fresh buffers must match a used model writing over old ones. */
function requireRepeatable(used: NoisyCode, fresh: NoisyCode, makeRandom: () => Random): void {
  const written = ({ detectors, observables, erasures, error }: Shot): Shot["detectors"][] => [
    detectors,
    observables,
    erasures,
    ...(used.perfectSyndromes ? [error.bits] : []),
  ];
  const random = makeRandom();
  const reused = createShot(used);
  for (const expected of drawShots(fresh, SHOTS, makeRandom())) {
    written(reused).forEach(soil);
    used.sample(random, reused);
    demand(
      written(reused).every((bits, at) => bits.equals(written(expected)[at])),
      "One seed gives different shots. Draw only from the given generator, and overwrite the whole shot.",
    );
  }
  demand(
    used.faults().probabilities.join() === fresh.faults().probabilities.join(),
    "Two builds give different fault models.",
  );
}

/** Tells whether the model took the case. */
function checkCase(make: () => NoisyCode, subject: Subject, where: string, run: ConformanceRun): boolean {
  const noisyCode = subject.attempt("applying", where, make);
  if (!noisyCode) return false;
  const random = (): Random => run.random(where);
  if (subject.check("fault model", where, () => requireFaultModel(noisyCode))) {
    subject.check("samples agree with the fault model", where, () => requireSamplesFitFaults(noisyCode, random()));
  }
  if (noisyCode.perfectSyndromes) subject.check("syndromes", where, () => requireOwnSyndromes(noisyCode, random()));
  subject.check("determinism", where, () => requireRepeatable(noisyCode, make(), random));
  return true;
}

export function checkNoiseModel(
  { name, options: schema }: NoiseDefinition,
  subject: Subject,
  run: ConformanceRun,
): void {
  // A code of a qubit or two hides most faults.
  const codes = run.codes.toSorted((a, b) => Number(a.n < 5) - Number(b.n < 5));
  for (const options of sampleOptions(schema, subject)) {
    let taken = 0;
    subject.firstRefusal = undefined;
    for (const code of codes) {
      const rates = RATES.filter((p) => {
        const where = `p = ${p}${describeOptions(options)} on ${describeCode(code.spec)}`;
        return checkCase(() => run.kit.noise(name, p, options).apply(code), subject, where, run);
      });
      if (rates.length > 0 && ++taken === WANTED_CODES) break;
    }
    if (taken === 0 && subject.firstRefusal) {
      subject.skip(
        "samples agree with the fault model",
        `It refuses every code that was tried, such as ${subject.firstRefusal}`,
      );
    }
  }
}
