import type { Progress } from "@gaugekit/simulate";
import { SingleBar } from "cli-progress";

export interface ProgressBar {
  update(progress: Progress): void;
  /** Makes room for a message. The next update draws the bar again. */
  clear(): void;
}

const STEPS = 1000;
/** A log gets a line now and then in place of a bar. */
const LOG_MILLISECONDS = 10_000;

function formatDuration(seconds: number): string {
  const whole = Math.ceil(seconds);
  if (whole < 60) return `${whole} s`;
  const minutes = Math.floor(whole / 60);
  return minutes < 60 ? `${minutes} min ${whole % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

function describe({ phase, tasks, tasksDone, shots, fraction, secondsLeft }: Progress): string {
  if (phase === "checking") return `checked ${tasksDone}/${tasks} points`;
  const left = secondsLeft === undefined ? "" : `, ${formatDuration(secondsLeft)} left`;
  return `${Math.floor(100 * fraction)}%, ${tasksDone}/${tasks} points, ${shots.toLocaleString("en")} shots${left}`;
}

function createLog(): ProgressBar {
  let due = performance.now() + LOG_MILLISECONDS / 5;
  return {
    update(progress: Progress): void {
      if (performance.now() < due) return;
      due = performance.now() + LOG_MILLISECONDS;
      process.stderr.write(`${describe(progress)}\n`);
    },
    clear: (): void => undefined,
  };
}

/** Shows progress on the standard error. */
export function createProgressBar(): ProgressBar {
  if (!process.stderr.isTTY) return createLog();
  // With `linewrap` the library cuts long lines itself, and leaves the terminal's modes as they are.
  const bar = new SingleBar({ format: "[{bar}] {text}", barsize: 20, clearOnComplete: true, linewrap: true });
  return {
    update(progress: Progress): void {
      const payload = { text: describe(progress) };
      if (bar.isActive) bar.update(STEPS * progress.fraction, payload);
      else bar.start(STEPS, STEPS * progress.fraction, payload);
    },
    clear: (): void => bar.stop(),
  };
}
