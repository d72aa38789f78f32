import { rmSync } from "node:fs";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** The unfinished output files. */
const drafts = new Set<string>();

function removeDrafts(): void {
  for (const draft of drafts) rmSync(draft, { force: true });
}

function onSignal(signal: NodeJS.Signals): void {
  // Another listener means that the command winds down by itself, and may yet finish its files.
  if (process.listenerCount(signal) > 1) return;
  removeDrafts();
  listen("off");
  process.kill(process.pid, signal);
}

function listen(method: "on" | "off"): void {
  const events: NodeJS.EventEmitter = process;
  for (const signal of SIGNALS) events[method](signal, onSignal);
  events[method]("exit", removeDrafts);
}

/** Removes the file if a signal or an early exit ends the process before the returned function is called. */
export function removeIfInterrupted(path: string): () => void {
  if (drafts.size === 0) listen("on");
  drafts.add(path);
  return (): void => {
    drafts.delete(path);
    if (drafts.size === 0) listen("off");
  };
}
