// Runs one command after another for cli-thread.ts, with the standard streams in memory.
import { syncBuiltinESMExports } from "node:module";
import { Readable } from "node:stream";
import threads from "node:worker_threads";
import { keepingWorkers } from "./kept-workers.js";

const { port, finished } = threads.workerData;
threads.Worker = keepingWorkers(threads.Worker);
syncBuiltinESMExports();

function capture(stream) {
  const chunks = [];
  stream.write = (chunk, written) => {
    chunks.push(Buffer.from(chunk));
    written?.();
    return true;
  };
  return chunks;
}

function reply(outcome) {
  port.postMessage(outcome);
  Atomics.store(finished, 0, 1);
  Atomics.notify(finished, 0);
}

process.on("uncaughtException", (error) => reply({ crash: error.stack }));

port.on("message", async ({ args, input = "" }) => {
  const { runCli } = await import("@gaugekit/cli");
  const [stdout, stderr] = [capture(process.stdout), capture(process.stderr)];
  Object.defineProperty(process, "stdin", { configurable: true, value: Readable.from([Buffer.from(input)]) });
  process.exitCode = undefined;
  const status = await runCli(args);
  reply({ status, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr) });
});
