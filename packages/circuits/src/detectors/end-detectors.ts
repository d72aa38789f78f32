/*
 * The detectors at the two ends of a memory experiment in one basis. A reset is a layer that measures each qubit, with
 * outcomes that are known. A readout is a reset with time running backwards.
 */
import { type PauliList, SparseMatrix } from "@gaugekit/core";
import type { Layers } from "../schedule/verify.js";
import { LayerSequence } from "./layer-sequence.js";
import {
  Coverage,
  MAX_SETTLING_PERIODS,
  measurePeriod,
  mostOutcomes,
  type PeriodicDetectors,
  repeatLayers,
} from "./periodic-detectors.js";
import { shifted, sum, type Vector } from "./sparse-vectors.js";
import { StabilizerTracker } from "./stabilizer-tracker.js";

/** The generators, and after them one operator for each qubit, which the reset measures. */
export interface ResetOperators {
  readonly operators: PauliList;
  readonly clashes: SparseMatrix;
}

type Periodic = Pick<PeriodicDetectors, "detectors" | "localBall">;

function lightenAll(sequence: LayerSequence, found: Vector[], fixed: readonly Vector[]): void {
  const all = [...found, ...fixed];
  for (let changed = found.length > 0; changed; ) {
    changed = false;
    const holders = SparseMatrix.fromRows(sequence.layerOf.length, all).transpose();
    for (const own of found.keys()) {
      found[own] = sequence.lighten(all[own], (detector) => {
        const neighbours = new Set(detector.flatMap((outcome) => [...holders.row(outcome)]));
        return [...neighbours].filter((other) => other !== own).map((other) => sum(detector, all[other]));
      });
      changed ||= found[own] !== all[own];
      all[own] = found[own];
    }
  }
}

/**
 * The detectors that the first periods after a reset have besides the `periodic` ones, each of which ends in period 0.
 * In the result the outcomes count from 0 at the first layer, and the reset of qubit q is outcome q − n.
 */
export function deriveAfterReset(
  { operators, clashes }: ResetOperators,
  layers: Layers,
  { detectors: periodic, localBall }: Periodic,
  rounds: number,
): Vector[] {
  const n = operators.qubits;
  const reset = Array.from({ length: n }, (_, qubit) => operators.length - n + qubit);
  const group = new StabilizerTracker(operators);
  group.measure(reset);

  const coverage = new Coverage();
  let periods = 0;
  // A period that the periodic detectors explain in full is the last to look at.
  for (let settled = false; !settled && periods < Math.min(rounds, 2 * MAX_SETTLING_PERIODS); periods++) {
    const determined = measurePeriod(group, layers);
    settled = coverage.addPeriod(periodic, determined, n + periods * determined.length, n);
  }

  const sequence = new LayerSequence(operators, clashes, [reset, ...repeatLayers(layers, periods)]);
  const found = coverage.open
    .map((last) => sequence.findDetector(last, localBall))
    .filter((detector) => detector !== undefined);
  lightenAll(sequence, found, coverage.placed);
  const largest = mostOutcomes(periodic);
  const isGlobal = (detector: Vector): boolean =>
    detector[0] >= n && detector.length > largest && sequence.coversCode(detector);
  return found.filter((detector) => !isGlobal(detector)).map((detector) => shifted(detector, -n));
}

/**
 * The detectors that hold outcomes of the readout. In the result the readout of qubit q is outcome q, and the
 * outcomes of the layers before it are negative.
 */
export function deriveBeforeReadout(
  operators: ResetOperators,
  layers: Layers,
  { detectors: periodic, localBall }: Periodic,
  rounds: number,
): Vector[] {
  const n = operators.operators.qubits;
  const period = layers.reduce((count, layer) => count + layer.length, 0);
  const backwards = layers.map((layer) => layer.toReversed()).reverse();
  const mirrored = periodic.map((detector) => {
    const firstPeriod = Math.floor(detector[0] / period);
    return detector.map((outcome) => (firstPeriod + 1) * period - 1 - outcome).reverse();
  });
  return deriveAfterReset(operators, backwards, { detectors: mirrored, localBall }, rounds)
    .filter((detector) => detector[0] < 0)
    .map((detector) => detector.map((outcome) => (outcome < 0 ? outcome + n : -1 - outcome)).sort((a, b) => a - b));
}
