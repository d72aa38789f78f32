import { InputError } from "@gaugekit/core";
import type { ResultsFile } from "../results/results-file.js";
import type { TaskLabel } from "../results/row.js";
import { type Counts, isLogicalCount, type TaskResult } from "../shots/counts.js";
import type { Compiled, Runner } from "../workers/task.js";
import { type Limits, Tally } from "./tally.js";

/**
 * After r rows a task waits r² times this long before its next. So it starts with a row for every
 * batch, and a long run has few rows, each about a hundredth of its work so far.
 */
const MILLISECONDS_PER_SQUARED_ROW = 0.25;

function withoutLogicals(counts: Counts): Counts {
  const own = Object.entries(counts.customCounts).filter(([name]) => !isLogicalCount(name));
  return { ...counts, customCounts: Object.fromEntries(own) };
}

/** One task of a running study. */
export class Point {
  readonly tally: Tally;
  label: TaskLabel;
  /** The shots of this task that the file holds under other seeds. */
  readonly otherShots: number;
  /** The batches that are under way. */
  running = 0;
  private readonly compiled: Compiled;
  private readonly file?: ResultsFile;
  private rows = 0;
  private savedAt = 0;

  constructor(compiled: Compiled, label: TaskLabel, limits: Limits, seed: number, file?: ResultsFile) {
    const saved = file?.saved.get(label.strongId);
    if (saved?.segments.length === 0) {
      throw new InputError(
        `${saved.place}: the row has lost the custom_counts that say which samples it holds, so its task cannot be resumed. Write to another file, with another seed.`,
      );
    }
    this.compiled = compiled;
    this.file = file;
    this.label = label;
    this.tally = new Tally(seed, limits, saved?.segments.filter((segment) => segment.seed === seed) ?? []);
    this.otherShots = (saved?.result.shots ?? 0) - this.tally.total.shots;
  }

  get result(): TaskResult {
    const { decoder, strongId, metadata } = this.label;
    return { ...this.tally.total, decoder, strongId, metadata };
  }

  /** Adds a mark to the rows that are written from now on. */
  mark(mark: string): void {
    this.label = { ...this.label, marks: [...new Set([...(this.label.marks ?? []), mark])] };
  }

  async runBatch(runner: Runner, seconds: number): Promise<void> {
    const { task, strongId, plugins } = this.compiled;
    const batch = this.tally.take(seconds);
    this.running++;
    const counts = await runner.run({ task, strongId, plugins, batch });
    this.running--;
    // The oldest rows do not count each logical's failures, and a sum over only some rows would mislead.
    this.tally.record(batch, "observables" in this.label.metadata ? counts : withoutLogicals(counts));
  }

  saveIfDue(): void {
    const waited = performance.now() - this.savedAt;
    if (this.tally.isDone || waited >= MILLISECONDS_PER_SQUARED_ROW * this.rows ** 2) this.save();
  }

  save(): void {
    for (const segment of this.tally.takeUnsaved()) {
      this.file?.append(this.label, segment);
      this.rows++;
      this.savedAt = performance.now();
    }
  }
}
