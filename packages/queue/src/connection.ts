import { setTimeout as sleep } from "node:timers/promises";
import { GaugekitError, messageOf } from "@gaugekit/core";
import type { RedisOptions } from "bullmq";
import { Redis } from "ioredis";
import { parseAddress } from "./address.js";

export interface QueueSettings {
  /** For a URL without one. A password in a command line shows in the list of processes. */
  readonly password?: string;
  /** Told of lost connections, refused jobs and the like. */
  readonly onNote?: (note: string) => void;
}

export interface Connection {
  readonly redis: Redis;
  /** For the further connections that BullMQ opens. */
  readonly options: RedisOptions;
  readonly shown: string;
  /** What went wrong, for the user. The error itself may hold the password, so it is never passed on. */
  failure(action: string, error: unknown): GaugekitError;
  /** Waits a moment for `closing`, which never ends while Redis is away, and then disconnects. */
  close(closing: Promise<unknown>): Promise<void>;
}

const CONNECT_MILLISECONDS = 10_000;
const RETRY_MILLISECONDS = 500;
const CLOSE_MILLISECONDS = 2000;

/** A failure to connect at all is an error. A connection that is lost later is tried again for as long as it takes. */
export async function connect(url: string, { password, onNote }: QueueSettings): Promise<Connection> {
  const { options: address, shown } = parseAddress(url, password);
  let state: "connecting" | "up" | "down" | "closed" = "connecting";
  const retryStrategy = (): number | null => (state === "up" || state === "down" ? RETRY_MILLISECONDS : null);
  const options = { ...address, maxRetriesPerRequest: null, retryStrategy, disconnectTimeout: 100 };
  const failure = (action: string, error: unknown): GaugekitError => {
    const cause = messageOf(error).replace(/\.$/, "");
    const hidden = address.password ? cause.replaceAll(address.password, "***") : cause;
    return new GaugekitError("environment", `Cannot ${action} ${shown}: ${hidden}.`);
  };

  const redis = new Redis({ ...options, lazyConnect: true });
  let timeout: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timeout = setTimeout(() => reject(new Error("it does not answer")), CONNECT_MILLISECONDS);
      redis.on("error", reject).connect().then(resolve, reject);
    });
  } catch (error) {
    redis.disconnect();
    throw failure("connect to", error);
  } finally {
    clearTimeout(timeout);
  }

  state = "up";
  const change = (from: typeof state, to: typeof state, note: string) => (): void => {
    if (state !== from) return;
    state = to;
    onNote?.(note);
  };
  redis.on("close", change("up", "down", `Lost the connection to ${shown}. Waiting for it to come back.`));
  redis.on("ready", change("down", "up", `Connected to ${shown} again.`));

  async function close(closing: Promise<unknown>): Promise<void> {
    state = "closed";
    await Promise.race([closing.catch(() => undefined), sleep(CLOSE_MILLISECONDS, undefined, { ref: false })]);
    redis.disconnect();
  }

  return { redis, options, shown, failure, close };
}

/** Runs `act` now and then, but never while its last run is still waiting for Redis. Returns the way to stop. */
export function repeat(milliseconds: number, act: () => Promise<unknown>): () => void {
  let isBusy = false;
  const timer = setInterval(async () => {
    if (isBusy) return;
    isBusy = true;
    // The next round makes up for one that fails.
    await act().catch(() => undefined);
    isBusy = false;
  }, milliseconds);
  return (): void => clearInterval(timer);
}

/** The server's time in milliseconds, which all machines share. */
export async function serverTime(redis: Redis): Promise<number> {
  const [seconds, microseconds] = await redis.time();
  return 1000 * Number(seconds) + Math.floor(Number(microseconds) / 1000);
}
