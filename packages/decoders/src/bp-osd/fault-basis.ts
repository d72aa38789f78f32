import { LimitError, type SparseMatrix } from "@gaugekit/core";
import { lowestBit } from "@gaugekit/core/internal/algebra/bits";
import { IndexSet } from "./index-set.js";

/** The table takes memory as the square of the detectors that are solved together. */
const MAX_CLUSTER_DETECTORS = 16_384;

/**
 * Gaussian elimination on a growing set of detectors and faults. Each detector that joins brings an empty *place*, and
 * each independent fault fills one. A sum of faults is then a vector of bits over the places.
 */
export class FaultBasis {
  /** Place i came with `detectors.items[i]`. */
  readonly detectors: IndexSet;
  /** The fault in each filled place. */
  readonly members: Int32Array;
  /** The target, a set of detectors, as a sum over the places. An empty place stands for its own detector. */
  readonly target: Int32Array;
  /** The words in a vector over the places. */
  width = 1;
  rank = 0;
  private readonly detectorsOf: SparseMatrix;
  /** Row i writes the detector of place i alone as a sum over the places. */
  private table = new Int32Array(32);
  private readonly empty: Int32Array;
  private readonly filled: Int32Array;
  private readonly sum: Int32Array;

  constructor(detectorsOf: SparseMatrix) {
    const places = Math.min(detectorsOf.columnCount, MAX_CLUSTER_DETECTORS);
    this.detectorsOf = detectorsOf;
    this.detectors = new IndexSet(detectorsOf.columnCount);
    this.members = new Int32Array(places);
    this.filled = new Int32Array(places);
    this.target = this.createVector();
    this.empty = this.createVector();
    this.sum = this.createVector();
  }

  /** A vector with room for as many places as there can be. */
  createVector(): Int32Array {
    return new Int32Array(2 * (this.members.length >>> 5) + 2);
  }

  /** Starts again with no detectors, and room for this many. */
  clear(room: number = 1): void {
    this.target.fill(0, 0, this.width);
    this.empty.fill(0, 0, this.width);
    this.detectors.clear();
    this.rank = 0;
    this.resize(Math.max(1, Math.ceil(Math.min(room, MAX_CLUSTER_DETECTORS) / 32)));
  }

  addDetector(detector: number, isInTarget: boolean): void {
    const place = this.detectors.size;
    if (place === MAX_CLUSTER_DETECTORS) {
      throw new LimitError(
        `The decoder bp-osd solves at most ${MAX_CLUSTER_DETECTORS} detectors together, and this shot needs more. The noise may be above the threshold, or the shot may not come from this model.`,
      );
    }
    if (place === 32 * this.width) this.resize(Math.min(2 * this.width, MAX_CLUSTER_DETECTORS / 32));
    const { table, width } = this;
    this.detectors.add(detector);
    for (let word = 0; word < width; word++) table[place * width + word] = 0;
    table[place * width + (place >>> 5)] = 1 << place;
    this.empty[place >>> 5] |= 1 << place;
    if (isInTarget) this.target[place >>> 5] |= 1 << place;
  }

  /** Takes a fault whose detectors have all joined, unless it is a sum of earlier ones. Returns whether it did. */
  addFault(fault: number): boolean {
    const { table, width, filled, sum, target } = this;
    this.express(fault, sum);
    const place = this.emptyPlaceOf(sum);
    if (place < 0) return false;
    const word = place >>> 5;
    const bit = 1 << place;
    sum[word] ^= bit;
    this.empty[word] ^= bit;
    this.members[place] = fault;
    filled[this.rank++] = place;
    // Only the rows of filled places can name an empty place other than their own.
    for (let at = 0, { rank } = this; at < rank; at++) {
      const row = filled[at] * width;
      if ((table[row + word] & bit) === 0) continue;
      for (let other = 0; other < width; other++) table[row + other] ^= sum[other];
    }
    if ((target[word] & bit) !== 0) for (let other = 0; other < width; other++) target[other] ^= sum[other];
    return true;
  }

  /** Whether the faults so far can flip just the target. */
  isSolved(): boolean {
    return this.emptyPlaceOf(this.target) < 0;
  }

  /** Overwrites `vector` with the places whose faults together flip the same detectors as this fault. */
  express(fault: number, vector: Int32Array): void {
    const { table, width } = this;
    const { starts, entries } = this.detectorsOf;
    const { places } = this.detectors;
    for (let word = 0; word < width; word++) vector[word] = 0;
    for (let at = starts[fault], end = starts[fault + 1]; at < end; at++) {
      const row = places[entries[at]] * width;
      for (let word = 0; word < width; word++) vector[word] ^= table[row + word];
    }
  }

  /** The faults in the places of `vector`. */
  faultsIn(vector: Int32Array): number[] {
    const faults: number[] = [];
    for (let word = 0; word < this.width; word++) {
      for (let bits = vector[word]; bits !== 0; bits &= bits - 1) {
        faults.push(this.members[32 * word + lowestBit(bits)]);
      }
    }
    return faults;
  }

  private emptyPlaceOf(vector: Int32Array): number {
    const { empty, width } = this;
    for (let word = 0; word < width; word++) {
      const both = vector[word] & empty[word];
      if (both !== 0) return 32 * word + 31 - Math.clz32(both);
    }
    return -1;
  }

  private resize(width: number): void {
    const old = this.table;
    if (old.length < 32 * width * width) this.table = new Int32Array(32 * width * width);
    // The last row moves first, so that the table can widen in place.
    for (let place = this.detectors.size - 1; place >= 0; place--) {
      this.table.set(old.subarray(place * this.width, (place + 1) * this.width), place * width);
      this.table.fill(0, place * width + this.width, (place + 1) * width);
    }
    this.width = width;
  }
}
