/**
 * The short cycles of a model: two to four mechanisms that together have no effect, such as X, Y
 * and Z on one qubit, or two ways round a square. By one of them an error may exchange one or two of
 * its mechanisms for the others, and stay in its class. Effects are hashed linearly, so the last
 * member of a cycle is looked up from the others. A mechanism's cycles are found when it first occurs.
 */
import { createRandom, joinColumns, type SparseMatrix } from "@gaugekit/core";
import type { Mechanisms } from "./mechanisms.js";

/** No mechanism. */
export const NONE = -1;
/** Of the mechanisms at one check, only this many of the likeliest are tried. */
const MAX_TRIED = 96;
/** When the lists hold this many numbers they are all forgotten. */
const MAX_STORED = 2 ** 25;

/** The exchanges that take one mechanism out of an error. */
export interface ExchangeList {
  /** The mechanisms that may go out with it. The first is NONE. */
  readonly partners: Int32Array;
  /** For partner i, the replacements are the pairs from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: Int32Array;
  /** Two mechanisms for each, of which the second may be NONE. */
  readonly replacements: Int32Array;
}

export class Exchanges {
  private readonly checks: SparseMatrix;
  private readonly weights: Float64Array;
  private readonly maxCost: number;
  private readonly tried: readonly Int32Array[];
  /** Two words for each mechanism. */
  private readonly hashes: Int32Array;
  private readonly table: Int32Array;
  private readonly lists: (ExchangeList | undefined)[];
  private stored = 0;

  /** Exchanges that cost more than `maxCost` at the present weights are left out. */
  constructor({ checks, observables, weights, count }: Mechanisms, maxCost: number) {
    this.checks = checks;
    this.weights = weights.slice();
    this.maxCost = maxCost;
    this.tried = Array.from(checks.transpose().rows(), (row) =>
      row.sort((a, b) => weights[a] - weights[b] || a - b).subarray(0, MAX_TRIED),
    );
    const effects = joinColumns(checks, observables);
    const random = createRandom("exchanges");
    const keys = Int32Array.from({ length: 2 * effects.columnCount }, () => random.uint32());
    this.hashes = new Int32Array(2 * count);
    this.table = new Int32Array(2 ** Math.ceil(Math.log2(4 * count + 1))).fill(NONE);
    for (let mechanism = 0; mechanism < count; mechanism++) {
      for (const column of effects.row(mechanism)) {
        this.hashes[2 * mechanism] ^= keys[2 * column];
        this.hashes[2 * mechanism + 1] ^= keys[2 * column + 1];
      }
      if (checks.rowWeight(mechanism) === 0) continue;
      this.table[this.slotOf(this.hashes[2 * mechanism], this.hashes[2 * mechanism + 1])] = mechanism;
    }
    this.lists = new Array(count).fill(undefined);
  }

  of(mechanism: number): ExchangeList {
    return this.lists[mechanism] ?? this.list(mechanism);
  }

  private slotOf(low: number, high: number): number {
    const { table, hashes } = this;
    let slot = low & (table.length - 1);
    while (table[slot] !== NONE && (hashes[2 * table[slot]] !== low || hashes[2 * table[slot] + 1] !== high)) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  /** The mechanisms at the least busy of the checks that just one of these two flips. */
  private candidates(first: number, second: number): Int32Array | undefined {
    const rows = [this.checks.row(first), second === NONE ? new Int32Array(0) : this.checks.row(second)];
    let fewest: Int32Array | undefined;
    for (const [side, row] of rows.entries()) {
      for (const check of row) {
        if (rows[1 - side].includes(check) || (fewest && fewest.length <= this.tried[check].length)) continue;
        fewest = this.tried[check];
      }
    }
    return fewest;
  }

  private list(own: number): ExchangeList {
    const { hashes, table, weights } = this;
    const found = new Map<number, number[]>([[NONE, []]]);
    const offer = (partner: number, first: number, second: number): void => {
      const freed = weights[own] + (partner === NONE ? 0 : weights[partner]);
      if (weights[first] + (second === NONE ? 0 : weights[second]) - freed > this.maxCost) return;
      const [high, low] = first > second ? [first, second] : [second, first];
      const known = found.get(partner) ?? [];
      for (let at = 0; at < known.length; at += 2) if (known[at] === high) return;
      if (known.push(high, low) === 2) found.set(partner, known);
    };
    for (const second of this.candidates(own, NONE) ?? []) {
      if (second === own) continue;
      const low = hashes[2 * own] ^ hashes[2 * second];
      const high = hashes[2 * own + 1] ^ hashes[2 * second + 1];
      const last = table[this.slotOf(low, high)];
      if (last !== NONE) {
        offer(NONE, second, last);
        offer(second, last, NONE);
        offer(last, second, NONE);
      }
      for (const third of this.candidates(own, second) ?? []) {
        if (third === own || third === second) continue;
        const fourth = table[this.slotOf(low ^ hashes[2 * third], high ^ hashes[2 * third + 1])];
        if (fourth === NONE) continue;
        offer(second, third, fourth);
        offer(third, second, fourth);
        offer(fourth, second, third);
      }
    }
    const starts = new Int32Array(found.size + 1);
    const groups = [...found.values()];
    for (const [at, group] of groups.entries()) starts[at + 1] = starts[at] + group.length;
    const replacements = new Int32Array(starts[found.size]);
    for (const [at, group] of groups.entries()) replacements.set(group, starts[at]);
    this.stored += replacements.length + 2 * found.size;
    if (this.stored > MAX_STORED) {
      this.lists.fill(undefined);
      this.stored = 0;
    }
    this.lists[own] = { partners: Int32Array.from(found.keys()), starts, replacements };
    return this.lists[own];
  }
}
