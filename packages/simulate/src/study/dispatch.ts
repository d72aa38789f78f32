import type { AnyTask, Executor, Runner } from "../workers/task.js";
import type { Point } from "./point.js";

/** An executor's capacity can grow while none of its jobs comes back. */
const RECHECK_MILLISECONDS = 200;

/** Starts as many batches as there is room for, each by `start`. */
type Fill = (open: readonly Point[], start: (point: Point, runner: Runner) => Promise<void>) => void;

/** A thread stays with the task that it has compiled, then takes one that is nobody's, and last helps another. */
export function fillThreads(threads: readonly Runner[]): Fill {
  const lanes = threads.map((thread) => ({ thread, isBusy: false, point: undefined as Point | undefined }));
  return (open, start): void => {
    for (const lane of lanes) {
      if (lane.isBusy) continue;
      if (!lane.point?.tally.hasWork) {
        const wanting = open.filter(({ tally }) => tally.hasWork);
        lane.point = wanting.find((point) => lanes.every((other) => other.point !== point)) ?? wanting[0];
      }
      if (!lane.point) return;
      lane.isBusy = true;
      const run: Runner["run"] = (job) =>
        lane.thread.run(job).finally(() => {
          lane.isBusy = false;
        });
      void start(lane.point, { run });
    }
  };
}

/** Any worker may get any job, so all work on the same few tasks, which stay in their caches. */
export function fillExecutor(executor: Executor<AnyTask>): Fill {
  return (open, start): void => {
    let running = open.reduce((sum, point) => sum + point.running, 0);
    for (const point of open) {
      for (; running < executor.capacity && point.tally.hasWork; running++) void start(point, executor);
    }
  };
}

/** Runs batches until every point is done, one fails, or `stop` is signalled. */
export function dispatch(points: readonly Point[], fill: Fill, seconds: number, stop: AbortSignal): Promise<void> {
  let open = points;
  let recheck: NodeJS.Timeout | undefined;
  let hasFailed = false;
  return new Promise<void>((resolve, reject) => {
    async function start(point: Point, runner: Runner): Promise<void> {
      try {
        await point.runBatch(runner, seconds);
        if (stop.aborted) return;
        // The next batch goes out first, so that no worker waits for the disk.
        advance();
        point.saveIfDue();
      } catch (error) {
        hasFailed = true;
        reject(error);
      }
    }

    function advance(): void {
      open = open.filter(({ tally }) => !tally.isDone);
      if (open.length === 0 || stop.aborted) resolve();
      else if (!hasFailed) fill(open, start);
    }

    recheck = setInterval(advance, RECHECK_MILLISECONDS);
    advance();
  }).finally(() => clearInterval(recheck));
}
