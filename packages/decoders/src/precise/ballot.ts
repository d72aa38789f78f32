import { Bits } from "@gaugekit/core";

/** A lead of this many standard deviations ends the vote early. */
const SAFE_LEAD = 3;

/** Counts the samples that fall in each logical class. */
export class Ballot {
  private readonly classes: { readonly observables: Bits; votes: number; firstSample: number }[];
  private used = 0;
  private cast = 0;
  private leading = 0;

  constructor(maxSamples: number, observableCount: number) {
    this.classes = Array.from({ length: maxSamples }, () => ({
      observables: new Bits(observableCount),
      votes: 0,
      firstSample: 0,
    }));
  }

  /** The first sample of the class with the most votes. A tie goes to the class that got there first. */
  get winningSample(): number {
    return this.classes[this.leading].firstSample;
  }

  /** Whether more samples could not, or very likely would not, change the winner. */
  get settled(): boolean {
    let runnerUp = 0;
    for (let at = 0; at < this.used; at++)
      if (at !== this.leading) runnerUp = Math.max(runnerUp, this.classes[at].votes);
    const { votes } = this.classes[this.leading];
    const lead = votes - runnerUp;
    return lead >= this.classes.length - this.cast || lead > SAFE_LEAD * Math.sqrt(votes + runnerUp);
  }

  reset(): void {
    this.used = 0;
    this.cast = 0;
    this.leading = 0;
  }

  vote(observables: Bits): void {
    const { classes } = this;
    let at = 0;
    while (at < this.used && !classes[at].observables.equals(observables)) at++;
    if (at === this.used) {
      classes[at].observables.copyFrom(observables);
      classes[at].votes = 0;
      classes[at].firstSample = this.cast;
      this.used++;
    }
    this.cast++;
    if (++classes[at].votes > classes[this.leading].votes) this.leading = at;
  }
}
