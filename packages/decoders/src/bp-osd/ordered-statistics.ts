import { lowestBit } from "@gaugekit/core/internal/algebra/bits";
import type { ClassTally } from "./class-tally.js";
import type { Region } from "./clusters.js";
import type { FaultBasis } from "./fault-basis.js";
import type { IndexSet } from "./index-set.js";
import { IMPOSSIBLE_WEIGHT } from "./priors.js";

/** Pairs are tried among at most this many faults, whatever the order. */
const MAX_ORDER = 200;
/** Up to this many free faults, an order that covers them tries every combination. */
export const MAX_EXHAUSTIVE = 16;
/** A solution that is heavier than the lightest by this much adds too little to its class to be counted. */
const NEGLIGIBLE_WEIGHT = 3;
const ROUNDING = 1e-6;
const NO_FAULT = -1;

/** Sorts faults by their odds, the likeliest first and the impossible last, in linear time. */
class Ranking {
  private readonly keys: Int32Array;
  private readonly sorted: Int32Array;
  private readonly spare: Int32Array;
  private readonly counts = new Int32Array(257);
  private readonly value = new Float32Array(1);
  private readonly bits = new Int32Array(this.value.buffer);

  constructor(faultCount: number) {
    this.keys = new Int32Array(faultCount);
    this.sorted = new Int32Array(faultCount);
    this.spare = new Int32Array(faultCount);
  }

  /** The result is its first `faults.length` entries. */
  sort(faults: Int32Array, odds: Float64Array, weights: Float64Array): Int32Array {
    const { keys, value, bits } = this;
    // The leading 16 bits of a positive float rise with it, in steps of under 1%.
    for (let at = 0; at < faults.length; at++) {
      const fault = faults[at];
      value[0] = odds[fault];
      keys[fault] = weights[fault] === IMPOSSIBLE_WEIGHT ? 0xffff : 0xfffe - (bits[0] >>> 15);
    }
    this.sortByByte(faults, this.spare, faults.length, 0);
    this.sortByByte(this.spare, this.sorted, faults.length, 8);
    return this.sorted;
  }

  private sortByByte(from: Int32Array, to: Int32Array, length: number, shift: number): void {
    const { keys, counts } = this;
    counts.fill(0);
    for (let at = 0; at < length; at++) counts[((keys[from[at]] >>> shift) & 255) + 1]++;
    for (let byte = 1; byte < 256; byte++) counts[byte] += counts[byte - 1];
    for (let at = 0; at < length; at++) to[counts[(keys[from[at]] >>> shift) & 255]++] = from[at];
  }
}

/**
 * Ordered statistics decoding (Panteleev and Kalachev, arXiv:1904.02703). The likeliest independent faults of a region
 * form a basis, on which its detectors have one solution. Each other fault is *free*: with the basis faults that cancel
 * it, it turns one solution into another. The combination sweep (Roffe et al., arXiv:2005.07016) tries each free fault,
 * and each pair of the `order` likeliest. Here it is repeated from the lighter solutions that it finds, until it finds none.
 */
export class OrderedStatistics {
  /** Whether the last search tried every solution. */
  wasExhaustive = false;
  private readonly basis: FaultBasis;
  private readonly tally: ClassTally;
  private readonly weights: Float64Array;
  private readonly order: number;
  private readonly ranking: Ranking;
  private readonly free: Int32Array;
  private freeCount = 0;
  /** The current solution: its places in the basis, its free faults, and its weight. */
  private readonly places: Int32Array;
  private chosen: number[] = [];
  private weight = 0;
  /** The places that a trial changes. */
  private readonly change: Int32Array;
  private readonly secondChange: Int32Array;
  private readonly placeWeights: Float64Array;

  constructor(basis: FaultBasis, tally: ClassTally, weights: Float64Array, order: number) {
    this.basis = basis;
    this.tally = tally;
    this.weights = weights;
    this.order = Math.min(order, MAX_ORDER);
    this.ranking = new Ranking(weights.length);
    this.free = new Int32Array(weights.length);
    this.places = basis.createVector();
    this.change = basis.createVector();
    this.secondChange = basis.createVector();
    this.placeWeights = new Float64Array(basis.members.length);
  }

