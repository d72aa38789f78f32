import { InputError } from "@gaugekit/core";
import { type CompiledTask, describeTask, type Task } from "../workers/task.js";
import type { SimulationThread } from "../workers/thread.js";
import type { Point } from "./point.js";
import type { Limits } from "./tally.js";

/** A task, and when it has had enough. */
export interface StudyTask extends Task, Limits {}

export interface Preparation {
  readonly threads: readonly SimulationThread[];
  createPoint(compiled: CompiledTask, limits: Limits): Point;
  /** How long a first batch may take, while the task is still compiled. With 0 there is none. */
  readonly trialSeconds: number;
  onChecked(): void;
}

/** Each code's first task with each decoder goes first, as most refusals show there. */
function checkingOrder(tasks: readonly Task[]): number[] {
  const seen = new Set<string>();
  const isFirst = tasks.map(({ code, noise, decoder }) => {
    const key = [code.family, code.lattice, code.size, noise.name, decoder.chain].join();
    return !seen.has(key) && seen.add(key).size > 0;
  });
  return [...tasks.keys()].sort((a, b) => Number(isFirst[b]) - Number(isFirst[a]));
}

/** Compiles every task, so that bad input shows before any work is saved. Tasks that turn out the same become one point. */
export async function preparePoints(tasks: readonly StudyTask[], preparation: Preparation): Promise<Point[]> {
  const order = checkingOrder(tasks).values();
  const byId = new Map<string, Point>();
  const points: Point[] = new Array(tasks.length);

  async function prepare(thread: SimulationThread, { shots, maxErrors, ...task }: StudyTask): Promise<Point> {
    const compiled = await thread.compile(task);
    const twin = byId.get(compiled.strongId);
    if (twin) {
      if (twin.limits.shots === shots && twin.limits.maxErrors === maxErrors) return twin;
      throw new InputError(
        `${describeTask(task)} with ${twin.label.decoder} is listed twice, with different limits. List it once.`,
      );
    }
    const point = preparation.createPoint(compiled, { shots, maxErrors });
    byId.set(compiled.strongId, point);
    if (preparation.trialSeconds > 0 && point.tally.hasWork) await point.runBatch(thread, preparation.trialSeconds);
    return point;
  }

  await Promise.all(
    preparation.threads.map(async (thread) => {
      for (const at of order) {
        points[at] = await prepare(thread, tasks[at]);
        preparation.onChecked();
      }
    }),
  );
  return [...new Set(points)];
}
