import { runStudy, type StudyOutcome, type StudyTask } from "@gaugekit/simulate";
import type { Context } from "../context.js";
import { queuePassword, type StudyFlags } from "./flags.js";
import { interruptibly } from "./interruption.js";
import { printNote } from "./messages.js";
import { createProgressBar } from "./progress-bar.js";

/** Runs a study with a progress bar, on threads or through a queue. Ctrl-C ends it early and sets the exit code. */
export async function conductStudy(
  tasks: readonly StudyTask[],
  flags: StudyFlags,
  context: Context,
): Promise<StudyOutcome> {
  const { out, seed, workers, batchSeconds, queue } = flags;
  const bar = createProgressBar();
  const onNote = (note: string): void => {
    bar.clear();
    printNote(note);
  };
  const plugins = context.loader().selection;
  const executor =
    queue === undefined
      ? undefined
      : await (await import("@gaugekit/queue")).connectQueue(queue, { password: queuePassword(), onNote });
  return interruptibly(async (signal) => {
    try {
      const settings = { plugins, out, seed, workers, batchSeconds, executor, signal, onNote, onProgress: bar.update };
      const outcome = await runStudy(tasks, settings);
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
