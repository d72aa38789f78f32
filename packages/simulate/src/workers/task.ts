import type { ChainOptions, CodeSpec, NoiseSpec } from "@gaugekit/core";
import type { Counts } from "../shots/counts.js";
import type { Batch } from "../shots/simulator.js";

/** A code, a noise model with its rate, and a decoder, as plain data. */
export interface Task {
  readonly code: CodeSpec;
  readonly noise: NoiseSpec;
  readonly decoder: { readonly chain: string; readonly options?: ChainOptions };
  /** Discards each shot whose gap is below this. The decoder must offer gaps. */
  readonly minGap?: number;
}

/** A Stim error model and a decoder that needs no code, as plain data. */
export interface ModelTask extends Pick<Task, "decoder" | "minGap"> {
  readonly model: {
    /** The file's name. One such as `d=5,p=0.001.dem` gives the metadata. */
    readonly name: string;
    readonly text: string;
  };
}

export type AnyTask = Task | ModelTask;

/** What compiling a task settles. */
export interface CompiledTask<Of extends Task | ModelTask = Task> {
  /** With the decoder's chain and options resolved. */
  readonly task: Of;
  /** It covers the task's names and options, its fault model and its decoder's answers. */
  readonly strongId: string;
  readonly metadata: Readonly<Record<string, unknown>>;
  /** The version of each plugin that it needs, by id. */
  readonly plugins: Readonly<Record<string, string>>;
}

export interface Compiled extends CompiledTask<AnyTask> {
  /** It covers the names and options alone. Rows without a fingerprint have it as their `strong_id`. */
  readonly pointId: string;
  readonly warnings: readonly string[];
}

/** One batch of one task. */
export interface Job<Of extends Task | ModelTask = Task> extends Omit<CompiledTask<Of>, "metadata"> {
  readonly batch: Batch;
}

/** Runs jobs somewhere other than on a study's own threads. */
export interface Executor<Of extends Task | ModelTask = Task> {
  /** How many jobs to keep under way. It may change during a study. */
  readonly capacity: number;
  run(job: Job<Of>): Promise<Counts>;
}

export type Runner = Pick<Executor<AnyTask>, "run">;

/** A task's code or error model in a few words, for messages. */
export function describeSource(task: AnyTask): string {
  if ("model" in task) return task.model.name;
  const { family, size, options } = task.code;
  const name = typeof options?.name === "string" ? `${family} "${options.name}"` : family;
  return size === undefined ? name : `${name} of size ${size}`;
}

/** A task in a few words, for messages. */
export function describeTask(task: AnyTask): string {
  return "model" in task ? describeSource(task) : `${describeSource(task)} at p = ${task.noise.p}`;
}
