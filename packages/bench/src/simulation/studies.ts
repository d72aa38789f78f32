import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { selectPlugins } from "@gaugekit/core/node";
import { type Progress, runStudy, type StudySettings, type StudyTask } from "@gaugekit/simulate";
import { printTable } from "../measure.js";

export function beside(path: string): string {
  return fileURLToPath(new URL(path, import.meta.url));
}

export const plugins = selectPlugins({ registry: beside("../../../../plugins-registry.json") });

export function tsccTask(size: number, p: number, shots: number): StudyTask {
  return { code: { family: "tscc", size }, noise: { name: "depolarizing", p }, decoder: { chain: "symmetry" }, shots };
}

/** Batches count in order, so after this many rises of the total every worker has started. */
const WARM_UP_RISES = 8;

/** Shots per second on the 3,072-qubit TSCC at p = 1%, over `seconds` once the workers have warmed up. */
export async function steadyRate(seconds: number, settings: Partial<StudySettings>): Promise<number> {
  const stop = new AbortController();
  const ticks: { time: number; shots: number }[] = [];
  const warmingTotals = new Set<number>();
  let start: number | undefined;
  const onProgress = ({ shots }: Progress): void => {
    if (warmingTotals.add(shots).size <= WARM_UP_RISES) return;
    start ??= performance.now();
    const time = (performance.now() - start) / 1000;
    ticks.push({ time, shots });
    if (time >= seconds) stop.abort();
  };
  await runStudy([tsccTask(16, 0.01, 1e12)], { plugins, seed: 1, signal: stop.signal, onProgress, ...settings });
  // Shots arrive in whole batches, so a fitted slope is far steadier than the difference of two readings.
  const meanTime = ticks.reduce((sum, { time }) => sum + time, 0) / ticks.length;
  const moment = (key: "time" | "shots"): number =>
    ticks.reduce((sum, tick) => sum + (tick.time - meanTime) * tick[key], 0);
  return moment("shots") / moment("time");
}

/** Runs one and ten million shots, each in a process of its own, on threads or through the queue at `url`. */
export function printMemory(...url: string[]): void {
  const rows = [1e6, 1e7].map((shots) => {
    const output = execFileSync(process.execPath, [beside("./one-study.js"), String(shots), ...url], {
      encoding: "utf8",
    });
    return [shots.toLocaleString("en"), ...JSON.parse(output)];
  });
  printTable(["shots of a 48-qubit TSCC", "peak MB", "rows written"], rows);
}
