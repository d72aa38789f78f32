import { randomBytes } from "node:crypto";
import { availableParallelism, hostname } from "node:os";
import { InputError } from "@gaugekit/core";
import type { PluginSelection } from "@gaugekit/core/node";
import { Worker } from "bullmq";
import { connect, type QueueSettings, repeat } from "./connection.js";
import { Crew } from "./crew.js";
import { type Answer, QUEUE_NAME } from "./protocol.js";
import { enrol, HEARTBEAT_MILLISECONDS, withdraw } from "./roster.js";

export interface WorkerSettings extends QueueSettings {
  /** The only plugins that it will load. */
  readonly plugins: PluginSelection;
  /** The number of threads. The default is one for each core. */
  readonly workers?: number;
}

export interface QueueWorker {
  /** Gives the batches under way a moment to finish. The others go to another worker. */
  close(): Promise<void>;
}

/** Batches run on threads, so the main one is always free to renew a lock, and a short one finds dead workers soon. */
const LOCKING = { lockDuration: 5000, stalledInterval: 1000, maxStalledCount: 5 };
/** A worker that refuses jobs is always idle, and would otherwise snatch them all from those that do not. */
const REST_MILLISECONDS = 3000;

/** Takes batches from the queue until it is closed. */
export async function startWorker(url: string, settings: WorkerSettings): Promise<QueueWorker> {
  const { plugins, workers: threads = availableParallelism(), onNote } = settings;
  if (!Number.isInteger(threads) || threads < 1 || threads > 1024) {
    throw new InputError(`The number of workers must be a whole number from 1 to 1024, not ${threads}.`);
  }
  const connection = await connect(url, settings);
  const member = { name: `${hostname()}:${process.pid}:${randomBytes(2).toString("hex")}`, threads };
  const crew = new Crew(member.name, plugins, threads);
  let lastComplaint: string | undefined;
  let waking: NodeJS.Timeout | undefined;
  let isClosing = false;
  let isCutOff = false;

  async function rest(): Promise<void> {
    await worker.pause(true);
    clearTimeout(waking);
    waking = setTimeout(() => isClosing || void worker.resume(), REST_MILLISECONDS).unref();
  }

  async function handle({ data }: { data: unknown }): Promise<Answer> {
    const answer = await crew.answer(data);
    // A batch that closing cut off has not failed: left unanswered, it stalls and goes to another worker.
    if (isCutOff) return new Promise(() => undefined);
    if ("refusal" in answer) await rest();
    if ("counts" in answer) return answer;
    const complaint = "refusal" in answer ? `Refused a job. ${answer.refusal}` : `A job failed. ${answer.failure}`;
    if (complaint !== lastComplaint) onNote?.(complaint);
    lastComplaint = complaint;
    return answer;
  }

  try {
    await enrol(connection.redis, member);
  } catch (error) {
    await connection.close(Promise.resolve());
    throw connection.failure("use", error);
  }
  const stopHeartbeat = repeat(HEARTBEAT_MILLISECONDS, () => enrol(connection.redis, member));
  const worker = new Worker(QUEUE_NAME, handle, {
    connection: connection.options,
    concurrency: threads,
    runRetryDelay: 500,
    ...LOCKING,
  });
  // The connection reports its own loss, and the coordinator sends again whatever that cost.
  worker.on("error", () => undefined);
  onNote?.(`The worker ${member.name} takes batches from ${connection.shown}, ${threads} at a time.`);

  return {
    async close(): Promise<void> {
      isClosing = true;
      stopHeartbeat();
      await connection.close(Promise.all([withdraw(connection.redis, member), worker.pause()]));
      isCutOff = true;
      await Promise.all([connection.close(worker.close(true)), crew.close()]);
    },
  };
}
