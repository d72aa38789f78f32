import type { ModelTask, Task } from "../workers/task.js";
import type { ModelStudyTask, StudyTask } from "./prepare.js";
import { checkTaskCount } from "./settings.js";
import type { Limits } from "./tally.js";

/** Every code under every noise with every decoder. */
export interface Sweep extends Limits {
  readonly codes: readonly Task["code"][];
  readonly noises: readonly Task["noise"][];
  readonly decoders: readonly Task["decoder"][];
  /** As in a task. */
  readonly minGap?: number;
}

/**
 * In the order in which tasks can share the most compiled work.
 *
 * @example
 * const tasks = expandSweep({
 *   codes: [4, 8].map((size) => ({ family: "tscc", size })),
 *   noises: [0.03, 0.05].map((p) => ({ name: "depolarizing", p })),
 *   decoders: [{ chain: "correlated" }],
 *   shots: 10_000,
 * });
 */
export function expandSweep({ codes, noises, decoders, shots, maxErrors, minGap }: Sweep): StudyTask[] {
  checkTaskCount(codes.length * noises.length * decoders.length);
  const rest = { shots, maxErrors, ...(minGap !== undefined && { minGap }) };
  return codes.flatMap((code) =>
    noises.flatMap((noise) => decoders.map((decoder) => ({ code, noise, decoder, ...rest }))),
  );
}

/** Every error model with every decoder. */
export function expandModels(
  models: readonly ModelTask["model"][],
  { decoders, shots, maxErrors, minGap }: Omit<Sweep, "codes" | "noises">,
): ModelStudyTask[] {
  checkTaskCount(models.length * decoders.length);
  return models.flatMap((model) => decoders.map((decoder) => ({ model, decoder, shots, maxErrors, minGap })));
}
