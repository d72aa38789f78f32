import { Bits, type SparseMatrix } from "@gaugekit/core";

/** The weight of an operator, or of a set of faults, that is a witness; `Infinity` for any other. */
export type WitnessWeight = (candidate: Bits) => number;

/** What is known of a distance so far. It checks each witness, so a heuristic may offer anything. */
export class Bounds {
  lower = 1;
  /** `Infinity` while there is no witness. */
  upper: number;
  witness: Bits;
  private readonly weigh: WitnessWeight;

  constructor(first: Bits, weigh: WitnessWeight) {
    this.weigh = weigh;
    this.witness = first;
    this.upper = weigh(first);
  }

  get exact(): boolean {
    return this.lower >= this.upper;
  }

  /** Records a proof that no witness is lighter than `weight`. */
  raise(weight: number): void {
    this.lower = Math.max(this.lower, Math.min(weight, this.upper));
  }

  /** Keeps the sum of these rows of `operators` if it is a lighter witness. */
  offer(operators: SparseMatrix, rows: Iterable<number>): void {
    const sum = new Bits(operators.columnCount);
    for (const row of rows) operators.xorRow(row, sum);
    const weight = this.weigh(sum);
    if (weight >= this.upper) return;
    this.upper = weight;
    this.witness = sum;
  }
}
