import { InputError, type NoisyCode, NotApplicableError, SparseMatrix } from "@gaugekit/core";
import { type Instruction, measurementCount } from "../circuit/circuit.js";
import type { NoisyRounds } from "../noise/models.js";
import { type PauliChannel, singleRoundCircuit, type WritableCircuit } from "./single-round.js";

/** Other detectors and observables, in terms of a noisy code's own. The result of `graphlikeView` is one. */
export interface DetectorBasis {
  /** Row i lists the noisy code's detectors whose parity is detector i. */
  readonly nodes: SparseMatrix;
  /** Observable j is logical j plus the noisy code's detectors in row j. */
  readonly observableShifts: SparseMatrix;
  /** The matching graph of each detector, which is written as its fourth coordinate. */
  readonly graphOf?: ArrayLike<number>;
}

const TIME_AXIS = 2;
/** Ancillas, graphs and dynamical logicals can each take turns from one round to the next. */
const MAX_ROUNDS_IN_BLOCK = 6;

function circuitOf(noisyCode: NoisyCode): WritableCircuit {
  const { circuit } = noisyCode as Partial<NoisyRounds>;
  if (circuit?.instructions) return circuit;
  const channelOf = noisyCode.channelOf?.bind(noisyCode);
  if (channelOf) return singleRoundCircuit(noisyCode.code, channelOf);
  throw new NotApplicableError(
    `There is no Stim circuit for ${noisyCode.noise.name} noise: only for measurement noise, circuit noise, and Pauli noise on each qubit without erasure.`,
  );
}

function changeBasis(circuit: WritableCircuit, { nodes, observableShifts, graphOf }: DetectorBasis): WritableCircuit {
  const { detectors, observables } = circuit;
  const fits = [nodes, observableShifts].every(({ columnCount }) => columnCount === detectors.rowCount);
  if (!fits || observableShifts.rowCount !== observables.rowCount) {
    throw new InputError(
      `This basis is not for a noisy code of ${detectors.rowCount} detectors and ${observables.rowCount} observables.`,
    );
  }
  const shifts = observableShifts.times(detectors);
  return {
    ...circuit,
    detectors: nodes.times(detectors),
    observables: SparseMatrix.fromRows(
      detectors.columnCount,
      Array.from(observables.rows(), (row, at) => [...row, ...shifts.row(at)]),
    ),
    detectorCoordinates(node: number): readonly number[] {
      if (nodes.rowWeight(node) === 0) return [];
      return [...circuit.detectorCoordinates(nodes.row(node)[0]), ...(graphOf ? [graphOf[node]] : [])];
    },
  };
}

function line(name: string, values: readonly number[], targets: readonly (string | number)[]): string {
  return [values.length > 0 ? `${name}(${values.join(", ")})` : name, ...targets].join(" ");
}

function rounded(coordinates: readonly number[]): number[] {
  return coordinates.map((value) => Number(value.toFixed(4)));
}

function formatInstruction(instruction: Instruction | PauliChannel): string[] {
  const { gate } = instruction;
  if (gate === "PAULI_CHANNEL_1") return [line(gate, instruction.channel, instruction.targets)];
  if (gate === "ZZ_ERROR") {
    const { targets, probability } = instruction;
    return targets.flatMap((qubit, at) =>
      at % 2 ? [line("E", [probability], [`Z${targets[at - 1]}`, `Z${qubit}`])] : [],
    );
  }
  if ("probability" in instruction) return [line(gate, [instruction.probability], instruction.targets)];
  const flip = "flip" in instruction && instruction.flip ? [instruction.flip] : [];
  if (gate !== "MPP") return [line(gate, flip, instruction.targets)];
  const products = instruction.products.toStrings();
  // On the smallest tori a stabilizer can be the identity, which MPP cannot name.
  if (products.includes("I")) return products.map((one) => (one === "I" ? "MPAD 0" : line(gate, flip, [one])));
  return products.length > 0 ? [line(gate, flip, products)] : [];
}

/** A stretch of the circuit, as lines whose detectors have their times lowered by `elapsed`. */
type Stretch = (elapsed: number) => string[];

/**
 * What comes before the noisy rounds, each of those, and the rest. With `spread`, the outcomes of a noisy round join
 * their observables in that round, and otherwise at the end.
 */
