import { type Code, PauliList, type Point, SparseMatrix, SparseMatrixBuilder } from "@gaugekit/core";
import type { CheckedSchedule } from "../schedule/check-schedule.js";
import { type Circuit, Tape, TICK } from "./circuit.js";
import { centreOf, positionOf } from "./coordinates.js";

/** For one round: the number of the measurement behind each outcome, counted through the layers in order. */
export type RoundRecord = Int32Array;

/** What lies between the two perfect rounds. */
export interface NoisyPart {
  /** The generator that each ancilla measures. Ancillas are numbered after the code's qubits. */
  readonly ancillas: readonly number[];
  write(tape: Tape): RoundRecord[];
}

/** The operators that each layer measures. */
export function layerOperators({ gauge }: Code, { layers }: CheckedSchedule): PauliList[] {
  return layers.map((layer) => new PauliList(gauge.generators.matrix.selectRows(layer)));
}

/** Writes a round of direct measurements. `beforeLayer` adds the noise on the qubits. */
export function writeRound(
  tape: Tape,
  layers: readonly PauliList[],
  flip?: number,
  beforeLayer?: () => void,
): RoundRecord {
  const first = tape.measurements;
  for (const products of layers) {
    beforeLayer?.();
    tape.add({ gate: "MPP", products, flip });
    tape.add(TICK);
  }
  return Int32Array.from({ length: tape.measurements - first }, (_, at) => first + at);
}

/** Each logical times X or Z on a reference qubit. These commute, so that all 2k can be measured at once. */
export function referencedLogicals({ gauge, k }: Code, firstReference: number): PauliList {
  const rows = Array.from(gauge.logicals.matrix.rows(), (row, at) => [...row, 2 * firstReference + at]);
  return new PauliList(SparseMatrix.fromRows(2 * (firstReference + k), rows));
}

/** Reference qubits lie in a row of their own. */
export function referencePosition(reference: number): Point {
  return [reference, -1];
}

/** Each readout's outcomes, counted through the layers in order. */
function outcomeNumbers({ layers, readouts }: CheckedSchedule): number[][] {
  let count = 0;
  const numbers = layers.map((layer) => new Map(layer.map((generator) => [generator, count++])));
  return readouts.map(({ outcomes }) => outcomes.map(([layer, generator]) => numbers[layer].get(generator) as number));
}

/**
 * A perfect round, the noisy rounds, and another perfect round. With R readouts, detector t·R + i
 * compares readout i in rounds t and t + 1. After those comes one detector for each unread
 * stabilizer, which like a logical is measured only at the two ends.
 */
export function memoryCircuit(code: Code, schedule: CheckedSchedule, noisy: NoisyPart): Circuit {
  const { generators, stabilizers } = code.gauge;
  const { readouts, unread } = schedule;
  const firstReference = code.n + noisy.ancillas.length;
  const layers = layerOperators(code, schedule);
  const logicals = referencedLogicals(code, firstReference);
  const unreadOperators = new PauliList(stabilizers.matrix.selectRows(unread));
  const tape = new Tape();
  const writeEnd = (): number[] => [unreadOperators, logicals].map((products) => tape.add({ gate: "MPP", products }));

  const opening = writeEnd();
  tape.add(TICK);
  const records = [writeRound(tape, layers), ...noisy.write(tape), writeRound(tape, layers)];
  const closing = writeEnd();

  const detectors = new SparseMatrixBuilder(tape.measurements);
  const outcomes = outcomeNumbers(schedule);
  for (let round = 1; round < records.length; round++) {
    for (const list of outcomes) detectors.addRow(list.flatMap((at) => [records[round - 1][at], records[round][at]]));
  }
  const compared = detectors.rowCount;
  for (const at of unread.keys()) detectors.addRow([opening[0] + at, closing[0] + at]);
  const observables = Array.from({ length: logicals.length }, (_, at) => [opening[1] + at, closing[1] + at]);

  return {
    qubitCount: firstReference + code.k,
    instructions: tape.instructions,
    detectors: detectors.build(),
    observables: SparseMatrix.fromRows(tape.measurements, observables),
    qubitCoordinates(qubit: number): Point {
      if (qubit >= firstReference) return referencePosition(qubit - firstReference);
      return qubit < code.n ? positionOf(code, qubit) : centreOf(code, generators, noisy.ancillas[qubit - code.n]);
    },
    detectorCoordinates(detector: number): number[] {
      if (detector >= compared)
        return [...centreOf(code, stabilizers, unread[detector - compared]), records.length - 2];
      const { stabilizer } = readouts[detector % readouts.length];
      return [...centreOf(code, stabilizers, stabilizer), Math.floor(detector / readouts.length)];
    },
  };
}
