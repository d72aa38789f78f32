import type { Redis } from "ioredis";
import { serverTime } from "./connection.js";

/** A worker process. The list stands in for CLIENT LIST, which hosted servers forbid and which knows no threads. */
export interface ListedWorker {
  readonly name: string;
  readonly threads: number;
}

const KEY = "gaugekit:workers";
export const HEARTBEAT_MILLISECONDS = 2000;
const LAPSE_MILLISECONDS = 8000;

function entryOf({ name, threads }: ListedWorker): string {
  return `${threads} ${name}`;
}

export async function addWorker(redis: Redis, worker: ListedWorker): Promise<void> {
  const now = await serverTime(redis);
  await redis.zadd(KEY, now, entryOf(worker));
  await redis.zremrangebyscore(KEY, 0, now - LAPSE_MILLISECONDS);
}

export async function removeWorker(redis: Redis, worker: ListedWorker): Promise<void> {
  await redis.zrem(KEY, entryOf(worker));
}

/** The workers that have been heard from lately. */
export async function listWorkers(redis: Redis): Promise<ListedWorker[]> {
  const entries = await redis.zrangebyscore(KEY, (await serverTime(redis)) - LAPSE_MILLISECONDS, "+inf");
  return entries.flatMap((entry) => {
    const match = /^(\d{1,4}) (.+)$/.exec(entry);
    return match ? [{ threads: Number(match[1]), name: match[2] }] : [];
  });
}
