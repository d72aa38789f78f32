/**
 * Loading the command and compiling its hot loops costs a second or two, which is most of what a small command costs.
 * So the tests keep it loaded on a thread, with its worker threads, and call its `runCli` there.
 */
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";

export interface Outcome {
  readonly status: number | null;
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
}

function start() {
  const { port1, port2 } = new MessageChannel();
  const finished = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(new URL("./cli-thread-main.js", import.meta.url), {
    workerData: { port: port2, finished },
    transferList: [port2],
    execArgv: [],
  });
  worker.unref();
  return { worker, port: port1, finished };
}

let thread: ReturnType<typeof start> | undefined;

/** Blocks until the command ends, as `spawnSync` does. */
export function runOnThread(
  args: readonly string[],
  { input, cwd, timeout }: { input?: string | Uint8Array; cwd: string; timeout: number },
): Outcome {
  thread ??= start();
  const { worker, port, finished } = thread;
  const before = process.cwd();
  process.chdir(cwd);
  Atomics.store(finished, 0, 0);
  port.postMessage({ args, input });
  Atomics.wait(finished, 0, 0, timeout);
  process.chdir(before);
  const outcome = receiveMessageOnPort(port)?.message ?? { crash: "It did not end." };
  if (!("crash" in outcome)) return outcome;
  thread = undefined;
  void worker.terminate();
  throw new Error(`gaugekit ${args.join(" ")}\n${outcome.crash}`);
}