  /** Tallies sets of the region's faults that flip just the `target` detectors. Returns false when there is none. */
  search({ detectors, faults }: Region, target: IndexSet, odds: Float64Array): boolean {
    const { basis, free, weights } = this;
    basis.clear(detectors.length);
    for (let at = 0; at < detectors.length; at++) basis.addDetector(detectors[at], target.has(detectors[at]));
    const ranked = this.ranking.sort(faults, odds, weights);
    this.freeCount = 0;
    for (let at = 0; at < faults.length; at++) {
      if (basis.rank === detectors.length || !basis.addFault(ranked[at])) free[this.freeCount++] = ranked[at];
    }
    if (!basis.isSolved()) return false;
    for (let place = 0; place < detectors.length; place++) this.placeWeights[place] = weights[basis.members[place]];
    for (let word = 0; word < basis.width; word++) this.places[word] = basis.target[word];
    this.chosen = [];
    const first = basis.faultsIn(this.places);
    this.weight = first.reduce((sum, fault) => sum + weights[fault], 0);
    this.tally.add(first);
    this.wasExhaustive = this.freeCount <= Math.min(this.order, MAX_EXHAUSTIVE);
    if (this.wasExhaustive) this.tryEveryCombination(first);
    else if (this.order > 0) this.sweepUntilLightest();
    return true;
  }

  private sweepUntilLightest(): void {
    for (let isLighter = true; isLighter; ) isLighter = this.sweep();
  }

  private tryEveryCombination(first: readonly number[]): void {
    const { basis, change } = this;
    const cycles = Array.from(this.free.subarray(0, this.freeCount), (fault) => {
      basis.express(fault, change);
      return [fault, ...basis.faultsIn(change)];
    });
    this.tally.addEverySum(first, cycles);
  }

  private move(fault: number): void {
    const { basis, change, places, chosen } = this;
    basis.express(fault, change);
    for (let word = 0; word < basis.width; word++) places[word] ^= change[word];
    this.chosen = chosen.includes(fault) ? chosen.filter((other) => other !== fault) : [...chosen, fault];
  }

  /** Makes the trials that lighten the solution, the best first. Returns whether there were any. */
  private sweep(): boolean {
    const { free } = this;
    const lighter: { trial: number[]; weight: number }[] = [];
    const consider = (first: number, second: number): void => {
      const weight = this.weigh(first, second);
      if (weight < this.weight - ROUNDING)
        lighter.push({ trial: second === NO_FAULT ? [first] : [first, second], weight });
    };
    for (let at = 0; at < this.freeCount; at++) consider(free[at], NO_FAULT);
    for (let first = 1; first < Math.min(this.order, this.freeCount); first++) {
      for (let second = 0; second < first; second++) consider(free[first], free[second]);
    }
    for (const { trial } of lighter.sort((a, b) => a.weight - b.weight)) {
      const weight = this.weigh(trial[0], trial[1] ?? NO_FAULT);
      if (weight >= this.weight - ROUNDING) continue;
      for (const fault of trial) this.move(fault);
      this.weight = weight;
    }
    return lighter.length > 0;
  }

  private changeOfWeight(fault: number): number {
    return this.chosen.length > 0 && this.chosen.includes(fault) ? -this.weights[fault] : this.weights[fault];
  }

  /**
   * Tallies the solution that flipping one free fault or two leads to, and returns its weight. Most are too heavy to
   * matter, and give `Infinity` after a few places.
   */
  private weigh(first: number, second: number): number {
    const { change, secondChange, places, placeWeights, basis } = this;
    const { width } = basis;
    const limit = Math.max(this.tally.leastWeight + NEGLIGIBLE_WEIGHT, this.weight);
    let weight = this.weight + this.changeOfWeight(first);
    basis.express(first, change);
    if (second !== NO_FAULT) {
      weight += this.changeOfWeight(second);
      basis.express(second, secondChange);
      for (let word = 0; word < width; word++) change[word] ^= secondChange[word];
    }
    for (let word = 0; word < width; word++) {
      for (let bits = change[word] & places[word]; bits !== 0; bits &= bits - 1) {
        weight -= placeWeights[32 * word + lowestBit(bits)];
      }
    }
    for (let word = 0; word < width && weight <= limit; word++) {
      for (let bits = change[word] & ~places[word]; bits !== 0 && weight <= limit; bits &= bits - 1) {
        weight += placeWeights[32 * word + lowestBit(bits)];
      }
    }
    if (weight > limit) return Infinity;
    if (weight <= this.tally.leastWeight + NEGLIGIBLE_WEIGHT) this.record(first, second);
    return weight;
  }

  private record(first: number, second: number): void {
    const { change, places, basis, chosen } = this;
    for (let word = 0; word < basis.width; word++) change[word] ^= places[word];
    const faults = basis.faultsIn(change);
    for (const fault of chosen) if (fault !== first && fault !== second) faults.push(fault);
    if (!chosen.includes(first)) faults.push(first);
    if (second !== NO_FAULT && !chosen.includes(second)) faults.push(second);
    this.tally.add(faults);
  }
}
