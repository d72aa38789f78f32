import type { Task } from "../workers/task.js";
import type { StudyTask } from "./prepare.js";
import { checkTaskCount } from "./settings.js";
import type { Limits } from "./tally.js";

/** Every code under every noise with every decoder. */
export interface Sweep extends Limits {
  readonly codes: readonly Task["code"][];
  readonly noises: readonly Task["noise"][];
  readonly decoders: readonly Task["decoder"][];
}

/** In the order in which tasks can share the most compiled work. */
export function expandSweep({ codes, noises, decoders, shots, maxErrors }: Sweep): StudyTask[] {
  checkTaskCount(codes.length * noises.length * decoders.length);
  return codes.flatMap((code) =>
    noises.flatMap((noise) => decoders.map((decoder) => ({ code, noise, decoder, shots, maxErrors }))),
  );
}
