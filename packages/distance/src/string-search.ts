import { createRandom } from "@gaugekit/core";
import type { Bounds } from "./bounds.js";
import { type Faults, fingerprints, selectFaults } from "./faults.js";
import { FingerprintTable } from "./fingerprint-table.js";
import { LitChecks } from "./lit-checks.js";
import { SLICE, type Task } from "./task.js";

const MAX_STATES = 2 ** 20;
const STATES_PER_CHECK = 256;
/** A fault with more checks is no step of a string. Where most faults have more, the code is not local enough for any. */
const MAX_LOCAL_CHECKS = 12;

/**
 * A heuristic for topological codes, whose logicals are strings. It moves an excitation, a small
 * connected cluster of lit checks, breadth first. Two ways to one cluster that flip different
 * observables close into a witness.
 */
class StringSearch {
  private readonly faults: Faults;
  private readonly maxLit: number;
  private readonly prints: Int32Array;
  private readonly labels: Int32Array;
  private readonly lit: LitChecks;
  // A state is a cluster. Its fingerprint is taken relative to the first one's.
  private readonly states: FingerprintTable;
  private readonly clusters: Int32Array;
  private readonly sums: Int32Array;
  private readonly depths: Int32Array;
  private readonly parents: Int32Array;
  private readonly moves: Int32Array;
  private readonly neighbours: (Set<number> | undefined)[];
  private steps = 0;

  constructor(faults: Faults, maxLit: number) {
    const capacity = Math.min(MAX_STATES, STATES_PER_CHECK * faults.byCheck.rowCount);
    this.faults = faults;
    this.maxLit = maxLit;
    this.prints = fingerprints(faults.checks);
    this.labels = fingerprints(faults.observables);
    this.lit = new LitChecks(faults);
    this.states = new FingerprintTable(capacity);
    this.clusters = new Int32Array(capacity * maxLit);
    this.sums = new Int32Array(capacity);
    this.depths = new Int32Array(capacity);
    this.parents = new Int32Array(capacity);
    this.moves = new Int32Array(capacity);
    this.neighbours = new Array(faults.byCheck.rowCount);
  }

  /** Offers the first loop that it finds, and returns a cluster on it. */
  *from(start: Iterable<number>, bounds: Bounds): Task<Int32Array | undefined> {
    const { states, lit } = this;
    states.clear();
    for (const check of start) lit.flip(check);
    this.record(0, 0, -1, -1);
    for (const check of start) lit.flip(check);
    for (let state = 0; state < states.size && this.depths[state] < bounds.upper; state++) {
      const loop = this.expand(state);
      if (loop) {
        bounds.offer(this.faults.operators, loop);
        yield this.faults.operators.columnCount >>> 3;
        return this.clusterOf(state);
      }
      if (this.steps < SLICE) continue;
      yield this.steps;
      this.steps = 0;
    }
    yield this.maxLit;
    return undefined;
  }

  private expand(state: number): number[] | undefined {
    const { states, lit, sums } = this;
    const cluster = this.clusterOf(state);
    let loop: number[] | undefined;
    for (const check of cluster) lit.flip(check);
    for (const check of cluster) {
      for (const fault of this.faults.byCheck.row(check)) {
        const print = states.printOf(state) ^ this.prints[fault];
        const sum = sums[state] ^ this.labels[fault];
        const known = states.find(print);
        this.steps += 12;
        if (known < 0) {
          lit.apply(fault);
          if (states.size < sums.length && this.isExcitation()) this.record(print, sum, state, fault);
          lit.apply(fault);
        } else if (sums[known] !== sum && (!loop || this.depths[state] + this.depths[known] + 1 < loop.length)) {
          loop = [fault, ...this.pathTo(state), ...this.pathTo(known)];
        }
      }
    }
    for (const check of cluster) lit.flip(check);
    return loop;
  }

  /** Whether few checks are lit, each of them next to another. */
  private isExcitation(): boolean {
    const { count, checks } = this.lit;
    if (count > this.maxLit) return false;
    for (let at = 0; at < count && count > 1; at++) {
      const near = this.neighboursOf(checks[at]);
      let other = 0;
      while (other < count && (other === at || !near.has(checks[other]))) other++;
      if (other === count) return false;
    }
    return true;
  }

  private neighboursOf(check: number): Set<number> {
    const { byCheck, checks } = this.faults;
    this.neighbours[check] ??= new Set(Array.from(byCheck.row(check)).flatMap((fault) => [...checks.row(fault)]));
    return this.neighbours[check];
  }

  private record(print: number, sum: number, parent: number, move: number): void {
    const { lit, maxLit } = this;
    const state = this.states.add(print);
    for (let at = 0; at < maxLit; at++) this.clusters[state * maxLit + at] = at < lit.count ? lit.checks[at] : -1;
    this.sums[state] = sum;
    this.depths[state] = parent < 0 ? 0 : this.depths[parent] + 1;
    this.parents[state] = parent;
    this.moves[state] = move;
  }

  private clusterOf(state: number): Int32Array {
    return this.clusters.subarray(state * this.maxLit, (state + 1) * this.maxLit).filter((check) => check >= 0);
  }

  private pathTo(state: number): number[] {
    const path: number[] = [];
    for (let at = state; at > 0; at = this.parents[at]) path.push(this.moves[at]);
    return path;
  }
}

/** Looks for light witnesses without end, by moving clusters of up to `maxLit` checks from random places. */
export function* stringSearch(all: Faults, maxLit: number, bounds: Bounds): Task {
  const faults =
    all.maxChecks <= MAX_LOCAL_CHECKS
      ? all
      : selectFaults(all, (fault) => all.checks.rowWeight(fault) <= MAX_LOCAL_CHECKS);
  if (2 * faults.checks.rowCount < all.checks.rowCount) return;
  const search = new StringSearch(faults, maxLit);
  const random = createRandom("strings", maxLit);
  for (;;) {
    const checks = faults.checks.row(random.below(faults.checks.rowCount));
    const start = checks.filter(() => random.below(2) === 0).subarray(0, maxLit);
    // The first loop may hang from a stem. From a cluster on the loop itself, a shorter one may be found.
    const onLoop = yield* search.from(start, bounds);
    if (onLoop) yield* search.from(onLoop, bounds);
  }
}
