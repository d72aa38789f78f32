import { Worker } from "node:worker_threads";
import { type ErrorCode, GaugekitError, messageOf } from "@gaugekit/core";
import type { PluginSelection } from "@gaugekit/core/node";
import { inContext } from "../failure.js";
import type { Counts } from "../shots/counts.js";
import { type AnyTask, type Compiled, type CompiledTask, describeTask, type Job, type Task } from "./task.js";
import type { TaskCache } from "./task-cache.js";

type Method = keyof TaskCache;
type Result<Of extends Method> = Awaited<ReturnType<TaskCache[Of]>>;

/** A call of a method of the thread's {@link TaskCache}. */
export type Request = { readonly method: Method; readonly args: readonly unknown[] };
export type Reply = { readonly value: unknown } | { readonly failure: { code: ErrorCode; message: string } };

/** A worker thread with its own plugins and compiled tasks. It starts on first use, and anew after it has died. */
export interface SimulationThread {
  /** Builds the task's code, noise and decoder, or says why it cannot. */
  compile(task: Task): Promise<CompiledTask>;
  /** Refuses a job whose fault model or decoder's answers are not those that this thread's plugins give. */
  run(job: Job): Promise<Counts>;
  /** Stops the thread at once, also within a batch. */
  close(): Promise<void>;
}

const MAIN = new URL("./thread-main.js", import.meta.url);
/** By default each thread reserves half a gigabyte of address space for code, which `ulimit -v` counts. */
const RESOURCE_LIMITS = { codeRangeSizeMb: 32 };

/** A {@link TaskCache} on a worker thread, which takes one request at a time. */
export class TaskThread {
  private readonly plugins: PluginSelection;
  private worker?: Worker;
  private settle?: (reply: Reply) => void;
  private turn: Promise<unknown> = Promise.resolve();
  private isClosed = false;

  constructor(plugins: PluginSelection) {
    this.plugins = plugins;
  }

  describe(task: AnyTask): Promise<Result<"describe">> {
    return this.inTurn(task, () => this.call("describe", task));
  }

  resolve(task: AnyTask): Promise<Result<"resolve">> {
    return this.inTurn(task, () => this.call("resolve", task));
  }

  /** Finding a decoder's warnings can take a search, so they are given only when asked for. */
  async compile(task: AnyTask, asksWarnings: boolean = false): Promise<Compiled> {
    const { resolved, ...compiled } = await this.inTurn(task, () => this.call("compile", task, asksWarnings));
    const { minGap, decoder } = task;
    const source = "model" in task ? { model: task.model } : { code: task.code, noise: task.noise };
    return { ...compiled, task: { ...source, decoder, ...(minGap !== undefined && { minGap }), ...resolved } };
  }

  /** `isKnown` says that these plugins have been seen to give the job's id. The task is sent only if it is needed. */
  run({ task, strongId, batch }: Job<AnyTask>, isKnown: boolean = true): Promise<Counts> {
    return this.inTurn(task, async () => {
      const counts = await this.call("run", strongId, batch);
      if (counts) return counts;
      await this.call("load", task, strongId, isKnown);
      return (await this.call("run", strongId, batch)) as Counts;
    });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.worker?.terminate();
  }

  private start(): Worker {
    // A thread inherits the flags of its process, and this one would forbid it to load a file.
    const execArgv = process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined;
    const started = new Worker(MAIN, { workerData: this.plugins, execArgv, resourceLimits: RESOURCE_LIMITS });
    const died = (cause: string): void => {
      if (this.worker !== started) return;
      this.worker = undefined;
      this.settle?.({ failure: { code: "environment", message: `A worker thread died (${cause}).` } });
    };
    return started
      .on("message", (reply: Reply) => this.settle?.(reply))
      .on("error", (error) => died(messageOf(error)))
      .on("exit", (code) => died(`exit code ${code}`));
  }

  private async call<Of extends Method>(method: Of, ...args: Parameters<TaskCache[Of]>): Promise<Result<Of>> {
    if (this.isClosed) throw new GaugekitError("environment", "The worker thread is closed.");
    this.worker ??= this.start();
    const reply = await new Promise<Reply>((resolve) => {
      this.settle = resolve;
      this.worker?.postMessage({ method, args });
    });
    if ("value" in reply) return reply.value as Result<Of>;
    throw new GaugekitError(reply.failure.code, reply.failure.message);
  }

  private inTurn<Value>(task: AnyTask, act: () => Promise<Value>): Promise<Value> {
    const done = this.turn.then(act);
    this.turn = done.catch(() => undefined);
    return done.catch((error: unknown) => {
      const context = describeTask(task);
      // The parser names the file itself.
      throw messageOf(error).startsWith(context) ? error : inContext(error, context);
    });
  }
}

export function createSimulationThread(plugins: PluginSelection): SimulationThread {
  const thread = new TaskThread(plugins);
  return {
    async compile(given: Task): Promise<CompiledTask> {
      const { task, strongId, metadata, plugins: versions } = await thread.compile(given);
      return { task: task as Task, strongId, metadata, plugins: versions };
    },
    run: (job: Job): Promise<Counts> => thread.run(job, false),
    close: (): Promise<void> => thread.close(),
  };
}
