import { InputError, LimitError } from "@gaugekit/core";
import type { PluginSelection } from "@gaugekit/core/node";
import type { Executor } from "../workers/task.js";
import type { Progress } from "./progress.js";
import type { Limits } from "./tally.js";

export interface StudySettings {
  /** The plugins that the worker threads may load. */
  readonly plugins: PluginSelection;
  /** The CSV file to resume from and append to. */
  readonly out?: string;
  /** The default is the seed with the most shots in `out`, or else a random one. */
  readonly seed?: number;
  /** The number of threads. The default is one for each core. */
  readonly workers?: number;
  /** About how long a batch takes. The default is 0.25. It has no bearing on the counts. */
  readonly batchSeconds?: number;
  /** Runs the batches elsewhere. The threads then only check the tasks. A `ModelTask` reaches it as a job's task. */
  readonly executor?: Executor;
  /** Ends the study early, with what has been counted saved. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Told what the user should know, such as the seed that was chosen. */
  readonly onNote?: (note: string) => void;
  /** Told once of each thing that is known to make a decoder fail too often. The default is `onNote`. */
  readonly onWarning?: (warning: string) => void;
}

const MAX_TASKS = 100_000;
const MAX_SHOTS = 1e14;
const MAX_WORKERS = 1024;
const MAX_BATCH_SECONDS = 600;

function checkWhole(value: number | undefined, name: string, least: number, most: number): void {
  if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return;
  throw new InputError(`${name} must be a whole number from ${least} to ${most}, not ${value}.`);
}

export function checkTaskCount(count: number): void {
  if (count > MAX_TASKS) throw new LimitError(`The study has ${count} points, past the limit of ${MAX_TASKS}.`);
}

export function checkStudy(tasks: readonly Limits[], { seed, workers, batchSeconds, out }: StudySettings): void {
  checkTaskCount(tasks.length);
  for (const { shots, maxErrors } of tasks) {
    checkWhole(shots ?? Number.NaN, "The number of shots", 1, MAX_SHOTS);
    checkWhole(maxErrors, "The most errors", 1, MAX_SHOTS);
  }
  checkWhole(seed, "The seed", 0, Number.MAX_SAFE_INTEGER);
  checkWhole(workers, "The number of workers", 1, MAX_WORKERS);
  if (batchSeconds !== undefined && !(batchSeconds > 0 && batchSeconds <= MAX_BATCH_SECONDS)) {
    throw new InputError(`A batch must take above 0 and at most ${MAX_BATCH_SECONDS} seconds, not ${batchSeconds}.`);
  }
  if (out === "" || out === "-") throw new InputError("Results need the name of a file, as a study resumes from it.");
}
