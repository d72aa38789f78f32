import { groupEqualRows } from "../algebra/equal-rows.js";
import { joinColumns, type SparseMatrix } from "../algebra/sparse-matrix.js";

/** Independent faults, each with a probability and the detectors and observables that it flips. */
export interface FaultModel {
  /** Zero is allowed: such a fault still shapes the graphs, and an erasure can switch it on. */
  readonly probabilities: Float64Array;
  /** One row per fault, one column per detector. */
  readonly detectors: SparseMatrix;
  /** One row per fault, one column per observable. */
  readonly observables: SparseMatrix;
  /** One row per erasure herald: the faults whose probability is one half when it fires. */
  readonly heralds?: SparseMatrix;
}

/**
 * The nodes of a matching graph. Each node is the parity of the listed stabilizers (or detectors),
 * and each fault flips an even number of nodes: mostly none or two.
 */
export interface Symmetry {
  readonly name: string;
  readonly nodes: readonly (readonly number[])[];
}

/** The chance that just one of two independent events happens. */
export function xorProbability(a: number, b: number): number {
  return a * (1 - b) + b * (1 - a);
}

/** ln((1 − p) / p): +∞ at p = 0, and −∞ at p = 1. */
export function weightOf(probability: number): number {
  return Math.log((1 - probability) / probability);
}

/** A model in which faults with the same effect are one, and faults with no effect are gone. */
export interface MergedFaults {
  readonly model: FaultModel;
  /** For each new fault, the first old fault that went into it. */
  readonly representatives: Int32Array;
  /** For each old fault, the new one, or −1 when it has no effect. */
  readonly mergedInto: Int32Array;
}

/** Merges faults as independent events. */
export function mergeFaults(faults: Omit<FaultModel, "heralds">): MergedFaults {
  const effects = joinColumns(faults.detectors, faults.observables);
  const { classOf, firstRows } = groupEqualRows(effects);
  const harmless = firstRows.findIndex((row) => effects.rowWeight(row) === 0);
  const representatives = firstRows.filter((_, merged) => merged !== harmless);
  const mergedInto = classOf.map((merged) => {
    if (merged === harmless) return -1;
    return harmless >= 0 && merged > harmless ? merged - 1 : merged;
  });
  const probabilities = new Float64Array(representatives.length);
  mergedInto.forEach((merged, fault) => {
    if (merged >= 0) probabilities[merged] = xorProbability(probabilities[merged], faults.probabilities[fault]);
  });
  const model = {
    probabilities,
    detectors: faults.detectors.selectRows(representatives),
    observables: faults.observables.selectRows(representatives),
  };
  return { model, representatives, mergedInto };
}
