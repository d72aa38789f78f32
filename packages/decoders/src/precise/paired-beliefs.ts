/**
 * Belief propagation in which two detectors make one check with four outcomes. A bias is 1 − 2p.
 * The three parities of a pair (first, second, and their sum) each have the product of their faults'
 * biases, and the chance of an outcome is a signed sum of those three and 1.
 */
import { type Bits, SparseMatrix } from "@gaugekit/core";

const FIRST = 1;
const SECOND = 2;
const BOTH = FIRST | SECOND;
/** Keeps biases and messages away from the values that cannot be divided out again. */
const TINY = 1e-9;

/** Two detectors go together when they share at least this much of the faults of the one with fewer. */
const LEAST_OVERLAP = 1 / 3;

/**
 * Groups the detectors in twos that share many faults, as the two stabilizers of a face do. Shared
 * faults make short cycles, which mislead belief propagation unless their checks are taken as one.
 * Returns two entries for each group; the second is −1 for a detector that stays alone.
 */
function pairDetectors(detectors: SparseMatrix): Int32Array {
  const faultsOfDetector = detectors.transpose();
  const offers: { first: number; second: number; overlap: number }[] = [];
  for (let first = 0; first < detectors.columnCount; first++) {
    const shared = new Map<number, number>();
    for (const fault of faultsOfDetector.row(first)) {
      for (const second of detectors.row(fault)) if (second > first) shared.set(second, (shared.get(second) ?? 0) + 1);
    }
    for (const [second, count] of shared) {
      const overlap = count / Math.min(faultsOfDetector.rowWeight(first), faultsOfDetector.rowWeight(second));
      if (overlap >= LEAST_OVERLAP) offers.push({ first, second, overlap: count + overlap });
    }
  }
  const partners = new Int32Array(detectors.columnCount).fill(-1);
  for (const { first, second } of offers.sort((a, b) => b.overlap - a.overlap)) {
    if (partners[first] >= 0 || partners[second] >= 0) continue;
    partners[first] = second;
    partners[second] = first;
  }
  return Int32Array.from([...partners.entries()].filter(([own, partner]) => partner < 0 || partner > own).flat());
}

export class PairedBeliefs {
  /** Each fault's odds, p / (1 − p), after the last run. */
  readonly odds: Float64Array;
  private readonly pairs: Int32Array;
  private readonly faultsOfPair: SparseMatrix;
  /** For each entry of `faultsOfPair`, which of the two detectors the fault flips. */
  private readonly effects: Uint8Array;
  private readonly messages: Float64Array;
  private readonly biases: Float64Array;

  /** `detectors` has one row per fault. */
  constructor(detectors: SparseMatrix) {
    const faultsOfDetector = detectors.transpose();
    this.pairs = pairDetectors(detectors);
    const effectsOfPair = Array.from({ length: this.pairs.length / 2 }, (_, pair) => {
      const effects = new Map<number, number>();
      for (const [side, detector] of this.pairs.subarray(2 * pair, 2 * pair + 2).entries()) {
        if (detector < 0) continue;
        for (const fault of faultsOfDetector.row(detector)) effects.set(fault, (effects.get(fault) ?? 0) | (1 << side));
      }
      return [...effects].sort(([a], [b]) => a - b);
    });
    this.faultsOfPair = SparseMatrix.fromRows(
      detectors.rowCount,
      effectsOfPair.map((effects) => effects.map(([fault]) => fault)),
    );
    this.effects = Uint8Array.from(effectsOfPair.flat(), ([, effect]) => effect);
    this.messages = new Float64Array(this.effects.length);
    this.biases = new Float64Array(this.effects.length);
    this.odds = new Float64Array(detectors.rowCount);
  }

  run(priorOdds: Float64Array, detectors: Bits, sweeps: number): void {
    const { pairs } = this;
    this.odds.set(priorOdds);
    this.messages.fill(1);
    const signOf = (detector: number): number => (detector >= 0 && detectors.get(detector) ? -1 : 1);
    for (let sweep = 0; sweep < sweeps; sweep++) {
      for (let at = 0; at < pairs.length; at += 2) this.update(at / 2, signOf(pairs[at]), signOf(pairs[at + 1]));
    }
  }

  private update(pair: number, firstSign: number, secondSign: number): void {
    const { odds, messages, biases, effects } = this;
    const { starts, entries } = this.faultsOfPair;
    let first = firstSign;
    let second = secondSign;
    let sum = firstSign * secondSign;
    for (let at = starts[pair]; at < starts[pair + 1]; at++) {
      odds[entries[at]] /= messages[at];
      const exact = 2 / (1 + odds[entries[at]]) - 1;
      const bias = Math.abs(exact) < TINY ? TINY : exact;
      biases[at] = bias;
      if (effects[at] & FIRST) first *= bias;
      if (effects[at] & SECOND) second *= bias;
      if (effects[at] !== BOTH) sum *= bias;
    }
    for (let at = starts[pair]; at < starts[pair + 1]; at++) {
      const untouched = effects[at] === FIRST ? second : effects[at] === SECOND ? first : sum;
      const touched = (first + second + sum - untouched) / biases[at];
      messages[at] = Math.max(TINY, 1 + untouched - touched) / Math.max(TINY, 1 + untouched + touched);
      odds[entries[at]] *= messages[at];
    }
  }
}
