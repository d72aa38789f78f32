import { Worker } from "node:worker_threads";
import { type ErrorCode, GaugekitError, isGaugekitError } from "@gaugekit/core";
import type { Answers, BatchDecoder, DecoderRequest, PackedShots } from "./batch-decoder.js";
import type { Notes } from "./reports.js";

/** A thread's share of address space for compiled code. V8's default of 128 MB would use up a `ulimit -v`. */
const CODE_MEGABYTES = 32;
/** A thread has its next batch at hand when it finishes one. */
const BATCHES_PER_THREAD = 2;

/** Cloning an error for another thread would drop its code. */
interface PackedError {
  readonly code?: ErrorCode;
  readonly error: Error;
}

export function packError(error: unknown): PackedError | undefined {
  if (error === undefined) return undefined;
  if (isGaugekitError(error)) return { code: error.code, error: new Error(error.message) };
  return { error: error instanceof Error ? error : new Error(String(error)) };
}

function unpackError(packed: PackedError | undefined): Error | undefined {
  return packed?.code ? new GaugekitError(packed.code, packed.error.message) : packed?.error;
}

class DecodingThread {
  readonly worker: Worker;
  /** One for each reply that is still to come, the oldest first. */
  readonly waiting: { resolve(reply: never): void; reject(error: unknown): void }[] = [];
  private failure: unknown;

  constructor(request: DecoderRequest) {
    const settings = { workerData: request, resourceLimits: { codeRangeSizeMb: CODE_MEGABYTES } };
    this.worker = new Worker(new URL("./thread-main.js", import.meta.url), settings)
      .on("message", (reply) =>
        this.waiting.shift()?.resolve({ ...reply, failure: unpackError(reply.failure) } as never),
      )
      .on("error", (error) => this.fail(error))
      .on("exit", (code) => this.fail(new GaugekitError("environment", `A decoding thread exited with code ${code}.`)));
  }

  nextReply<Reply>(): Promise<Reply> {
    if (this.failure) return Promise.reject(this.failure);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  private fail(error: unknown): void {
    this.failure ??= error;
    for (const { reject } of this.waiting.splice(0)) reject(this.failure);
  }
}

/** Compiles the decoder on each of `count` threads. Each batch goes to the one with the least to do. */
export async function startThreads(request: DecoderRequest, count: number): Promise<BatchDecoder> {
  const threads: DecodingThread[] = [];

  async function start(): Promise<Notes> {
    const thread = new DecodingThread(request);
    threads.push(thread);
    const { notes, failure } = await thread.nextReply<{ notes: Notes; failure?: Error }>();
    if (failure) throw failure;
    return notes;
  }

  function decode({ count, detectors }: PackedShots): Promise<Answers> {
    const thread = threads.reduce((idlest, next) => (next.waiting.length < idlest.waiting.length ? next : idlest));
    thread.worker.postMessage({ count, detectors }, [detectors.buffer as ArrayBuffer]);
    return thread.nextReply();
  }

  async function close(): Promise<void> {
    await Promise.all(threads.map(({ worker }) => worker.terminate()));
  }

  try {
    const [notes] = await Promise.all(Array.from({ length: count }, start));
    return { notes, capacity: BATCHES_PER_THREAD * count, decode, close };
  } catch (error) {
    await close();
    throw error;
  }
}
