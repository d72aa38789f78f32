import { InputError } from "@gaugekit/core";
import { canonicalJson } from "../canonical-json.js";
import { groupBy } from "../group-by.js";
import type { ResultsFile } from "../results/results-file.js";
import { type Compiled, describeSource, describeTask, type ModelTask, type Task } from "../workers/task.js";
import type { TaskThread } from "../workers/thread.js";
import { type Choice, chooseDefault, DEFAULT_MARK, defaultSweeps, isRefusal } from "./default-decoder.js";
import { History } from "./history.js";
import { Point } from "./point.js";
import { atMiddleRate, sourceKey } from "./series.js";
import type { Limits } from "./tally.js";

/** A task, and when it has had enough. */
export interface StudyTask extends Task, Limits {}
export interface ModelStudyTask extends ModelTask, Limits {}
export type AnyStudyTask = StudyTask | ModelStudyTask;

export interface Preparation {
  readonly threads: readonly TaskThread[];
  readonly seed: number;
  readonly file?: ResultsFile;
  /** How long a first batch may take, while the task is still compiled. With 0 there is none. */
  readonly trialSeconds: number;
  /** For what should not wait until all tasks are checked. */
  readonly onNote?: (note: string) => void;
  onChecked(): void;
}

export interface Prepared {
  readonly points: Point[];
  readonly notes: string[];
  readonly warnings: string[];
}

/** Each thread takes the next item as soon as it is free. */
async function shareOut<Item>(
  items: readonly Item[],
  threads: readonly TaskThread[],
  act: (item: Item, thread: TaskThread) => Promise<void>,
): Promise<void> {
  const rest = items.values();
  await Promise.all(
    threads.map(async (thread) => {
      for (const item of rest) await act(item, thread);
    }),
  );
}

/** The steps that take tasks to points, and what they find on the way. */
class Preparer {
  private readonly preparation: Preparation;
  private readonly history: History;
  private readonly choices = new Map<AnyStudyTask, Choice>();
  /** By `pointId`. */
  private readonly points = new Map<string, { compiled: Compiled; limits: Limits; point: Promise<Point> }>();
  /** The tasks to which their sweep's decoder does not apply, with the one that they got. */
  private readonly exceptions = new Map<AnyStudyTask, string>();
  private readonly warnings = new Map<AnyStudyTask, readonly string[]>();

  constructor(preparation: Preparation) {
    this.preparation = preparation;
    this.history = new History(preparation.file, preparation.onNote);
  }

  async prepare(tasks: readonly AnyStudyTask[]): Promise<Prepared> {
    const { threads, file, onChecked } = this.preparation;
    await shareOut(defaultSweeps(tasks), threads, async (sweep, thread) => {
      const choice = await chooseDefault(sweep, thread, file);
      for (const task of sweep) this.choices.set(task, choice);
    });
    // One task of each code and decoder goes first, as most refusals show there. It alone is asked for warnings.
    const curves = groupBy(tasks, (task) => sourceKey(task) + canonicalJson(task.decoder));
    const firsts = new Set([...curves.values()].map(atMiddleRate));
    const points = new Map<AnyStudyTask, Point>();
    await shareOut([...firsts, ...tasks.filter((task) => !firsts.has(task))], threads, async (task, thread) => {
      const compiled = await this.compile(task, thread, firsts.has(task));
      this.warnings.set(task, compiled.warnings);
      points.set(task, await this.pointFor(task, compiled, thread));
      onChecked();
    });
    const inOrder = <Value>(map: ReadonlyMap<AnyStudyTask, Value>): Value[] => [
      ...new Set(tasks.flatMap((task) => map.get(task) ?? [])),
    ];
    const warned = tasks.flatMap((task) => (this.warnings.get(task) ?? []).map((sentence) => ({ sentence, task })));
    return {
      points: inOrder(points),
      notes: [...inOrder(this.choices).map(({ note }) => note), ...inOrder(this.exceptions), ...this.history.notes],
      warnings: [...groupBy(warned, ({ sentence }) => sentence)].map(([sentence, same]) => {
        return `${[...new Set(same.map(({ task }) => describeSource(task)))].join(", ")}: ${sentence}`;
      }),
    };
  }

  private async compile(task: AnyStudyTask, thread: TaskThread, asksWarnings: boolean): Promise<Compiled> {
    const { decoder } = this.choices.get(task) ?? task;
    try {
      return await thread.compile({ ...task, decoder }, asksWarnings);
    } catch (error) {
      if (!this.choices.has(task) || !isRefusal(error)) throw error;
      const compiled = await thread.compile(task, true);
      const { chain } = compiled.task.decoder;
      const note = `${decoder.chain} does not apply to ${describeTask(task)}, so that point takes ${chain}, and stands apart.`;
      this.exceptions.set(task, note);
      return compiled;
    }
  }

  /** Tasks that turn out the same become one point. */
  private pointFor(task: AnyStudyTask, compiled: Compiled, thread: TaskThread): Promise<Point> {
    const { shots, maxErrors } = task;
    const twin = this.points.get(compiled.pointId);
    if (!twin) {
      const limits = { shots, maxErrors };
      const point = this.createPoint(compiled, limits, thread);
      this.points.set(compiled.pointId, { compiled, limits, point });
      return this.marked(task, point);
    }
    const other = twin.compiled.task;
    if ("model" in task && "model" in other && task.model.text !== other.model.text) {
      throw new InputError(
        `${other.model.name} and ${task.model.name} differ, but their names give the same metadata, so results could not tell them apart. Rename one.`,
      );
    }
    if (twin.limits.shots === shots && twin.limits.maxErrors === maxErrors) return this.marked(task, twin.point);
    throw new InputError(
      `${describeTask(task)} with ${other.decoder.chain} is listed twice, with different limits. List it once.`,
    );
  }

  private async marked(task: AnyStudyTask, pending: Promise<Point>): Promise<Point> {
    const point = await pending;
    if (this.choices.has(task) && !this.exceptions.has(task)) point.mark(DEFAULT_MARK);
    return point;
  }

  private async createPoint(compiled: Compiled, limits: Limits, thread: TaskThread): Promise<Point> {
    const { seed, file, trialSeconds } = this.preparation;
    const point = new Point(compiled, await this.history.labelFor(compiled, thread), limits, seed, file);
    if (trialSeconds > 0 && point.tally.hasWork) await point.runBatch(thread, trialSeconds);
    return point;
  }
}

/** Compiles every task, so that bad input shows before any work is saved. */
export function preparePoints(tasks: readonly AnyStudyTask[], preparation: Preparation): Promise<Prepared> {
  return new Preparer(preparation).prepare(tasks);
}
