import { type Code, PauliList, type Point, SparseMatrix, SparseMatrixBuilder } from "@gaugekit/core";
import type { MemoryPlan } from "../detectors/memory-plan.js";
import type { Vector } from "../detectors/sparse-vectors.js";
import { type Circuit, CircuitBuilder, TICK } from "./circuit.js";
import { centreOf, positionOf } from "./coordinates.js";
import { layerOperators, writeRound } from "./direct-rounds.js";
import { type NoisyPart, range } from "./round-noise.js";

/**
 * Each logical times X or Z on a reference qubit. These commute, so that all can be measured at once. With `sources`,
 * logical j takes the reference operators of the logicals in `sources[j]`.
 */
export function referencedLogicals(
  logicals: PauliList,
  firstReference: number,
  sources?: readonly Vector[],
): PauliList {
  const rows = Array.from(logicals.matrix.rows(), (row, at) => [
    ...row,
    ...(sources?.[at] ?? [at]).map((source) => 2 * firstReference + source),
  ]);
  return new PauliList(SparseMatrix.fromRows(2 * firstReference + logicals.length, rows));
}

/** Reference qubits lie in a row of their own. */
export function referencePosition(reference: number): Point {
  return [reference, -1];
}

/** Returns the number of the measurement behind each of the plan's outcomes. */
function writeMemory(builder: CircuitBuilder, code: Code, plan: MemoryPlan, noisy: NoisyPart): Int32Array[] {
  if (!plan.ends) return noisy.write(builder);
  const { before, after, settling, sameAs, unread, logicals, sources } = plan.ends;
  let outcome = 0;
  const fresh = plan.layers.map((layer) => layer.filter(() => sameAs[outcome] === outcome++));
  const layers = layerOperators(
    code,
    fresh.filter((layer, at) => layer.length === plan.layers[at].length),
  );
  function writePerfect(): Int32Array {
    const measurements = writeRound(builder, layers).values();
    const record = new Int32Array(sameAs.length);
    for (const [at, first] of sameAs.entries())
      record[at] = first === at ? (measurements.next().value as number) : record[first];
    return record;
  }
  function writeEnd(references?: readonly Vector[]): Int32Array {
    const products = referencedLogicals(logicals, code.n + noisy.ancillas.length, references);
    const first = builder.add({ gate: "MPP", products: unread }, { gate: "MPP", products });
    return Int32Array.from(range(builder.measurements - first, first));
  }
  const settled = range(settling).map(writePerfect);
  const opening = writeEnd();
  builder.add(TICK);
  const rounds = [
    ...settled,
    ...range(before - settling).map(writePerfect),
    ...noisy.write(builder),
    ...range(after).map(writePerfect),
  ];
  return [...rounds, opening, writeEnd(sources)];
}

/** The circuit of a memory experiment: the noisy rounds, and whatever the plan puts round them. */
export function memoryCircuit(code: Code, plan: MemoryPlan, noisy: NoisyPart): Circuit {
  const builder = new CircuitBuilder();
  const measurementOf = writeMemory(builder, code, plan, noisy).flatMap((record) => Array.from(record));
  function inMeasurements(outcomes: SparseMatrix): SparseMatrix {
    const rows = new SparseMatrixBuilder(builder.measurements);
    for (const row of outcomes.rows()) rows.addRow(row.map((outcome) => measurementOf[outcome]));
    return rows.build();
  }
  const firstReference = code.n + noisy.ancillas.length;
  return {
    qubitCount: firstReference + (plan.ends?.logicals.length ?? 0) / 2,
    instructions: builder.instructions,
    roundStarts: builder.roundStarts,
    detectors: inMeasurements(plan.detectors),
    observables: inMeasurements(plan.observables),
    qubitCoordinates(qubit: number): Point {
      if (qubit >= firstReference) return referencePosition(qubit - firstReference);
      if (qubit < code.n) return positionOf(code, qubit);
      return centreOf(code, code.gauge.generators, noisy.ancillas[qubit - code.n]);
    },
    detectorCoordinates: plan.coordinatesOf,
  };
}
