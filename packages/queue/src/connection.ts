import { setTimeout as sleep } from "node:timers/promises";
import { GaugekitError, messageOf } from "@gaugekit/core";
import type { RedisOptions } from "bullmq";
import { Redis } from "ioredis";
import { parseAddress } from "./address.js";
import { createSockets } from "./sockets.js";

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
  /** Aborted at the first lasting refusal. Its reason is the error for the user. */
  readonly refused: AbortSignal;
  /** Takes any error of any connection. Only a lasting refusal matters: all else is made up for by trying again. */
  report(error: unknown): void;
  /** What went wrong, for the user. The error itself may hold the password, so it is never passed on. */
  failure(action: string, error: unknown): GaugekitError;
  /** Waits a moment for `closing`, which never ends while Redis is away, and then disconnects. */
  close(closing: Promise<unknown>, milliseconds?: number): Promise<void>;
}

/**
 * The longest that a read blocks. BullMQ times each such read, and with Redis gone that timer keeps a closed process
 * alive for this long and a second more.
 */
export const BLOCK_MILLISECONDS = 1000;

const ANSWER_MILLISECONDS = 10_000;
const RETRY_MILLISECONDS = 500;
const CLOSE_MILLISECONDS = 1500;
/** The refusals that pass by themselves. */
const PASSING = /^(LOADING|NOSCRIPT|BUSY|MASTERDOWN|TRYAGAIN|UNBLOCKED)\b/;
/** Both would send INFO, which a user without the category `@dangerous` may not. */
const WITHOUT_INFO = { enableReadyCheck: false, skipVersionCheck: true };

export function isLastingRefusal(error: unknown): boolean {
  return error instanceof Error && error.name === "ReplyError" && !PASSING.test(error.message);
}

/** Hides the password where it stands as a word of its own, so that a short one does not blot out the cause. */
export function hidePassword(text: string, password: string | undefined): string {
  if (!password) return text;
  const literal = password.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return text.replace(new RegExp(`(?<![\\w-])${literal}(?![\\w-])`, "g"), "***");
}

/** Fails if `work` takes longer than a live Redis would. */
export async function inTime<Result>(work: Promise<Result>): Promise<Result> {
  let timeout: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timeout = setTimeout(() => reject(new Error("it does not answer")), ANSWER_MILLISECONDS);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timeout));
}

/** Waits for `work` to end, well or badly, but no longer than this. */
export async function waitAtMost(milliseconds: number, work: Promise<unknown>): Promise<void> {
  // The timer holds the process: with Redis gone nothing else may, and Node would end amid the wait.
  const ended = new AbortController();
  await Promise.race([work, sleep(milliseconds, undefined, { signal: ended.signal })]).catch(() => undefined);
  ended.abort();
}

/** A server that has just started refuses to look a key up until it has read its data. */
async function waitUntilLoaded(redis: Redis): Promise<void> {
  try {
    await redis.exists("gaugekit:workers");
  } catch (error) {
    if (!PASSING.test(messageOf(error))) throw error;
    await sleep(RETRY_MILLISECONDS);
    await waitUntilLoaded(redis);
  }
}

/** A failure to connect at all is an error. A connection that is lost later is tried again for as long as it takes. */
export async function connect(url: string, { password, onNote }: QueueSettings): Promise<Connection> {
  const { options: address, shown } = parseAddress(url, password);
  let state: "connecting" | "up" | "down" | "closed" = "connecting";
  const retryStrategy = (): number | null => (state === "up" || state === "down" ? RETRY_MILLISECONDS : null);
  const { Connector, destroy } = createSockets(address);
  const options = { ...address, ...WITHOUT_INFO, maxRetriesPerRequest: null, retryStrategy, Connector };
  const failure = (action: string, error: unknown): GaugekitError => {
    // The place in BullMQ's script tells the user nothing.
    const cause = messageOf(error)
      .replace(/ script: \w+, on @user_script:\d+/, "")
      .replace(/[.\s]+$/, "");
    return new GaugekitError("environment", `Cannot ${action} ${shown}: ${hidePassword(cause, address.password)}.`);
  };

  const redis = new Redis({ ...options, lazyConnect: true });
  try {
    await inTime(
      new Promise((resolve, reject) => {
        redis
          .on("error", reject)
          .connect()
          .then(() => waitUntilLoaded(redis))
          .then(resolve, reject);
      }),
    );
  } catch (error) {
    redis.disconnect();
    throw failure("connect to", error);
  }

  state = "up";
  const refusal = new AbortController();
  const report = (error: unknown): void => {
    if (state !== "closed" && isLastingRefusal(error)) refusal.abort(failure("use", error));
  };
  const change = (from: typeof state, to: typeof state, note: string) => (): void => {
    if (state !== from) return;
    state = to;
    onNote?.(note);
  };
  redis.on("error", report);
  redis.on("close", change("up", "down", `Lost the connection to ${shown}. Waiting for it to come back.`));
  redis.on("ready", change("down", "up", `Connected to ${shown} again.`));

  async function close(closing: Promise<unknown>, milliseconds: number = CLOSE_MILLISECONDS): Promise<void> {
    state = "closed";
    await waitAtMost(milliseconds, closing);
    redis.disconnect();
    destroy();
  }

  return { redis, options, shown, refused: refusal.signal, report, failure, close };
}

/** Runs `act` now and then, but never while its last run is still waiting for Redis. Returns the way to stop. */
export function repeat({ report }: Connection, milliseconds: number, act: () => Promise<unknown>): () => void {
  let isBusy = false;
  const timer = setInterval(async () => {
    if (isBusy) return;
    isBusy = true;
    await act().catch(report);
    isBusy = false;
  }, milliseconds);
  return (): void => clearInterval(timer);
}

/** The server's time in milliseconds, which all machines share. */
export async function serverTime(redis: Redis): Promise<number> {
  const [seconds, microseconds] = await redis.time();
  return 1000 * Number(seconds) + Math.floor(Number(microseconds) / 1000);
}
