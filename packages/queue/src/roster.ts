import type { Redis } from "ioredis";
import { serverTime } from "./connection.js";

/** A worker process. The roster stands in for CLIENT LIST, which hosted servers forbid and which knows no threads. */
export interface Member {
  readonly name: string;
  readonly threads: number;
}

const KEY = "gaugekit:workers";
export const HEARTBEAT_MILLISECONDS = 2000;
const LAPSE_MILLISECONDS = 8000;

function entryOf({ name, threads }: Member): string {
  return `${threads} ${name}`;
}

export async function enrol(redis: Redis, member: Member): Promise<void> {
  const now = await serverTime(redis);
  await redis.zadd(KEY, now, entryOf(member));
  await redis.zremrangebyscore(KEY, 0, now - LAPSE_MILLISECONDS);
}

export async function withdraw(redis: Redis, member: Member): Promise<void> {
  await redis.zrem(KEY, entryOf(member));
}

/** The workers that have been heard from lately. */
export async function listMembers(redis: Redis): Promise<Member[]> {
  const entries = await redis.zrangebyscore(KEY, (await serverTime(redis)) - LAPSE_MILLISECONDS, "+inf");
  return entries.flatMap((entry) => {
    const match = /^(\d{1,4}) (.+)$/.exec(entry);
    return match ? [{ threads: Number(match[1]), name: match[2] }] : [];
  });
}
