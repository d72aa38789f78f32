import { setTimeout as sleep } from "node:timers/promises";
import { GaugekitError } from "@gaugekit/core";
import type { Counts, Executor, Job } from "@gaugekit/simulate";
import { connect, type QueueSettings, repeat } from "./connection.js";
import { type Exchange, openExchange } from "./exchange.js";
import { createChecker, VERSIONS } from "./protocol.js";
import { listMembers, type Member } from "./roster.js";

/** Hand it to `runStudy`, and close it afterwards. */
export interface QueueExecutor extends Executor {
  close(): Promise<void>;
}

/** One job at work and one in wait, so that no thread stands idle for a round trip. */
const JOBS_PER_THREAD = 2;
const ROSTER_MILLISECONDS = 500;
const RESEND_MILLISECONDS = 100;

/** Connects a study to the workers that listen on this Redis. */
export async function connectQueue(url: string, settings: QueueSettings = {}): Promise<QueueExecutor> {
  const connection = await connect(url, settings);
  const check = createChecker();
  const refusers = new Set<string>();
  const reported = new Set<string>();
  let members: Member[] = [];
  let isClosed = false;
  let exchange: Exchange;

  function noteOnce(key: string, note: string): void {
    if (!reported.has(key) && !isClosed) settings.onNote?.(note);
    reported.add(key);
  }

  async function readRoster(): Promise<void> {
    members = await listMembers(connection.redis);
  }

  /** A refusal ends the study only once no worker is left who might take all of it. */
  async function noteRefusal(worker: string, reason: string): Promise<void> {
    refusers.add(worker);
    await sleep(RESEND_MILLISECONDS);
    await readRoster().catch(() => undefined);
    const message = `The worker ${worker} refused a job. ${reason}`;
    if (members.length > 0 && members.every(({ name }) => refusers.has(name)))
      throw new GaugekitError("plugin", message);
    noteOnce(worker, `${message} Going on with the other workers.`);
  }

  async function run(job: Job): Promise<Counts> {
    while (!isClosed) {
      if (members.length === 0) {
        noteOnce("", `Waiting for a worker. Start one with: gaugekit worker --queue ${connection.shown}`);
      }
      const answer = check.answer(await exchange.ask({ versions: VERSIONS, job }), job);
      if ("counts" in answer) return answer.counts;
      if ("failure" in answer)
        throw new GaugekitError("environment", `On the worker ${answer.worker}: ${answer.failure}`);
      await noteRefusal(answer.worker, answer.refusal);
    }
    throw new GaugekitError("environment", "The queue is closed.");
  }

  try {
    await readRoster();
    exchange = await openExchange(connection);
  } catch (error) {
    await connection.close(Promise.resolve());
    throw connection.failure("use", error);
  }
  const stopReading = repeat(ROSTER_MILLISECONDS, readRoster);

  return {
    get capacity(): number {
      return (
        JOBS_PER_THREAD *
        Math.max(
          1,
          members.reduce((sum, { threads }) => sum + threads, 0),
        )
      );
    },
    run,
    close(): Promise<void> {
      isClosed = true;
      stopReading();
      return connection.close(exchange.close());
    },
  };
}
