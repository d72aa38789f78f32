import { runStudy, type StudyOutcome } from "@gaugekit/simulate";
import type { AnyStudyTask } from "@gaugekit/simulate/internal/study/prepare";
import type { Context } from "../context.js";
import { defaultWorkers, queuePassword, type StudyFlags } from "./flags.js";
import { interruptibly } from "./interruption.js";
import { printNote } from "./messages.js";
import { createProgressBar } from "./progress-bar.js";

/** Runs a study with a progress bar, on threads or through a queue. Ctrl-C ends it early and sets the exit code. */
export async function conductStudy(
  tasks: readonly AnyStudyTask[],
  flags: StudyFlags,
  context: Context,
): Promise<StudyOutcome> {
  const { out, seed, workers = defaultWorkers(), batchSeconds, queue } = flags;
  const bar = createProgressBar();
  const onNote = (note: string): void => {
    bar.clear();
    printNote(note);
  };
  const onWarning = (warning: string): void => {
    bar.clear();
    context.warn(warning);
  };
  const plugins = context.loader().selection;
  const executor =
    queue === undefined
      ? undefined
      : await (await import("@gaugekit/queue")).connectQueue(queue, { password: queuePassword(), onNote });
  return interruptibly(async (signal) => {
    try {
      const settings = { plugins, out, seed, workers, batchSeconds, executor, signal, onNote, onWarning };
      const outcome = await runStudy(tasks, { ...settings, onProgress: bar.update });
      if (outcome.interrupted) {
        onNote(`Interrupted. ${out === undefined ? "Without --out nothing is saved." : "Run it again to resume."}`);
        process.exitCode = signal.reason;
      }
      return outcome;
    } finally {
      bar.clear();
      await executor?.close();
    }
  });
}
