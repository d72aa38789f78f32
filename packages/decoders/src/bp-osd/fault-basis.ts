import { Bits, type SparseMatrix } from "@gaugekit/core";

const EMPTY = -1;

/** A basis of the syndromes, made of the earliest independent faults in a given order. */
export class FaultBasis {
  /** The fault in each place. There is a place for each detector, and those of redundant ones stay empty. */
  readonly members: Int32Array;
  /** The faults outside the basis, in order. Only the first `freeCount` entries hold any. */
  readonly free: Int32Array;
  /** The same for every order. */
  readonly freeCount: number;
  private readonly detectors: SparseMatrix;
  private readonly width: number;
  /** Row d writes detector d alone as a sum over the places; an empty place stands for its own detector. */
  private readonly table: Int32Array;
  private readonly empty: Bits;
  private readonly sum: Bits;
  private readonly filled: Int32Array;
  private rank = Number.POSITIVE_INFINITY;

  constructor(detectors: SparseMatrix) {
    const places = detectors.columnCount;
    this.detectors = detectors;
    this.members = new Int32Array(places);
    this.filled = new Int32Array(places);
    this.free = new Int32Array(detectors.rowCount);
    this.empty = new Bits(places);
    this.sum = new Bits(places);
    this.width = this.sum.words.length;
    this.table = new Int32Array(places * this.width);
    this.choose(this.free.map((_, fault) => fault));
    this.rank = places - this.empty.count();
    this.freeCount = detectors.rowCount - this.rank;
  }

  choose(order: Int32Array): void {
    const { table, width, sum, members } = this;
    table.fill(0);
    members.fill(EMPTY);
    for (let place = 0; place < members.length; place++) {
      table[place * width + (place >>> 5)] = 1 << place;
      this.empty.set(place);
    }
    for (let at = 0, size = 0; at < order.length; at++) {
      let place = EMPTY;
      if (size < this.rank) {
        sum.clear();
        this.addFault(order[at], sum);
        place = this.emptyPlaceOf(sum);
      }
      if (place === EMPTY) this.free[at - size] = order[at];
      else this.admit(order[at], place, size++);
    }
  }

  /** Adds to `places` those whose faults together have this fault's syndrome. */
  addFault(fault: number, places: Bits): void {
    const { starts, entries } = this.detectors;
    for (let at = starts[fault]; at < starts[fault + 1]; at++) this.addDetector(entries[at], places.words);
  }

  /** Overwrites `places` with those whose faults together have this syndrome. Returns false when none do. */
  express(syndrome: Bits, places: Bits): boolean {
    places.clear();
    for (let at = syndrome.nextOne(0); at >= 0; at = syndrome.nextOne(at + 1)) this.addDetector(at, places.words);
    return this.emptyPlaceOf(places) === EMPTY;
  }

  private addDetector(detector: number, words: Int32Array): void {
    const { table, width } = this;
    for (let word = 0, row = detector * width; word < width; word++) words[word] ^= table[row + word];
  }

  private emptyPlaceOf({ words }: Bits): number {
    const empty = this.empty.words;
    for (let word = 0; word < words.length; word++) {
      const both = words[word] & empty[word];
      if (both !== 0) return 32 * word + 31 - Math.clz32(both);
    }
    return EMPTY;
  }

  /** `sum` holds the fault's places. Only the rows of filled places can name an empty place other than their own. */
  private admit(fault: number, place: number, size: number): void {
    const { table, width, filled } = this;
    const change = this.sum.words;
    const word = place >>> 5;
    const bit = 1 << place;
    change[word] ^= bit;
    this.members[place] = fault;
    this.empty.flip(place);
    filled[size] = place;
    for (let at = 0; at <= size; at++) {
      const row = filled[at] * width;
      if ((table[row + word] & bit) === 0) continue;
      for (let other = 0; other < width; other++) table[row + other] ^= change[other];
    }
  }
}
