import { type PauliList, SparseMatrix } from "@gaugekit/core";
import type { Layers } from "../schedule/verify.js";
import { GrowingSpan, type Vector, vectorOf } from "./sparse-vectors.js";

/** The most outcomes among which one detector is sought. */
const MAX_BALL = 100_000;
/** Anticommuting neighbours are what forces a detector to grow, so those that merely share a qubit count as further. */
const SHARED_QUBIT_DISTANCE = 3;
/** In a tiny code even a few outcomes act on every qubit. */
const MIN_GLOBAL_OUTCOMES = 8;

/**
 * Layers that are measured one after another, with their outcomes numbered in order.
 *
 * A detector is a set of outcomes whose running product commutes with every later measurement, and ends as the
 * identity. Both demands are linear over GF(2). So each outcome gets a column, which holds its operator and the later
 * outcomes that anticommute with it, and the detectors are the dependencies among the columns.
 */
export class LayerSequence {
  readonly operators: PauliList;
  /** The first outcome of each layer, and then the number of outcomes. */
  readonly starts: readonly number[];
  readonly operatorOf: readonly number[];
  readonly layerOf: readonly number[];
  /** The most outcomes that a search has needed so far. */
  largestBall = 0;
  private readonly clashes: SparseMatrix;
  /** One row per operator: its outcomes. */
  private readonly outcomesOf: SparseMatrix;
  /** The last outcome of the same operator, if nothing has disturbed it since; otherwise −1. */
  private readonly repeats: Int32Array;
  private readonly running: Uint8Array;

  /** `clashes` has a row for each operator: those that anticommute with it. */
  constructor(operators: PauliList, clashes: SparseMatrix, layers: Layers) {
    this.operators = operators;
    this.clashes = clashes;
    this.operatorOf = layers.flat();
    this.layerOf = layers.flatMap((layer, at) => layer.map(() => at));
    let count = 0;
    this.starts = [0, ...layers.map(({ length }) => (count += length))];
    this.outcomesOf = SparseMatrix.fromRows(
      operators.length,
      this.operatorOf.map((operator) => [operator]),
    ).transpose();
    const undisturbed = new Int32Array(operators.length).fill(-1);
    this.repeats = Int32Array.from(this.operatorOf, (operator, outcome) => {
      const last = undisturbed[operator];
      undisturbed[operator] = outcome;
      for (let at = clashes.starts[operator]; at < clashes.starts[operator + 1]; at++) {
        undisturbed[clashes.entries[at]] = -1;
      }
      return last;
    });
    this.running = new Uint8Array(operators.qubits);
  }

  /** A detector whose last outcome is `last`, from a ball of earlier outcomes that grows until it holds one. */
  findDetector(last: number, maxBall: number = MAX_BALL): Vector | undefined {
    if (this.repeats[last] >= 0) return [this.repeats[last], last];
    const span = new GrowingSpan();
    const added: number[] = [];
    let rest: Vector = this.columnOf(last, last);
    let size = 0;
    for (const shell of this.shellsAround(this.operatorOf[last])) {
      for (const outcome of this.latestFirst(shell, last)) {
        if (++size > maxBall) return undefined;
        if (!span.add(this.columnOf(outcome, last), outcome)) continue;
        rest = span.reduce(rest, added);
        if (rest.length > 0) continue;
        this.largestBall = Math.max(this.largestBall, size);
        return vectorOf([last, ...span.labelsOf(added)]);
      }
    }
    return undefined;
  }

  /** How many faults can flip a detector: its outcomes, and the weight of its running product summed over its layers. */
  costOf(detector: Vector): number {
    const { running, layerOf } = this;
    const { starts, entries } = this.operators.matrix;
    let cost = detector.length;
    let weight = 0;
    for (let at = 0; at < detector.length; at++) {
      if (at > 0) cost += weight * (layerOf[detector[at]] - layerOf[detector[at - 1]]);
      const operator = this.operatorOf[detector[at]];
      for (let entry = starts[operator]; entry < starts[operator + 1]; entry++) {
        const qubit = entries[entry] >> 1;
        if (running[qubit] === 0) weight++;
        running[qubit] ^= 1 << (entries[entry] & 1);
        if (running[qubit] === 0) weight--;
      }
    }
    return cost;
  }

  /** Adds neighbours to the detector for as long as that lowers its cost. Returns the same vector when none does. */
  lighten(detector: Vector, neighbourSums: (detector: Vector) => Iterable<Vector>): Vector {
    let [best, least] = [detector, this.costOf(detector)];
    for (let before = Infinity; least < before; ) {
      before = least;
      for (const candidate of neighbourSums(best)) {
        const cost = candidate.length < least ? this.costOf(candidate) : Infinity;
        if (cost < least) [best, least] = [candidate, cost];
      }
    }
    return best;
  }

  /** Whether the outcomes act on nearly every qubit, as the product of a whole layer does. */
  coversCode(detector: Vector): boolean {
    const qubits = new Set<number>();
    for (const outcome of detector) {
      for (const bit of this.operators.matrix.row(this.operatorOf[outcome])) qubits.add(bit >> 1);
    }
    return detector.length >= MIN_GLOBAL_OUTCOMES && qubits.size > 0.9 * this.operators.qubits;
  }

  private columnOf(outcome: number, last: number): number[] {
    const { clashes, outcomesOf, repeats } = this;
    const { matrix } = this.operators;
    const operator = this.operatorOf[outcome];
    const column: number[] = [];
    for (let at = clashes.starts[operator]; at < clashes.starts[operator + 1]; at++) {
      const rival = clashes.entries[at];
      for (let entry = outcomesOf.starts[rival]; entry < outcomesOf.starts[rival + 1]; entry++) {
        const later = outcomesOf.entries[entry];
        // A repeated measurement sets the same condition as its first.
        if (later > outcome && later < last && repeats[later] < 0) column.push(matrix.columnCount + later);
      }
    }
    for (let at = matrix.starts[operator]; at < matrix.starts[operator + 1]; at++) column.push(matrix.entries[at]);
    return column.sort((a, b) => a - b);
  }

  /** The outcomes of these operators before `last`. Of those that repeat one another, only the latest. */
  private latestFirst(operators: readonly number[], last: number): number[] {
    const { starts, entries } = this.outcomesOf;
    const outcomes: number[] = [];
    for (const operator of operators) {
      for (let at = starts[operator]; at < starts[operator + 1] && entries[at] < last; at++) {
        if (this.repeats[entries[at]] >= 0) outcomes.pop();
        outcomes.push(entries[at]);
      }
    }
    return outcomes.sort((a, b) => b - a);
  }

  /** The operators at each distance from the centre. */
  private *shellsAround(centre: number): Generator<number[]> {
    const { matrix, flips } = this.operators;
    const seen = new Set([centre]);
    const shells = [[centre]];
    const reach = (from: SparseMatrix, row: number, shell: number[]): void => {
      for (let at = from.starts[row]; at < from.starts[row + 1]; at++) {
        if (seen.size < seen.add(from.entries[at]).size) shell.push(from.entries[at]);
      }
    };
    while (shells.slice(-SHARED_QUBIT_DISTANCE).some((shell) => shell.length > 0)) {
      yield shells[shells.length - 1];
      const next: number[] = [];
      for (const operator of shells[shells.length - 1]) reach(this.clashes, operator, next);
      for (const operator of shells.at(-SHARED_QUBIT_DISTANCE) ?? []) {
        // Operators that share a bit anticommute with the other bit of its qubit.
        for (const bit of matrix.row(operator)) reach(flips, bit ^ 1, next);
      }
      shells.push(next);
    }
  }
}
