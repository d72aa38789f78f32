import { createRandom, type SparseMatrix } from "@gaugekit/core";
import { lowestBit } from "@gaugekit/core/internal/algebra/bits";

/** The solutions that were found in one logical class. */
class ClassTotal {
  /** The lightest, and its weight. */
  faults: readonly number[];
  leastWeight: number;
  /** The sum of their probabilities, over that of the lightest. */
  multiple = 1;

  constructor(faults: readonly number[], weight: number) {
    this.faults = faults;
    this.leastWeight = weight;
  }

  /** −ln of the sum of their probabilities, in the units of a weight. */
  get weight(): number {
    return this.leastWeight - Math.log(this.multiple);
  }
}

/** Adds up the probabilities of distinct solutions by logical class: by the observables that they flip. */
export class ClassTally {
  /** Of the lightest solution so far. */
  leastWeight = Infinity;
  private readonly weights: Float64Array;
  /** A word for each fault, whose xor over a solution names its class. Up to 32 observables, no two classes share one. */
  private readonly labels: Int32Array;
  /** A random word for each fault, whose xor names the solution itself. */
  private readonly fingerprints: Int32Array;
  private readonly seen = new Set<number>();
  private readonly classes = new Map<number, ClassTotal>();

  constructor(observables: SparseMatrix, weights: Float64Array) {
    const random = createRandom("class labels");
    const words = new Int32Array(observables.columnCount).map((_, at) => (at < 32 ? 1 << at : random.uint32()));
    this.weights = weights;
    this.labels = new Int32Array(weights.length);
    for (let fault = 0; fault < weights.length; fault++) {
      for (let at = observables.starts[fault]; at < observables.starts[fault + 1]; at++) {
        this.labels[fault] ^= words[observables.entries[at]];
      }
    }
    this.fingerprints = this.labels.map(() => random.uint32());
  }

  get classCount(): number {
    return this.classes.size;
  }

  clear(): void {
    this.seen.clear();
    this.classes.clear();
    this.leastWeight = Infinity;
  }

  add(faults: readonly number[]): void {
    let [weight, label, fingerprint] = [0, 0, 0];
    for (const fault of faults) {
      weight += this.weights[fault];
      label ^= this.labels[fault];
      fingerprint ^= this.fingerprints[fault];
    }
    if (this.seen.has(fingerprint)) return;
    this.seen.add(fingerprint);
    this.count(label, weight, () => faults);
  }

  /**
   * Starts again, with every sum of `first` and some of the `cycles`, which are independent and flip no detector. In
   * Gray code each differs from the last by one cycle.
   */
  addEverySum(first: readonly number[], cycles: readonly (readonly number[])[]): void {
    const { weights, labels } = this;
    const involved = [...new Set([first, ...cycles].flat())];
    const isPresent = new Uint8Array(weights.length);
    const present = (): number[] => involved.filter((fault) => isPresent[fault] === 1);
    let [weight, label] = [0, 0];
    this.clear();
    for (let step = 0; step < 2 ** cycles.length; step++) {
      for (const fault of step === 0 ? first : cycles[lowestBit(step)]) {
        isPresent[fault] ^= 1;
        weight += isPresent[fault] === 1 ? weights[fault] : -weights[fault];
        label ^= labels[fault];
      }
      this.count(label, weight, present);
    }
  }

  likeliest(): ClassTotal {
    return [...this.classes.values()].reduce((best, total) => (total.weight < best.weight ? total : best));
  }

  private count(label: number, weight: number, faults: () => readonly number[]): void {
    this.leastWeight = Math.min(this.leastWeight, weight);
    const total = this.classes.get(label);
    if (!total) this.classes.set(label, new ClassTotal(faults(), weight));
    else if (weight >= total.leastWeight) total.multiple += Math.exp(total.leastWeight - weight);
    else {
      total.multiple = 1 + total.multiple * Math.exp(weight - total.leastWeight);
      total.faults = faults();
      total.leastWeight = weight;
    }
  }
}
