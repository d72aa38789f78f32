import type { ChainOptions, CodeSpec, NoiseSpec } from "@gaugekit/core";
import type { Counts } from "../shots/counts.js";
import type { Batch } from "../shots/simulator.js";

/** A code, a noise model with its rate, and a decoder, as plain data. */
export interface Task {
  readonly code: CodeSpec;
  readonly noise: NoiseSpec;
  readonly decoder: { readonly chain: string; readonly options?: ChainOptions };
}

/** What compiling a task settles. */
export interface CompiledTask {
  /** With the decoder's chain and options resolved. */
  readonly task: Task;
  readonly strongId: string;
  readonly metadata: Readonly<Record<string, unknown>>;
  /** The version of each plugin that it needs, by id. */
  readonly plugins: Readonly<Record<string, string>>;
}

/** One batch of one task. */
export interface Job extends Omit<CompiledTask, "metadata"> {
  readonly batch: Batch;
}

/** Runs jobs somewhere other than on a study's own threads. */
export interface Executor {
  /** How many jobs to keep under way. It may change during a study. */
  readonly capacity: number;
  run(job: Job): Promise<Counts>;
}

/** A task in a few words, for messages. */
export function describeTask({ code, noise }: Task): string {
  return `${code.family}${code.size === undefined ? "" : ` of size ${code.size}`} at p = ${noise.p}`;
}
