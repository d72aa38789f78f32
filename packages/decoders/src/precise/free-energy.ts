/**
 * The likeliest class is not that of the lightest error, because many errors add up in each. The free
 * energy of an error is −ln of the summed odds of the errors near it: its weight, less an entropy.
 * For a mechanism that can be exchanged alone at summed relative odds s, and with a partner at r, the
 * entropy is ln(1 + s + r) · (s + r/2) / (s + r). That is exact for a lone mechanism and a lone pair.
 */
import type { Bits } from "@gaugekit/core";
import { type Exchanges, NONE } from "./exchanges.js";

/** Keeps rounding from making a tie look like a gain. */
const LEAST_GAIN = 1e-9;

export class FreeEnergy {
  private readonly exchanges: Exchanges;
  private readonly weights: Float64Array;
  private readonly odds: Float64Array;
  private readonly marks: Uint8Array;

  /** `weights` has one for each mechanism. */
  constructor(exchanges: Exchanges, weights: Float64Array) {
    this.exchanges = exchanges;
    this.weights = weights;
    this.odds = new Float64Array(weights.length);
    this.marks = new Uint8Array(weights.length);
    this.reweigh();
  }

  /** Takes in a change to the weights. */
  reweigh(): void {
    for (let at = 0; at < this.odds.length; at++) this.odds[at] = Math.exp(-this.weights[at]);
  }

  of(error: Bits): number {
    let energy = 0;
    for (let at = error.nextOne(0); at >= 0; at = error.nextOne(at + 1)) energy += this.shareOf(at, error);
    return energy;
  }

  /** Lightens `error` by exchanges, until none gains. */
  descend(error: Bits): void {
    const pending = error.ones();
    while (pending.length > 0) {
      const own = pending.pop() as number;
      if (error.get(own)) this.exchange(own, error, pending);
    }
  }

  /** Flips the mechanisms of `cycle` in `error` if that lowers its free energy, and returns the change. */
  flipIfLower(error: Bits, cycle: readonly number[]): number {
    const { marks } = this;
    const { words } = error;
    const affected = [...cycle];
    for (const member of cycle) marks[member] = 1;
    for (const member of cycle) {
      const { partners } = this.exchanges.of(member);
      for (let index = 1; index < partners.length; index++) {
        const partner = partners[index];
        if (((words[partner >>> 5] >>> partner) & 1) === 0 || marks[partner]) continue;
        marks[partner] = 1;
        affected.push(partner);
      }
    }
    let change = 0;
    for (const at of affected) if (error.get(at)) change -= this.shareOf(at, error);
    for (const member of cycle) error.flip(member);
    for (const at of affected) if (error.get(at)) change += this.shareOf(at, error);
    for (const at of affected) marks[at] = 0;
    if (change < -LEAST_GAIN) return change;
    for (const member of cycle) error.flip(member);
    return 0;
  }

  /** Makes the exchange of this mechanism that gains most, if any does. */
  private exchange(own: number, error: Bits, pending: number[]): void {
    const { weights } = this;
    const { words } = error;
    const { partners, starts, replacements } = this.exchanges.of(own);
    let bestCost = -LEAST_GAIN;
    let bestPartner = NONE;
    let best = NONE;
    for (let index = 0; index < partners.length; index++) {
      const partner = partners[index];
      if (index > 0 && ((words[partner >>> 5] >>> partner) & 1) === 0) continue;
      const freed = weights[own] + (index > 0 ? weights[partner] : 0);
      for (let at = starts[index]; at < starts[index + 1]; at += 2) {
        const cost = this.costOf(replacements[at], error) + this.costOf(replacements[at + 1], error) - freed;
        if (cost >= bestCost) continue;
        bestCost = cost;
        bestPartner = partner;
        best = at;
      }
    }
    if (best === NONE) return;
    for (const member of [own, bestPartner, replacements[best], replacements[best + 1]]) {
      if (member === NONE) continue;
      error.flip(member);
      pending.push(member);
    }
  }

  private costOf(mechanism: number, error: Bits): number {
    if (mechanism === NONE) return 0;
    return error.get(mechanism) ? -this.weights[mechanism] : this.weights[mechanism];
  }

  private shareOf(own: number, { words }: Bits): number {
    const { odds } = this;
    const { partners, starts, replacements } = this.exchanges.of(own);
    let alone = 0;
    let paired = 0;
    for (let index = 0; index < partners.length; index++) {
      const partner = partners[index];
      if (index > 0 && ((words[partner >>> 5] >>> partner) & 1) === 0) continue;
      let sum = 0;
      for (let at = starts[index]; at < starts[index + 1]; at += 2) {
        sum += odds[replacements[at]] * (replacements[at + 1] === NONE ? 1 : odds[replacements[at + 1]]);
      }
      if (index === 0) alone = sum;
      else paired += sum / odds[partner];
    }
    const all = alone + paired;
    return this.weights[own] - (all > 0 ? (Math.log1p(all / odds[own]) * (alone + paired / 2)) / all : 0);
  }
}
