import { randomInt } from "node:crypto";
import { availableParallelism } from "node:os";
import { ResultsFile } from "../results/results-file.js";
import type { TaskResult } from "../shots/counts.js";
import { TaskThread } from "../workers/thread.js";
import { dispatch, fillExecutor, fillThreads } from "./dispatch.js";
import type { Point } from "./point.js";
import { type AnyStudyTask, type ModelStudyTask, type Prepared, preparePoints, type StudyTask } from "./prepare.js";
import { type Progress, trackProgress } from "./progress.js";
import { checkStudy, type StudySettings } from "./settings.js";

export interface StudyOutcome {
  readonly seed: number;
  /** This seed's totals, resumed shots included, in the order of the tasks. Tasks that are the same have one. */
  readonly results: TaskResult[];
  /** Whether the signal ended the study before it was done. */
  readonly interrupted: boolean;
}

const BATCH_SECONDS = 0.25;
const TRIAL_SECONDS = 0.1;
const PROGRESS_MILLISECONDS = 200;

/** A random seed for a new file keeps the files of two machines independent, even for tools that only add rows up. */
function chooseSeed(file: ResultsFile | undefined, note: (text: string) => void): number {
  const shots = new Map<number, number>();
  for (const { segments } of file?.saved.values() ?? []) {
    for (const { seed, counts } of segments) shots.set(seed, (shots.get(seed) ?? 0) + counts.shots);
  }
  const [known] = [...shots].sort(([seedA, a], [seedB, b]) => b - a || seedA - seedB);
  const seed = known?.[0] ?? randomInt(2 ** 47);
  note(`Using the seed ${seed}, ${known ? `from ${file?.path}` : "chosen at random"}.`);
  return seed;
}

function noteSaved(file: ResultsFile, points: readonly Point[], note: (text: string) => void): void {
  if (file.isTorn) note(`The last line of ${file.path} was cut short, so it is dropped.`);
  const others = points.reduce((sum, point) => sum + point.otherShots, 0);
  if (others > 0) {
    note(`${file.path} also holds ${others} shots of these points under other seeds. Plots and fits add them in.`);
  }
}

class Study {
  private readonly settings: StudySettings;
  private readonly threads: readonly TaskThread[];
  private readonly ending = new AbortController();
  private readonly file?: ResultsFile;
  private points: readonly Point[] = [];
  private progress?: () => Progress;

  constructor(settings: StudySettings) {
    const { plugins, out, workers = availableParallelism() } = settings;
    this.settings = settings;
    this.threads = Array.from({ length: workers }, () => new TaskThread(plugins));
    this.file = out === undefined ? undefined : new ResultsFile(out);
  }

  async run(tasks: readonly AnyStudyTask[]): Promise<StudyOutcome> {
    const { signal, onProgress, onNote, onWarning = onNote } = this.settings;
    const notes: string[] = [];
    const seed = this.settings.seed ?? chooseSeed(this.file, (note) => notes.push(note));
    const report = (): void => this.progress && onProgress?.(this.progress());
    const ticker = setInterval(report, PROGRESS_MILLISECONDS);
    const stopped = new Promise<void>((resolve) => {
      signal?.addEventListener("abort", () => resolve(), { signal: this.ending.signal });
      if (signal?.aborted) resolve();
    });
    try {
      const prepared = await Promise.race([this.prepare(tasks, seed), stopped]);
      if (!prepared) return { seed, results: [], interrupted: true };
      const { points } = prepared;
      if (this.file) noteSaved(this.file, points, (note) => notes.push(note));
      for (const note of [...notes, ...prepared.notes]) onNote?.(note);
      for (const warning of prepared.warnings) onWarning?.(warning);
      await Promise.race([this.sample(points), stopped]);
      report();
      const interrupted = points.some(({ tally }) => !tally.isDone);
      return { seed, results: points.map(({ result }) => result), interrupted };
    } finally {
      clearInterval(ticker);
    }
  }

  /** Saves what has been counted, also after a failure. */
  async close(): Promise<void> {
    this.ending.abort();
    const closing = this.closeThreads();
    try {
      for (const point of this.points) point.save();
    } finally {
      await closing;
      this.file?.close();
    }
  }

  private prepare(tasks: readonly AnyStudyTask[], seed: number): Promise<Prepared> {
    const { executor, onNote, batchSeconds = BATCH_SECONDS } = this.settings;
    let checked = 0;
    this.progress = (): Progress => {
      return { phase: "checking", tasks: tasks.length, tasksDone: checked, shots: 0, fraction: checked / tasks.length };
    };
    return preparePoints(tasks, {
      threads: this.threads,
      seed,
      file: this.file,
      onNote,
      trialSeconds: executor ? 0 : Math.min(TRIAL_SECONDS, batchSeconds),
      onChecked: () => checked++,
    });
  }

  private async sample(points: readonly Point[]): Promise<void> {
    const { executor, batchSeconds = BATCH_SECONDS } = this.settings;
    this.file?.begin();
    this.points = points;
    for (const point of points) point.save();
    this.progress = trackProgress(points);
    if (executor) await this.closeThreads();
    await dispatch(
      points,
      executor ? fillExecutor(executor) : fillThreads(this.threads),
      batchSeconds,
      this.ending.signal,
    );
  }

  private closeThreads(): Promise<unknown> {
    return Promise.all(this.threads.map((thread) => thread.close()));
  }
}

/**
 * Samples every task up to its limits. The counts depend only on the seed and the task.
 *
 * @example
 * const task = { model: { name: "d=5,p=0.001.dem", text }, decoder: { chain: "correlated" }, shots: 10_000 };
 * const { results } = await runStudy([task], { plugins, out: "results.csv" });
 */
export async function runStudy(
  tasks: readonly (StudyTask | ModelStudyTask)[],
  settings: StudySettings,
): Promise<StudyOutcome> {
  checkStudy(tasks, settings);
  const study = new Study(settings);
  let outcome: StudyOutcome;
  try {
    outcome = await study.run(tasks);
  } catch (error) {
    // The first failure is the one to report.
    await study.close().catch(() => undefined);
    throw error;
  }
  await study.close();
  return outcome;
}
