import { randomUUID } from "node:crypto";
import { GaugekitError } from "@gaugekit/core";
import { Queue, QueueEvents } from "bullmq";
import { type Connection, repeat, serverTime } from "./connection.js";
import { type Message, QUEUE_NAME } from "./protocol.js";

/** Sends messages to workers and waits for what they return, however often Redis forgets them. */
export interface Exchange {
  ask(message: Message): Promise<unknown>;
  close(): Promise<void>;
}

interface Question {
  readonly message: Message;
  resolve(answer: unknown): void;
  reject(error: Error): void;
  /** Whether the last audit did not find its job. */
  isMissing: boolean;
}

const AUDIT_MILLISECONDS = 1000;

export async function openExchange(connection: Connection): Promise<Exchange> {
  const { redis, options } = connection;
  const open = new Map<string, Question>();
  const defaultJobOptions = { removeOnComplete: true, removeOnFail: true };
  const lastEventId = `${(await serverTime(redis)) - 1}-0`;
  const queue = new Queue<Message>(QUEUE_NAME, { connection: redis, defaultJobOptions });
  const events = new QueueEvents(QUEUE_NAME, { connection: options, lastEventId });
  // The connection reports its own loss, and the audit makes up for whatever that cost.
  queue.on("error", () => undefined);
  events.on("error", () => undefined);

  function settle(id: string): Question | undefined {
    const question = open.get(id);
    open.delete(id);
    return question;
  }

  function send(jobId: string, { message }: Question): void {
    queue.add("batch", message, { jobId }).catch((error: Error) => {
      const isRefused = error.name === "ReplyError" && !/^(LOADING|NOSCRIPT|BUSY)/.test(error.message);
      if (isRefused) settle(jobId)?.reject(connection.failure("add a job to", error));
    });
  }

  /** A job that is gone twice running was lost, with Redis's memory or with the event of its end. */
  async function audit(): Promise<void> {
    const checks = [...open].map(async ([id, question]) => {
      const wasMissing = question.isMissing;
      question.isMissing = (await redis.exists(queue.toKey(id))) === 0;
      if (!wasMissing || !question.isMissing || !open.has(id)) return;
      question.isMissing = false;
      send(id, question);
    });
    await Promise.all(checks);
  }

  events.on("completed", ({ jobId, returnvalue }) => settle(jobId)?.resolve(returnvalue));
  events.on("failed", ({ jobId, failedReason }) => {
    const message = `A batch keeps losing its worker (${failedReason}). Check that the workers have enough memory.`;
    settle(jobId)?.reject(new GaugekitError("environment", message));
  });
  const stopAudits = repeat(AUDIT_MILLISECONDS, audit);

  return {
    ask: (message: Message): Promise<unknown> =>
      new Promise((resolve, reject) => {
        const [id, question] = [randomUUID(), { message, resolve, reject, isMissing: false }];
        open.set(id, question);
        send(id, question);
      }),
    async close(): Promise<void> {
      stopAudits();
      const abandoned = [...open.keys()].map((id) => queue.remove(id));
      open.clear();
      await Promise.all([events.close(), Promise.allSettled(abandoned).then(() => queue.close())]);
    },
  };
}
