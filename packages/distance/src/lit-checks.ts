import type { Faults } from "./faults.js";

/** A sparse syndrome that faults are applied to, and taken from by applying them again. */
export class LitChecks {
  count = 0;
  /** The first `count` are the lit checks, in no order. */
  readonly checks: Int32Array;
  private readonly faults: Faults;
  private readonly places: Int32Array;

  constructor(faults: Faults) {
    this.faults = faults;
    this.checks = new Int32Array(faults.checks.columnCount);
    this.places = new Int32Array(faults.checks.columnCount).fill(-1);
  }

  flip(check: number): void {
    const { checks, places } = this;
    const place = places[check];
    if (place < 0) {
      places[check] = this.count;
      checks[this.count++] = check;
    } else {
      checks[place] = checks[--this.count];
      places[checks[place]] = place;
      places[check] = -1;
    }
  }

  apply(fault: number): void {
    const { starts, entries } = this.faults.checks;
    for (let at = starts[fault]; at < starts[fault + 1]; at++) this.flip(entries[at]);
  }

  /** The lit check that the fewest faults flip. */
  narrowest(): number {
    const { byCheck } = this.faults;
    let best = this.checks[0];
    for (let at = 1; at < this.count; at++) {
      if (byCheck.rowWeight(this.checks[at]) < byCheck.rowWeight(best)) best = this.checks[at];
    }
    return best;
  }
}
