import { randomUUID } from "node:crypto";
import { GaugekitError } from "@gaugekit/core";
import { Queue, QueueEvents } from "bullmq";
import { BLOCK_MILLISECONDS, type Connection, repeat, serverTime } from "./connection.js";
import { type Message, QUEUE_NAME } from "./protocol.js";

/** Sends messages to workers and waits for what they return, however often Redis forgets them. */
export interface JobSender {
  ask(message: Message): Promise<unknown>;
  close(): Promise<void>;
}

interface PendingJob {
  readonly message: Message;
  resolve(answer: unknown): void;
  reject(error: Error): void;
  /** Whether the last check did not find its job. */
  isMissing: boolean;
}

const RECHECK_MILLISECONDS = 1000;

export async function openJobSender(connection: Connection): Promise<JobSender> {
  const { redis, options, refused, report } = connection;
  const open = new Map<string, PendingJob>();
  const defaultJobOptions = { removeOnComplete: true, removeOnFail: true };
  const lastEventId = `${(await serverTime(redis)) - 1}-0`;
  const queue = new Queue<Message>(QUEUE_NAME, { connection: redis, defaultJobOptions });
  const events = new QueueEvents(QUEUE_NAME, { connection: options, lastEventId, blockingTimeout: BLOCK_MILLISECONDS });
  queue.on("error", report);
  events.on("error", report);

  function settle(id: string): PendingJob | undefined {
    const pending = open.get(id);
    open.delete(id);
    return pending;
  }

  function send(jobId: string, { message }: PendingJob): void {
    queue.add("batch", message, { jobId }).catch(report);
  }

  /** A job that is gone twice running was lost, with Redis's memory or with the event of its end. */
  async function resendLost(): Promise<void> {
    const checks = [...open].map(async ([id, pending]) => {
      const wasMissing = pending.isMissing;
      pending.isMissing = (await redis.exists(queue.toKey(id))) === 0;
      if (!wasMissing || !pending.isMissing || !open.has(id)) return;
      pending.isMissing = false;
      send(id, pending);
    });
    await Promise.all(checks);
  }

  events.on("completed", ({ jobId, returnvalue }) => settle(jobId)?.resolve(returnvalue));
  events.on("failed", ({ jobId, failedReason }) => {
    const message = `A batch keeps losing its worker (${failedReason}). Check that the workers have enough memory.`;
    settle(jobId)?.reject(new GaugekitError("environment", message));
  });
  refused.addEventListener("abort", () => {
    // At once, or BullMQ starts a pause of some seconds that keeps the process alive.
    events.close().catch(() => undefined);
    for (const pending of open.values()) pending.reject(refused.reason);
  });
  const stopRechecks = repeat(connection, RECHECK_MILLISECONDS, resendLost);

  return {
    ask: (message: Message): Promise<unknown> =>
      new Promise((resolve, reject) => {
        refused.throwIfAborted();
        const [id, pending] = [randomUUID(), { message, resolve, reject, isMissing: false }];
        open.set(id, pending);
        send(id, pending);
      }),
    async close(): Promise<void> {
      stopRechecks();
      const abandoned = [...open.keys()].map((id) => queue.remove(id));
      open.clear();
      await Promise.all([events.close(), Promise.allSettled(abandoned).then(() => queue.close())]);
    },
  };
}
