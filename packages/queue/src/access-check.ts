import { randomUUID } from "node:crypto";
import { Queue, QueueEvents, Worker } from "bullmq";
import { type Connection, inTime, isLastingRefusal, repeat, waitAtMost } from "./connection.js";
import { QUEUE_NAME } from "./protocol.js";

const CLEAN_UP_MILLISECONDS = 500;
const WATCH_MILLISECONDS = 1000;
const WRITE_SCRIPT = "return redis.call('set', KEYS[1], '', 'px', 1000)";

/**
 * Sends one empty job all the way through a queue of its own, whose keys lie among those of the real one. So a Redis
 * that refuses what only one end needs stops both ends at the start, and neither is left to wait for the other.
 */
export async function checkAccess({ redis, options }: Connection): Promise<void> {
  const name = `check-${randomUUID()}`;
  const settings = { connection: options, prefix: `bull:${QUEUE_NAME}` };
  const queue = new Queue(name, { ...settings, connection: redis });
  const events = new QueueEvents(name, { ...settings, lastEventId: "0-0" });
  const worker = new Worker(name, async () => undefined, settings);
  let closing: Promise<unknown> | undefined;
  const close = (): Promise<unknown> => {
    closing ??= Promise.allSettled([worker.close(true), events.close(), queue.close()]);
    return closing;
  };
  try {
    await inTime(
      new Promise((resolve, reject) => {
        const onError = (error: Error): void => {
          if (!isLastingRefusal(error)) return;
          // At once, or BullMQ starts a pause of some seconds that keeps the process alive.
          void close();
          reject(error);
        };
        queue.on("error", onError);
        events.on("error", onError).on("completed", resolve);
        // A worker that finds a job ready would not have to wait for one.
        worker
          .on("error", onError)
          .once("drained", () => queue.add("check", {}, { removeOnComplete: true }).catch(reject));
      }),
    );
  } finally {
    const keys = Object.values(queue.keys);
    await waitAtMost(
      CLEAN_UP_MILLISECONDS,
      close().then(() => redis.del(keys)),
    );
  }
}

/**
 * An end that only waits sends nothing that Redis could refuse, and would not learn that it has become full, read-only
 * or stricter. So each runs a script, writes and reads a stream now and then. Returns the way to stop.
 */
export function watchAccess(connection: Connection): () => void {
  const { redis } = connection;
  return repeat(connection, WATCH_MILLISECONDS, async () => {
    await redis.eval(WRITE_SCRIPT, 1, `bull:${QUEUE_NAME}:writable`);
    await redis.xread("STREAMS", `bull:${QUEUE_NAME}:events`, "$");
  });
}
