import type { Reply, Request } from "./messages.js";

export interface Listener {
  onReply(reply: Reply, request: Request | undefined): void;
  onCrash(message: string): void;
}

/** How long a newer request waits for an older one, before the worker is replaced. */
const MAX_WAIT_MS = 1500;

/** All building and decoding happens in a worker, so no setting can freeze the page. The newest request wins. */
export class EngineClient {
  private readonly listener: Listener;
  private worker?: Worker;
  private isReady = false;
  private running?: Request;
  private waiting?: Request;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(listener: Listener) {
    this.listener = listener;
  }

  send(request: Request): void {
    this.waiting = request;
    this.worker ??= this.start();
    if (!this.running) this.next();
    else this.timer ??= setTimeout(() => this.restart(), MAX_WAIT_MS);
  }

  stop(): void {
    this.worker?.terminate();
    this.settle();
    this.worker = undefined;
    this.isReady = false;
  }

  private restart(): void {
    this.stop();
    this.worker = this.start();
  }

  private settle(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.running = undefined;
  }

  private next(): void {
    if (!this.isReady || !this.waiting) return;
    [this.running, this.waiting] = [this.waiting, undefined];
    this.worker?.postMessage(this.running);
  }

  private start(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      const request = this.running;
      this.isReady = true;
      if (data.kind !== "sweep" || data.progress.done) {
        this.settle();
        this.next();
      }
      this.listener.onReply(data, request);
    });
    worker.addEventListener("error", ({ message }: ErrorEvent) => {
      this.stop();
      this.listener.onCrash(`The page's worker stopped: ${message ?? "it could not be loaded"}.`);
    });
    return worker;
  }
}
