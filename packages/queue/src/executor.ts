import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { GaugekitError } from "@gaugekit/core";
import type { Counts, Executor, Job } from "@gaugekit/simulate";
import type { AnyTask } from "@gaugekit/simulate/internal/workers/task";
import { checkAccess, watchAccess } from "./access-check.js";
import { connect, type QueueSettings, repeat } from "./connection.js";
import { type JobSender, openJobSender } from "./job-sender.js";
import { ModelUploads } from "./model-store.js";
import { createChecker, type SentJob, VERSIONS } from "./protocol.js";
import { type ListedWorker, listWorkers } from "./worker-list.js";

/** Hand it to `runStudy`, and close it afterwards. */
export interface QueueExecutor extends Executor {
  close(): Promise<void>;
}

/** One job at work and one in wait, so that no thread stands idle for a round trip. */
const JOBS_PER_THREAD = 2;
const LIST_MILLISECONDS = 500;
const RESEND_MILLISECONDS = 100;
/** For one job. */
const MOST_UPLOADS = 8;

/**
 * Connects a study to the workers that listen on this Redis.
 *
 * @example
 * const executor = await connectQueue("redis://localhost");
 * await runStudy(tasks, { plugins, executor }).finally(() => executor.close());
 */
export async function connectQueue(url: string, settings: QueueSettings = {}): Promise<QueueExecutor> {
  const connection = await connect(url, settings);
  const check = createChecker();
  const models = new ModelUploads(connection.redis);
  const refusers = new Set<string>();
  const reported = new Set<string>();
  let workers: ListedWorker[] = [];
  let isClosed = false;
  let sender: JobSender;

  function noteOnce(key: string, note: string): void {
    if (!reported.has(key) && !isClosed) settings.onNote?.(note);
    reported.add(key);
  }

  async function readWorkers(): Promise<void> {
    workers = await listWorkers(connection.redis);
  }

  /** A refusal ends the study only once no worker is left who might take all of it. */
  async function noteRefusal(worker: string, reason: string): Promise<void> {
    refusers.add(worker);
    await sleep(RESEND_MILLISECONDS);
    await readWorkers().catch(connection.report);
    const message = `The worker ${worker} refused a job. ${reason}`;
    if (workers.length > 0 && workers.every(({ name }) => refusers.has(name)))
      throw new GaugekitError("plugin", message);
    noteOnce(worker, `${message} Going on with the other workers.`);
  }

  function toSent({ task, ...job }: Job<AnyTask>): SentJob {
    if (!("model" in task)) return { ...job, task };
    return { ...job, task: { ...task, model: { name: basename(task.model.name), digest: models.digest(task.model) } } };
  }

  async function upload({ task }: Job<AnyTask>, count: number): Promise<void> {
    if (!("model" in task) || count > MOST_UPLOADS) {
      throw connection.failure("use", "it does not keep the error model for the workers. Raise its maxmemory");
    }
    await models.upload(task.model).catch(async (error: unknown) => {
      connection.report(error);
      await sleep(LIST_MILLISECONDS);
    });
  }

  async function run(job: Job<AnyTask>): Promise<Counts> {
    const sent = toSent(job);
    for (let uploads = 0; !isClosed; ) {
      if (workers.length === 0) {
        noteOnce("", `Waiting for a worker. Start one with: gaugekit worker --queue ${connection.shown}`);
      }
      const answer = check.answer(await sender.ask({ versions: VERSIONS, job: sent }), sent);
      if ("counts" in answer) return answer.counts;
      if ("failure" in answer)
        throw new GaugekitError("environment", `On the worker ${answer.worker}: ${answer.failure}`);
      await ("refusal" in answer ? noteRefusal(answer.worker, answer.refusal) : upload(job, ++uploads));
    }
    throw new GaugekitError("environment", "The queue is closed.");
  }

  try {
    await checkAccess(connection);
    await readWorkers();
    sender = await openJobSender(connection);
  } catch (error) {
    await connection.close(Promise.resolve());
    throw connection.failure("use", error);
  }
  const stopWatching = watchAccess(connection);
  const stopReading = repeat(connection, LIST_MILLISECONDS, readWorkers);

  return {
    get capacity(): number {
      const threads = workers.reduce((sum, worker) => sum + worker.threads, 0);
      return JOBS_PER_THREAD * Math.max(1, threads);
    },
    run,
    close(): Promise<void> {
      isClosed = true;
      stopReading();
      stopWatching();
      return connection.close(Promise.allSettled([sender.close(), models.removeAll()]));
    },
  };
}
