import { type FaultModel, SparseMatrix, xorProbability } from "@gaugekit/core";

/** The number of a set of detectors and observables. Equal sets have equal numbers. */
export type Effect = number;

export const NO_EFFECT: Effect = 0;

function grown<Values extends Int32Array | Float64Array>(values: Values, needed: number): Values {
  if (needed <= values.length) return values;
  const larger = new (values.constructor as new (length: number) => Values)(Math.ceil(1.5 * needed));
  larger.set(values);
  return larger;
}

/** Stores each distinct effect once, so that faults with the same effect merge as they are met. */
export class EffectTable {
  private readonly detectorCount: number;
  private readonly observableCount: number;
  private count = 1;
  /** Effect e lists its detectors, and then its observables moved up by `detectorCount`, from `starts[e]`. */
  private starts = new Int32Array(1024);
  private entries = new Int32Array(1024);
  /** −1 for an effect that no fault has. */
  private probabilities = new Float64Array(1024);
  /** Open addressing, with `NO_EFFECT` in an empty slot. */
  private slots = new Int32Array(1024);

  constructor(detectorCount: number, observableCount: number) {
    this.detectorCount = detectorCount;
    this.observableCount = observableCount;
  }

  /** The effect that flips these ascending columns. */
  of(columns: Int32Array): Effect {
    const start = this.reserve(columns.length);
    this.entries.set(columns, start);
    return this.intern(start + columns.length);
  }

  xor(a: Effect, b: Effect): Effect {
    if (a === NO_EFFECT || b === NO_EFFECT || a === b) return a ^ b;
    let left = this.starts[a];
    let right = this.starts[b];
    const leftEnd = this.starts[a + 1];
    const rightEnd = this.starts[b + 1];
    let end = this.reserve(leftEnd - left + rightEnd - right);
    const { entries } = this;
    while (left < leftEnd && right < rightEnd) {
      const gap = entries[left] - entries[right];
      if (gap !== 0) entries[end++] = entries[gap < 0 ? left : right];
      if (gap <= 0) left++;
      if (gap >= 0) right++;
    }
    while (left < leftEnd) entries[end++] = entries[left++];
    while (right < rightEnd) entries[end++] = entries[right++];
    return this.intern(end);
  }

  /** The detectors that the effect flips, and then its observables, moved up by the number of detectors. */
  flippedBy(effect: Effect): Int32Array {
    return this.entries.subarray(this.starts[effect], this.starts[effect + 1]);
  }

  addFault(effect: Effect, probability: number): void {
    this.probabilities[effect] = xorProbability(Math.max(0, this.probabilities[effect]), probability);
  }

  /** The effects that faults have, the last one met first. */
  faultEffects(): Effect[] {
    const effects: Effect[] = [];
    for (let effect = this.count - 1; effect > 0; effect--) if (this.probabilities[effect] >= 0) effects.push(effect);
    return effects;
  }

  toFaultModel(): FaultModel {
    const effects = this.faultEffects();
    return {
      probabilities: new Float64Array(effects.length).map((_, at) => this.probabilities[effects[at]]),
      detectors: this.columnsOf(effects, 0, this.detectorCount),
      observables: this.columnsOf(effects, this.detectorCount, this.observableCount),
    };
  }

  private columnsOf(effects: readonly Effect[], offset: number, columnCount: number): SparseMatrix {
    const starts = new Int32Array(effects.length + 1);
    const columns = new Int32Array(
      effects.reduce((sum, effect) => sum + this.starts[effect + 1] - this.starts[effect], 0),
    );
    let size = 0;
    effects.forEach((effect, row) => {
      for (let at = this.starts[effect]; at < this.starts[effect + 1]; at++) {
        const column = this.entries[at] - offset;
        if (column >= 0 && column < columnCount) columns[size++] = column;
      }
      starts[row + 1] = size;
    });
    return new SparseMatrix(columnCount, starts, columns.slice(0, size));
  }

  /** Makes room for a candidate after the last effect, and returns where it starts. */
  private reserve(length: number): number {
    const start = this.starts[this.count];
    this.entries = grown(this.entries, start + length);
    return start;
  }

  /** Keeps the candidate that ends at `end`, unless an equal effect is there already. */
  private intern(end: number): Effect {
    const start = this.starts[this.count];
    if (end === start) return NO_EFFECT;
    const slot = this.slotOf(start, end);
    if (this.slots[slot] !== NO_EFFECT) return this.slots[slot];
    const effect = this.count++;
    this.starts = grown(this.starts, this.count + 1);
    this.probabilities = grown(this.probabilities, this.count);
    this.starts[this.count] = end;
    this.probabilities[effect] = -1;
    this.slots[slot] = effect;
    if (2 * this.count > this.slots.length) this.rehash();
    return effect;
  }

  private slotOf(start: number, end: number): number {
    const { entries, slots, starts } = this;
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul((hash >>> 15) ^ hash ^ (entries[at] + 1), 0x85ebca6b);
    for (let probe = hash ^ (hash >>> 13); ; probe++) {
      const slot = probe & (slots.length - 1);
      const effect = slots[slot];
      if (effect === NO_EFFECT) return slot;
      if (starts[effect + 1] - starts[effect] !== end - start) continue;
      let at = start;
      for (let theirs = starts[effect]; at < end && entries[at] === entries[theirs]; theirs++) at++;
      if (at === end) return slot;
    }
  }

  private rehash(): void {
    this.slots = new Int32Array(2 * this.slots.length);
    for (let effect = 1; effect < this.count; effect++) {
      this.slots[this.slotOf(this.starts[effect], this.starts[effect + 1])] = effect;
    }
  }
}
