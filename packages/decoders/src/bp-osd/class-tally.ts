/** Beyond this many units of log-probability, one term cannot change a sum that holds the other. */
const NEGLIGIBLE = 30;

/** Adds up the probabilities of trials by logical class, which a word names. */
export class ClassTally {
  private readonly slots: Int32Array;
  private readonly labels: Int32Array;
  private readonly homes: Int32Array;
  /** Each class's lightest trial, that trial's weight, and the class's probability over that trial's. */
  private readonly lightest: Int32Array;
  private readonly weights: Float64Array;
  private readonly multiples: Float64Array;
  private size = 0;
  private leastWeight = Number.POSITIVE_INFINITY;

  constructor(trialCount: number) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * trialCount))).fill(-1);
    this.labels = new Int32Array(trialCount);
    this.homes = new Int32Array(trialCount);
    this.lightest = new Int32Array(trialCount);
    this.weights = new Float64Array(trialCount);
    this.multiples = new Float64Array(trialCount);
  }

  clear(): void {
    while (this.size > 0) this.slots[this.homes[--this.size]] = -1;
    this.leastWeight = Number.POSITIVE_INFINITY;
  }

  /** `weight` is minus the logarithm of the trial's probability, up to a constant. */
  add(trial: number, label: number, weight: number): void {
    if (weight > this.leastWeight + NEGLIGIBLE) return;
    const { weights, multiples } = this;
    const entry = this.entryOf(label);
    this.leastWeight = Math.min(this.leastWeight, weight);
    if (weight >= weights[entry]) multiples[entry] += Math.exp(weights[entry] - weight);
    else {
      multiples[entry] = 1 + multiples[entry] * Math.exp(weight - weights[entry]);
      weights[entry] = weight;
      this.lightest[entry] = trial;
    }
  }

  /** The lightest trial of the likeliest class. */
  winner(): number {
    let best = 0;
    for (let entry = 1; entry < this.size; entry++) {
      if (Math.log(this.multiples[entry] / this.multiples[best]) > this.weights[entry] - this.weights[best])
        best = entry;
    }
    return this.lightest[best];
  }

  private entryOf(label: number): number {
    const { slots, labels } = this;
    let slot = label & (slots.length - 1);
    while (slots[slot] >= 0 && labels[slots[slot]] !== label) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] < 0) {
      const entry = this.size++;
      slots[slot] = entry;
      labels[entry] = label;
      this.homes[entry] = slot;
      this.weights[entry] = Number.POSITIVE_INFINITY;
      this.multiples[entry] = 0;
    }
    return slots[slot];
  }
}
