import { Bits, createRandom } from "@gaugekit/core";
import type { Bounds } from "./bounds.js";
import { type Faults, fingerprints } from "./faults.js";
import type { Task } from "./task.js";

const MAX_TABLE_BITS = 2 ** 27;
const NO_FAULT = -1;

/**
 * Every fault's syndrome as a sum over a basis of faults, an information set. A fault and the members
 * in its sum are together undetected, and so a witness unless their observables cancel.
 */
class Tableau {
  /** The fault in each place of the basis. A place without one stands for its check alone. */
  readonly basis: Int32Array;
  readonly sums: Bits[];
  /** A fingerprint of the observables that each fault and its sum flip together. */
  readonly labels: Int32Array;

  constructor({ checks, observables }: Faults) {
    this.basis = new Int32Array(checks.columnCount).fill(NO_FAULT);
    this.sums = Array.from(checks.rows(), (row) => Bits.fromOnes(checks.columnCount, row));
    this.labels = fingerprints(observables);
  }

  /** Puts `entering` in a place that its sum holds, reports each fault whose sum changes, and returns the steps taken. */
  exchange(entering: number, place: number, onChange?: (fault: number) => void): number {
    const { sums, labels } = this;
    const change = sums[entering].clone();
    const label = labels[entering];
    change.flip(place);
    this.basis[place] = entering;
    let steps = sums.length;
    for (let fault = 0; fault < sums.length; fault++) {
      if (!sums[fault].get(place)) continue;
      sums[fault].xor(change);
      labels[fault] ^= label;
      onChange?.(fault);
      steps += 4 + change.words.length;
    }
    return steps;
  }
}

/** Looks for light witnesses without end, by a random walk over information sets. It suits any code that is not large. */
export function* informationSetSearch(faults: Faults, bounds: Bounds): Task {
  const { rowCount, columnCount } = faults.checks;
  if (rowCount * columnCount > MAX_TABLE_BITS) return;
  const tableau = new Tableau(faults);
  const { basis, sums, labels } = tableau;
  const random = createRandom("information sets");

  function consider(fault: number): void {
    if (labels[fault] === 0 || sums[fault].count() + 1 >= bounds.upper) return;
    bounds.offer(faults.operators, [fault, ...sums[fault].ones().map((place) => basis[place])]);
  }

  for (let fault = 0; fault < rowCount; fault++) {
    const place = sums[fault].ones().find((at) => basis[at] === NO_FAULT);
    yield place === undefined ? columnCount : tableau.exchange(fault, place);
  }
  for (let fault = 0; fault < rowCount; fault++) consider(fault);
  for (;;) {
    const entering = random.below(rowCount);
    const places = sums[entering].ones();
    yield places.length === 0 ? 1 : tableau.exchange(entering, places[random.below(places.length)], consider);
  }
}
