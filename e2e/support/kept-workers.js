/** A `Worker` that, when it is ended between two requests, is kept for the next one with the same file and data. */
export function keepingWorkers(Worker) {
  const idle = new Map();
  class KeptWorker extends Worker {
    postMessage(...args) {
      this.isBusy = true;
      this.prependOnceListener("message", () => {
        this.isBusy = false;
      });
      super.postMessage(...args);
    }

    async terminate() {
      if (this.isBusy || this.threadId < 0) return super.terminate();
      for (const event of ["message", "error", "exit"]) this.removeAllListeners(event);
      idle.set(this.key, [...new Set(idle.get(this.key)).add(this)]);
      return 0;
    }
  }
  return new Proxy(KeptWorker, {
    construct(_, [file, settings]) {
      const key = JSON.stringify([file, settings.workerData]);
      return idle.get(key)?.pop() ?? Object.assign(new KeptWorker(file, settings), { key });
    },
  });
}
