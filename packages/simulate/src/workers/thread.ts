import { Worker } from "node:worker_threads";
import { type ErrorCode, GaugekitError, messageOf } from "@gaugekit/core";
import type { PluginSelection } from "@gaugekit/core/node";
import { inContext } from "../failure.js";
import type { Counts } from "../shots/counts.js";
import { type CompiledTask, describeTask, type Job, type Task } from "./task.js";

export type Request = { readonly task: Task } | { readonly job: Job };
export type Reply = { readonly value: unknown } | { readonly failure: { code: ErrorCode; message: string } };

/** A worker thread with its own plugins and compiled tasks. It starts on first use, and anew after it has died. */
export interface SimulationThread {
  /** Builds the task's code, noise and decoder, or says why it cannot. */
  compile(task: Task): Promise<CompiledTask>;
  run(job: Job): Promise<Counts>;
  /** Stops the thread at once, also within a batch. */
  close(): Promise<void>;
}

const MAIN = new URL("./thread-main.js", import.meta.url);

export function createSimulationThread(plugins: PluginSelection): SimulationThread {
  let worker: Worker | undefined;
  let settle: ((reply: Reply) => void) | undefined;
  let turn: Promise<unknown> = Promise.resolve();
  let closed = false;

  function start(): Worker {
    // A thread inherits the flags of its process, and this one would forbid it to load a file.
    const execArgv = process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined;
    const started = new Worker(MAIN, { workerData: plugins, execArgv });
    const died = (cause: string): void => {
      if (worker !== started) return;
      worker = undefined;
      settle?.({ failure: { code: "environment", message: `A worker thread died (${cause}).` } });
    };
    return started
      .on("message", (reply: Reply) => settle?.(reply))
      .on("error", (error) => died(messageOf(error)))
      .on("exit", (code) => died(`exit code ${code}`));
  }

  async function send(request: Request): Promise<unknown> {
    if (closed) throw new GaugekitError("environment", "The worker thread is closed.");
    worker ??= start();
    const reply = await new Promise<Reply>((resolve) => {
      settle = resolve;
      worker?.postMessage(request);
    });
    if ("value" in reply) return reply.value;
    throw new GaugekitError(reply.failure.code, reply.failure.message);
  }

  function ask<Value>(request: Request, task: Task): Promise<Value> {
    const asked = turn.then(() => send(request));
    turn = asked.catch(() => undefined);
    return asked.catch((error: unknown) => Promise.reject(inContext(error, describeTask(task)))) as Promise<Value>;
  }

  return {
    compile: (task: Task): Promise<CompiledTask> => ask({ task }, task),
    run: (job: Job): Promise<Counts> => ask({ job }, job.task),
    async close(): Promise<void> {
      closed = true;
      await worker?.terminate();
    },
  };
}
