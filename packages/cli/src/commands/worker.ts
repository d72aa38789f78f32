import { once } from "node:events";
import type { Command } from "commander";
import type { Context } from "../context.js";
import { addWorkersFlag, defaultWorkers, queuePassword } from "../study/flags.js";
import { interruptibly } from "../study/interruption.js";
import { printNote } from "../study/messages.js";

export function register(program: Command, context: Context): void {
  const command = program
    .command("worker")
    .description("take the batches of simulate --queue, until stopped")
    .requiredOption("--queue <REDIS_URL>", "the Redis to listen on, such as redis://host:6379");
  addWorkersFlag(command).action(async ({ queue, workers = defaultWorkers() }: { queue: string; workers?: number }) => {
    const { startWorker } = await import("@gaugekit/queue");
    const plugins = context.loader().selection;
    const failure = new AbortController();
    const onFailure = (error: Error): void => failure.abort(error);
    const settings = { plugins, workers, password: queuePassword(), onNote: printNote, onFailure };
    const worker = await startWorker(queue, settings);
    await interruptibly(async (signal) => {
      await Promise.race([once(signal, "abort"), once(failure.signal, "abort")]);
      await worker.close();
    });
    failure.signal.throwIfAborted();
  });
}
