import { Bits } from "@gaugekit/core";
import type { Bounds } from "./bounds.js";
import { type Faults, fingerprints } from "./faults.js";
import { FingerprintTable } from "./fingerprint-table.js";
import { LitChecks } from "./lit-checks.js";
import { SLICE, type Task } from "./task.js";

/**
 * An exhaustive search. A lightest witness holds a fault that flips an observable, and no part of it
 * is undetected. So it can be grown from that fault, each time by one that flips a chosen lit check.
 * A fault whose branch is finished is banned from the later ones, so no set is met twice.
 */
class ClusterSearch {
  private readonly faults: Faults;
  private readonly bounds: Bounds;
  private readonly prints: Int32Array;
  private readonly byPrint: FingerprintTable;
  private readonly lit: LitChecks;
  private readonly observables: Bits;
  /** The depth at which each fault was banned, plus one; or 0. */
  private readonly bans: Int32Array;
  private readonly chosen: number[] = [];
  private print = 0;
  private steps = 0;

  constructor(faults: Faults, bounds: Bounds) {
    this.faults = faults;
    this.bounds = bounds;
    this.prints = fingerprints(faults.checks);
    this.byPrint = new FingerprintTable(this.prints.length);
    for (const print of this.prints) this.byPrint.add(print);
    this.lit = new LitChecks(faults);
    this.observables = new Bits(faults.observables.columnCount);
    this.bans = new Int32Array(this.prints.length);
  }

  /** Offers a witness of `weight` faults if there is one, given that there is no lighter. */
  *exhaust(weight: number): Task {
    const { bans, faults } = this;
    for (let root = 0; root < bans.length; root++) {
      if (faults.observables.rowWeight(root) === 0) continue;
      bans[root] = 1;
      this.push(root);
      yield* this.grow(weight - 1);
      this.pop();
    }
  }

  private *grow(left: number): Task {
    if (this.steps > SLICE) {
      yield this.steps;
      this.steps = 0;
    }
    if (this.lit.count === 0) this.offerChosen();
    else if (left === 1) this.finish();
    else if (left > 1) {
      const { bans, chosen } = this;
      const options = this.faults.byCheck.row(this.lit.narrowest());
      const ban = chosen.length + 1;
      for (const fault of options) {
        if (bans[fault] !== 0) continue;
        bans[fault] = ban;
        this.push(fault);
        if (this.lit.count <= (left - 1) * this.faults.maxChecks) {
          if (left === 3 && this.lit.count > 0 && this.steps <= SLICE) this.finishWithTwo();
          else yield* this.grow(left - 1);
        }
        this.pop();
      }
      for (const fault of options) if (bans[fault] === ban) bans[fault] = 0;
    }
  }

  /** Nearly all the time goes here, so a fault is applied only when the fingerprints say that another fits. */
  private finishWithTwo(): void {
    const { bans, prints, byPrint, print } = this;
    const { starts, entries } = this.faults.byCheck;
    const check = this.lit.narrowest();
    for (let at = starts[check]; at < starts[check + 1]; at++) {
      const fault = entries[at];
      if (bans[fault] !== 0 || byPrint.find(print ^ prints[fault]) < 0) continue;
      this.push(fault);
      this.finish();
      this.pop();
    }
    this.steps += starts[check + 1] - starts[check];
  }

  private finish(): void {
    for (let fault = this.byPrint.find(this.print); fault >= 0; fault = this.byPrint.findNext(fault)) {
      this.steps++;
      if (this.bans[fault] !== 0) continue;
      this.push(fault);
      if (this.lit.count === 0) this.offerChosen();
      this.pop();
    }
  }

  private offerChosen(): void {
    const { observables, chosen, faults } = this;
    if (chosen.length >= this.bounds.upper) return;
    observables.clear();
    for (const fault of chosen) faults.observables.xorRow(fault, observables);
    this.steps += chosen.length + observables.words.length;
    if (!observables.isZero()) this.bounds.offer(faults.operators, chosen);
  }

  private push(fault: number): void {
    this.chosen.push(fault);
    this.print ^= this.prints[fault];
    this.lit.apply(fault);
    this.steps += 4 + 2 * this.faults.checks.rowWeight(fault);
  }

  private pop(): void {
    const fault = this.chosen.pop() as number;
    this.print ^= this.prints[fault];
    this.lit.apply(fault);
  }
}

/** Raises the lower bound one weight at a time, until it meets a witness. */
export function* clusterSearch(faults: Faults, bounds: Bounds): Task {
  while (!bounds.exact) {
    const weight = bounds.lower;
    for (const steps of new ClusterSearch(faults, bounds).exhaust(weight)) {
      yield steps;
      // Another proof may have overtaken this one.
      if (bounds.lower > weight) break;
    }
    bounds.raise(weight + 1);
    yield faults.checks.entries.length;
  }
}
