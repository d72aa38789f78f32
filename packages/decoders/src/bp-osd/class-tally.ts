import { createRandom, type SparseMatrix } from "@gaugekit/core";

/** The solutions that were found in one logical class. */
export interface ClassTotal {
  /** The lightest, and its weight. */
  faults: readonly number[];
  leastWeight: number;
  /** −ln of the sum of their probabilities, in the units of a weight. */
  weight: number;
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
    // With few faults no two solutions share a word, which keeps a search through all of them exact.
    this.fingerprints = this.labels.map((_, fault) => (weights.length <= 32 ? 1 << fault : random.uint32()));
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
    this.leastWeight = Math.min(this.leastWeight, weight);
    const total = this.classes.get(label);
    if (!total) {
      this.classes.set(label, { faults, leastWeight: weight, weight });
      return;
    }
    total.weight = Math.min(total.weight, weight) - Math.log1p(Math.exp(-Math.abs(total.weight - weight)));
    if (weight >= total.leastWeight) return;
    total.faults = faults;
    total.leastWeight = weight;
  }

  likeliest(): ClassTotal {
    return [...this.classes.values()].reduce((best, total) => (total.weight < best.weight ? total : best));
  }
}
