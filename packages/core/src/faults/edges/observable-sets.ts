import { NumberList } from "../../algebra/number-list.js";
import { SparseMatrix } from "../../algebra/sparse-matrix.js";

/** The numbers that are in just one of two ascending lists. */
export function symmetricDifference(a: ArrayLike<number>, b: ArrayLike<number>): number[] {
  const sum: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    if (j === b.length || a[i] < b[j]) sum.push(a[i++]);
    else if (i === a.length || b[j] < a[i]) sum.push(b[j++]);
    else {
      i++;
      j++;
    }
  }
  return sum;
}

/** Numbers the distinct sets of observables, so that a part or an edge holds one number. The empty set is 0. */
export class ObservableSets {
  private readonly starts = new NumberList(Int32Array, 0, 0);
  private readonly entries = new NumberList(Int32Array);
  private readonly numbers = new Map<number | string, number>();

  get count(): number {
    return this.starts.length - 1;
  }

  /** `observables` are ascending. */
  numberOf(observables: Int32Array | readonly number[]): number {
    if (observables.length === 0) return 0;
    const key = observables.length === 1 ? observables[0] : observables.join();
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    this.numbers.set(key, this.count);
    for (const observable of observables) this.entries.push(observable);
    this.starts.push(this.entries.length);
    return this.count - 1;
  }

  members(set: number): Int32Array {
    return this.entries.values.subarray(this.starts.values[set], this.starts.values[set + 1]);
  }

  xor(a: number, b: number): number {
    if (a === 0 || b === 0 || a === b) return a ^ b;
    return this.numberOf(symmetricDifference(this.members(a), this.members(b)));
  }

  /** A matrix whose rows are these sets. */
  toMatrix(sets: Int32Array, observableCount: number): SparseMatrix {
    const from = this.starts.values;
    const starts = new Int32Array(sets.length + 1);
    for (let row = 0; row < sets.length; row++) starts[row + 1] = starts[row] + from[sets[row] + 1] - from[sets[row]];
    const entries = new Int32Array(starts[sets.length]);
    for (let row = 0; row < sets.length; row++) {
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        entries[at] = this.entries.values[from[sets[row]] + at - starts[row]];
      }
    }
    return new SparseMatrix(observableCount, starts, entries);
  }
}
