/*
 * Dynamical logical qubits (Hastings and Haah, arXiv:2107.02194): the logicals of the instantaneous stabilizer group at
 * the end of a period. Where a measurement anticommutes with one, it is multiplied by an element of the group that
 * anticommutes too, whose outcomes join the observable. A period can also turn the logicals into one another.
 */
import { createGaugeGroup, PauliList, SparseMatrix } from "@gaugekit/core";
import type { Layers } from "../schedule/verify.js";
import type { PeriodicDetectors } from "./periodic-detectors.js";
import { shifted, type Vector } from "./sparse-vectors.js";
import { StabilizerTracker } from "./stabilizer-tracker.js";

/** What one period does: logical j at its end is the logicals `sources[j]` at its start, times `outcomes[j]`. */
export interface LogicalFlow {
  /** Paired as X₁, Z₁, X₂, Z₂, … */
  readonly logicals: PauliList;
  readonly sources: readonly Vector[];
  /** They count from 0 at the start of the period. */
  readonly outcomes: readonly Vector[];
}

/** Bare logicals commute with every measurement, so a period leaves them as they are. */
export function bareFlow(logicals: PauliList): LogicalFlow {
  const sources = Array.from({ length: logicals.length }, (_, logical) => [logical]);
  return { logicals, sources, outcomes: sources.map(() => []) };
}

export function dynamicalFlow(generators: PauliList, layers: Layers, periodic: PeriodicDetectors): LogicalFlow {
  const stabilizers = new PauliList(SparseMatrix.fromRows(generators.matrix.columnCount, periodic.group.elements));
  const { logicals } = createGaugeGroup({ n: generators.qubits, generators: stabilizers, stabilizers });
  const operators = Array.from(logicals.matrix.rows(), (row) => Array.from(row));

  // The first labels stand for the logicals at the start of the period, and the rest for outcomes.
  const group = new StabilizerTracker(generators);
  let label = logicals.length;
  function measurePeriod(): void {
    for (const layer of layers) {
      group.measureWithLabels(layer, label);
      label += layer.length;
    }
  }
  for (let period = 0; period < periodic.settlingPeriods; period++) measurePeriod();
  const start = label;
  group.elements.push(...operators.map((bits, logical) => [...bits, group.firstLabel + logical]));
  measurePeriod();

  const values = group.express(operators) as Vector[];
  return {
    logicals,
    sources: values.map((labels) => labels.filter((one) => one < logicals.length)),
    outcomes: values.map((labels) =>
      shifted(
        labels.filter((one) => one >= logicals.length),
        -start,
      ),
    ),
  };
}
