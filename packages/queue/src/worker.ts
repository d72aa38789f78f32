import { randomBytes } from "node:crypto";
import { availableParallelism, hostname } from "node:os";
import { type GaugekitError, InputError } from "@gaugekit/core";
import type { PluginSelection } from "@gaugekit/core/node";
import { Worker } from "bullmq";
import { checkAccess, watchAccess } from "./access-check.js";
import { BLOCK_MILLISECONDS, connect, type QueueSettings, repeat, waitAtMost } from "./connection.js";
import { createModelFetcher } from "./model-store.js";
import { type Answer, QUEUE_NAME } from "./protocol.js";
import { ThreadPool } from "./thread-pool.js";
import { addWorker, HEARTBEAT_MILLISECONDS, removeWorker } from "./worker-list.js";

export interface WorkerSettings extends QueueSettings {
  /** The only plugins that it will load. */
  readonly plugins: PluginSelection;
  /** The number of threads. The default is one for each core. */
  readonly workers?: number;
  /** Told when Redis refuses the worker for good, after which it has closed itself. The default is to tell `onNote`. */
  readonly onFailure?: (error: GaugekitError) => void;
}

export interface QueueWorker {
  /** Gives the batches under way a moment to finish. The others go to another worker. */
  close(): Promise<void>;
}

/** Batches run on threads, so the main one is always free to renew a lock, and a short one finds dead workers soon. */
const LOCKING = { lockDuration: 5000, stalledInterval: 1000, maxStalledCount: 5 };
/** A worker that refuses jobs is always idle, and would otherwise snatch them all from those that do not. */
const REST_MILLISECONDS = 3000;
/** For the batches under way, and then for disconnecting. Together they keep an exit within 2 s. */
const FINISH_MILLISECONDS = 1000;
const DISCONNECT_MILLISECONDS = 200;

/**
 * Takes batches from the queue until it is closed.
 *
 * @example
 * const worker = await startWorker("redis://localhost", { plugins, workers: 4 });
 */
export async function startWorker(url: string, settings: WorkerSettings): Promise<QueueWorker> {
  const { plugins, workers: threads = availableParallelism(), onNote } = settings;
  const { onFailure = (error: GaugekitError): void => onNote?.(error.message) } = settings;
  if (!Number.isInteger(threads) || threads < 1 || threads > 1024) {
    throw new InputError(`The number of workers must be a whole number from 1 to 1024, not ${threads}.`);
  }
  const connection = await connect(url, settings);
  const self = { name: `${hostname()}:${process.pid}:${randomBytes(2).toString("hex")}`, threads };
  const pool = new ThreadPool(self.name, plugins, threads, createModelFetcher(connection.redis));
  let lastComplaint: string | undefined;
  let waking: NodeJS.Timeout | undefined;
  let closing: Promise<void> | undefined;
  let isCutOff = false;

  async function rest(): Promise<void> {
    await worker.pause(true);
    clearTimeout(waking);
    waking = setTimeout(() => closing || void worker.resume(), REST_MILLISECONDS).unref();
  }

  async function handle({ data }: { data: unknown }): Promise<Answer> {
    const answer = await pool.answer(data);
    // A batch that closing cut off has not failed: left unanswered, it stalls and goes to another worker.
    if (isCutOff) return new Promise(() => undefined);
    if ("refusal" in answer) await rest();
    if ("counts" in answer || "lacksModel" in answer) return answer;
    const complaint = "refusal" in answer ? `Refused a job. ${answer.refusal}` : `A job failed. ${answer.failure}`;
    if (complaint !== lastComplaint) onNote?.(complaint);
    lastComplaint = complaint;
    return answer;
  }

  try {
    await checkAccess(connection);
    await addWorker(connection.redis, self);
  } catch (error) {
    await connection.close(Promise.resolve());
    throw connection.failure("use", error);
  }
  const stopWatching = watchAccess(connection);
  const stopHeartbeat = repeat(connection, HEARTBEAT_MILLISECONDS, () => addWorker(connection.redis, self));
  const worker = new Worker(QUEUE_NAME, handle, {
    connection: connection.options,
    concurrency: threads,
    runRetryDelay: 500,
    drainDelay: BLOCK_MILLISECONDS / 1000,
    ...LOCKING,
  });
  worker.on("error", connection.report);
  // Whoever reads this note may stop the worker at once, so the caller must hold it by then.
  const announcing = setImmediate(() =>
    onNote?.(`The worker ${self.name} takes batches from ${connection.shown}, ${threads} at a time.`),
  );

  async function close(letsFinish: boolean): Promise<void> {
    clearImmediate(announcing);
    stopHeartbeat();
    stopWatching();
    const removed = removeWorker(connection.redis, self).catch(() => undefined);
    if (letsFinish) await waitAtMost(FINISH_MILLISECONDS, Promise.all([removed, worker.pause()]));
    isCutOff = true;
    await Promise.all([
      connection.close(Promise.all([removed, worker.close(true)]), DISCONNECT_MILLISECONDS),
      pool.close(),
    ]);
  }

  connection.refused.addEventListener("abort", () => {
    closing ??= close(false).then(() => onFailure(connection.refused.reason));
  });

  return {
    close(): Promise<void> {
      closing ??= close(true);
      return closing;
    },
  };
}
