import { Bits } from "@gaugekit/core";

/** A lead of this many standard deviations in the count of samples ends the vote early. */
const SAFE_LEAD = 3;

interface Tally {
  readonly observables: Bits;
  count: number;
  /** The logarithm of the summed weights. */
  total: number;
  bestScore: number;
  bestSample: number;
}

/** Adds up the weighted votes of the samples in each logical class. */
export class Ballot {
  private readonly tallies: Tally[];
  private used = 0;
  private cast = 0;
  private leading = 0;

  constructor(maxSamples: number, observableCount: number) {
    this.tallies = Array.from({ length: maxSamples }, () => ({
      observables: new Bits(observableCount),
      count: 0,
      total: 0,
      bestScore: 0,
      bestSample: 0,
    }));
  }

  /** The best sample of the class with the most weight. A tie goes to the class that got there first. */
  get winningSample(): number {
    return this.tallies[this.leading].bestSample;
  }

  /** Whether the samples have run out, or more would very likely not change the winner. */
  get settled(): boolean {
    let rival = 0;
    for (let at = 0; at < this.used; at++) if (at !== this.leading) rival = Math.max(rival, this.tallies[at].count);
    const { count } = this.tallies[this.leading];
    return this.cast === this.tallies.length || count - rival > SAFE_LEAD * Math.sqrt(count + rival);
  }

  reset(): void {
    this.used = 0;
    this.cast = 0;
    this.leading = 0;
  }

  /** `score` is the logarithm of the vote's weight. */
  vote(observables: Bits, score: number): void {
    const { tallies } = this;
    let at = 0;
    while (at < this.used && !tallies[at].observables.equals(observables)) at++;
    const tally = tallies[at];
    if (at === this.used) {
      tally.observables.copyFrom(observables);
      tally.count = 0;
      tally.total = tally.bestScore = -Infinity;
      this.used++;
    }
    tally.count++;
    tally.total = Math.max(tally.total, score) + Math.log1p(Math.exp(-Math.abs(tally.total - score)));
    if (score > tally.bestScore) {
      tally.bestScore = score;
      tally.bestSample = this.cast;
    }
    if (tally.total > tallies[this.leading].total) this.leading = at;
    this.cast++;
  }
}
