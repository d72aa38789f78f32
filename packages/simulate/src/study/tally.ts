import { endOf, type Segment } from "../results/ledger.js";
import { addCounts, type Counts, NO_COUNTS } from "../shots/counts.js";
import type { Batch } from "../shots/simulator.js";

/** When a task has had enough: at `shots`, or with the shot that makes `maxErrors` errors. */
export interface Limits {
  readonly shots: number;
  readonly maxErrors?: number;
}

interface Range {
  from: number;
  readonly to: number;
}

/** How far past the expected last shot batches are handed out under `maxErrors`. */
const LOOK_AHEAD = 1.25;

function gapsBelow(end: number, saved: readonly Segment[]): Range[] {
  const starts = [0, ...saved.map(endOf)];
  const gaps = starts.map((from, at) => ({ from, to: Math.min(end, saved[at]?.from ?? end) }));
  return gaps.filter(({ from, to }) => from < to);
}

/**
 * Hands out one task's shots in batches, and counts them strictly in order. So the total is that of
 * a single loop over the shots, however they were cut up and whenever they came back.
 */
export class Tally {
  total: Counts;
  private readonly seed: number;
  private readonly maxErrors: number;
  private readonly uncounted: Range[];
  private readonly unassigned: Range[];
  /** Batches that wait for earlier ones, by their first shot. */
  private readonly early = new Map<number, { batch: Batch; counts: Counts }>();
  private unsaved: Segment[] = [];
  /** Older batches fade, as the first ones run before the compiler has warmed up. */
  private pace: { shots: number; seconds: number } = { shots: 0, seconds: 0 };

  /** `saved` are this seed's segments, in order. */
  constructor(seed: number, { shots, maxErrors = Infinity }: Limits, saved: readonly Segment[]) {
    this.seed = seed;
    this.maxErrors = maxErrors;
    this.total = saved.map(({ counts }) => counts).reduce(addCounts, NO_COUNTS);
    this.uncounted = gapsBelow(shots, saved);
    this.unassigned = gapsBelow(shots, saved);
  }

  get isDone(): boolean {
    return this.uncounted.length === 0 || this.total.errors >= this.maxErrors;
  }

  /** Unknown until a batch has come back. */
  get secondsPerShot(): number | undefined {
    return this.pace.shots > 0 ? this.pace.seconds / this.pace.shots : undefined;
  }

  /** Exact without `maxErrors`, and an estimate with it. */
  get shotsLeft(): number {
    if (this.isDone) return 0;
    const { shots, errors } = this.total;
    const toLimit = this.uncounted.reduce((sum, { from, to }) => sum + to - from, 0);
    return Math.min(toLimit, Math.ceil(((this.maxErrors - errors) * (shots + 1)) / (errors + 1)));
  }

  get hasWork(): boolean {
    if (this.isDone || this.unassigned.length === 0) return false;
    return (
      this.maxErrors === Infinity || this.unassigned[0].from - this.uncounted[0].from < LOOK_AHEAD * this.shotsLeft
    );
  }

  /** The next batch, sized to take about `seconds`. While the pace is unknown, only the clock ends it. */
  take(seconds: number): Batch {
    const [next] = this.unassigned;
    const { from } = next;
    const pace = this.secondsPerShot;
    const to = pace ? Math.min(next.to, from + Math.ceil(seconds / pace)) : next.to;
    next.from = to;
    if (to === next.to) this.unassigned.shift();
    const errorsLeft = this.maxErrors - this.total.errors;
    const maxErrors = errorsLeft === Infinity ? undefined : errorsLeft;
    return { seed: this.seed, from, to, maxErrors, maxSeconds: pace ? 2 * seconds : seconds };
  }

  record(batch: Batch, counts: Counts): void {
    this.pace = { shots: this.pace.shots / 2 + counts.shots, seconds: this.pace.seconds / 2 + counts.seconds };
    this.giveBack(batch.from + counts.shots, batch.to);
    this.early.set(batch.from, { batch, counts });
    while (!this.isDone) {
      const { from } = this.uncounted[0];
      const next = this.early.get(from);
      if (!next) return;
      this.early.delete(from);
      const errorsLeft = this.maxErrors - this.total.errors;
      // The last shot lies inside this batch, which did not know to stop there: it is run again.
      if (next.counts.errors >= errorsLeft && next.batch.maxErrors !== errorsLeft) {
        this.giveBack(from, from + next.counts.shots);
      } else this.count(from, next.counts);
    }
  }

  /** What has been counted since the last call. */
  takeUnsaved(): Segment[] {
    const { unsaved } = this;
    this.unsaved = [];
    return unsaved;
  }

  private count(from: number, counts: Counts): void {
    this.total = addCounts(this.total, counts);
    this.uncounted[0].from += counts.shots;
    if (this.uncounted[0].from === this.uncounted[0].to) this.uncounted.shift();
    const last = this.unsaved.at(-1);
    if (last && endOf(last) === from) this.unsaved.splice(-1, 1, { ...last, counts: addCounts(last.counts, counts) });
    else this.unsaved.push({ seed: this.seed, from, counts });
  }

  private giveBack(from: number, to: number): void {
    if (from === to) return;
    const after = this.unassigned.findIndex((range) => range.from >= to);
    if (this.unassigned[after]?.from === to) this.unassigned[after].from = from;
    else this.unassigned.splice(after < 0 ? this.unassigned.length : after, 0, { from, to });
  }
}