function cutIntoRounds(circuit: WritableCircuit, spread: boolean): Stretch[] {
  const { detectors, observables, instructions } = circuit;
  const cuts = [0, ...circuit.roundStarts, instructions.length];
  const waiting = Array.from(observables.rows(), (): number[] => []);
  const observablesOf = observables.transpose();
  let [measured, next] = [0, 0];
  const records = (row: ArrayLike<number>): string[] => Array.from(row, (one) => `rec[${one - measured}]`);
  return cuts.slice(1).map((end, part): Stretch => {
    const items: (string | { coordinates: readonly number[]; targets: string[] })[] = [];
    const first = measured;
    for (const instruction of instructions.slice(cuts[part], end)) {
      for (const text of formatInstruction(instruction)) items.push(text);
      if (instruction.gate !== "PAULI_CHANNEL_1") measured += measurementCount(instruction);
      // Stim numbers detectors as they come, so each waits for its measurements and for the detectors before it.
      for (; next < detectors.rowCount && (detectors.row(next).at(-1) ?? -1) < measured; next++) {
        items.push({ coordinates: circuit.detectorCoordinates(next), targets: records(detectors.row(next)) });
      }
    }
    const isLast = part === cuts.length - 2;
    const included = spread && part > 0 && !isLast ? waiting.map((): number[] => []) : waiting;
    for (let one = first; one < measured; one++) for (const at of observablesOf.row(one)) included[at].push(one);
    for (const [at, list] of included.entries()) {
      if (isLast || (included !== waiting && list.length > 0))
        items.push(line("OBSERVABLE_INCLUDE", [at], records(list)));
    }
    return (elapsed: number): string[] =>
      items.map((item) => {
        if (typeof item === "string") return item;
        const coordinates = item.coordinates.map((value, axis) => (axis === TIME_AXIS ? value - elapsed : value));
        return line("DETECTOR", rounded(coordinates), item.targets);
      });
  });
}

/** The run of equal groups of rounds that saves the most text. */
function findRepeat(stretches: readonly Stretch[]): { start: number; length: number; count: number } {
  const texts = stretches.map((stretch, at) => stretch(at).join("\n"));
  let best = { start: 0, length: 0, count: 1 };
  for (let length = 1; length <= MAX_ROUNDS_IN_BLOCK; length++) {
    for (let start = 1, end = 1; end + length < texts.length - 1; end++) {
      if (texts[end] !== texts[end + length]) start = end + 1;
      const count = Math.floor((end + 1 - start) / length) + 1;
      if ((count - 1) * length > (best.count - 1) * best.length) best = { start, length, count };
    }
  }
  return best;
}

function foldRounds(stretches: readonly Stretch[]): string {
  const { start, length, count } = findRepeat(stretches);
  const linesOf = (from: number, to: number, elapsed: number): string[] =>
    stretches.slice(from, to).flatMap((stretch) => stretch(elapsed));
  const body = [...linesOf(start, start + length, 0), line("SHIFT_COORDS", [0, 0, length], [])];
  const block = count > 1 ? [`REPEAT ${count} {`, ...body.map((text) => `    ${text}`), "}"] : [];
  return [...linesOf(0, start, 0), ...block, ...linesOf(start + count * length, Infinity, count * length)].join("\n");
}

function formatCircuit(circuit: WritableCircuit): string {
  const qubits = Array.from({ length: circuit.qubitCount }, (_, qubit) =>
    line("QUBIT_COORDS", rounded(circuit.qubitCoordinates(qubit)), [qubit]),
  );
  // Dynamical observables take outcomes from every round. In the rounds they fold with them, unless they do not repeat.
  const [late, spread] = [false, true].map((choice) => foldRounds(cutIntoRounds(circuit, choice)));
  return `${qubits.join("\n")}\n${spread.length < late.length ? spread : late}\n`;
}

/**
 * The text of a Stim circuit that has the noisy code's detectors and observables, or those of `basis`.
 *
 * @example
 * const text = formatStimCircuit(circuitNoise(0.001, { basis: "Z", rounds: 5 }).apply(code));
 */
export function formatStimCircuit(noisyCode: NoisyCode, basis?: DetectorBasis): string {
  const circuit = circuitOf(noisyCode);
  return formatCircuit(basis ? changeBasis(circuit, basis) : circuit);
}
