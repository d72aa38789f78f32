import { isGaugekitError } from "@gaugekit/core";
import { canonicalJson } from "../canonical-json.js";
import { groupBy } from "../group-by.js";
import type { MergedTask } from "../results/merge.js";
import type { ResultsFile } from "../results/results-file.js";
import { codeMetadata, type Metadata, nameMetadata } from "../workers/identity.js";
import { type AnyTask, describeSource, describeTask, type Task } from "../workers/task.js";
import type { TaskThread } from "../workers/thread.js";
import { atMiddleRate, compareSizes, seriesKey, sourceKey } from "./series.js";

/** The mark of rows whose decoder `default` chose. */
export const DEFAULT_MARK = "default";

export interface Choice {
  readonly decoder: Task["decoder"];
  /** Says which decoder, and why. */
  readonly note: string;
}

function firstLink(chain: string): string {
  return chain.split(":")[0].trim();
}

/** Whether another decoder might do where this error came. */
export function isRefusal(error: unknown): boolean {
  return isGaugekitError(error, "not-applicable") || isGaugekitError(error, "limit");
}

/** What a task's own words say of its metadata. */
function ownMetadata(task: AnyTask): Metadata {
  return "model" in task ? nameMetadata(task.model.name) : codeMetadata(task.code);
}

/**
 * The tasks that leave their decoder to `default`, by sweep. The tasks of one sweep share their `decoder` object.
 * Sweeps of one series count as one, as their curves will be compared.
 */
export function defaultSweeps<Of extends AnyTask>(tasks: readonly Of[]): Of[][] {
  const open = tasks.filter(({ decoder }) => firstLink(decoder.chain) === "default");
  const kindOf = (task: AnyTask): string => ("model" in task ? "" : `${task.code.family} ${task.noise.name}`);
  const sweeps = [...groupBy(open, ({ decoder }) => decoder).values()].flatMap((same) => [
    ...groupBy(same, kindOf).values(),
  ]);
  const seriesOf = ([task]: readonly AnyTask[]): string => {
    if ("model" in task) return canonicalJson([seriesKey(ownMetadata(task)), task.decoder]);
    const { code, noise, decoder } = task;
    return canonicalJson([
      { ...code, size: undefined },
      noise.name,
      seriesKey({ family: "", lattice: "", noise: "", ...noise.options }),
      decoder,
    ]);
  };
  return [...groupBy(sweeps, seriesOf).values()].map((same) => same.flat());
}

/** Resolves to nothing where the decoder does not apply. */
function tryDecoder(
  task: AnyTask,
  thread: TaskThread,
): Promise<Awaited<ReturnType<TaskThread["resolve"]>> | undefined> {
  return thread.resolve(task).catch((error: unknown) => {
    if (!isRefusal(error) && !isGaugekitError(error, "unknown-name")) throw error;
    return undefined;
  });
}

/** The decoder that `default` took when the file's part of this study was run. `samples` has a task of each code. */
async function storedChoice(
  samples: readonly AnyTask[],
  thread: TaskThread,
  file: ResultsFile,
): Promise<Choice | undefined> {
  const [largest] = samples;
  const { metadata, preferred } = await thread.describe(largest);
  const own = ownMetadata(largest);
  const shared = Object.fromEntries(Object.entries(metadata).filter(([key]) => !(key in own)));
  const series = new Set([metadata, ...samples.map((task) => ({ ...shared, ...ownMetadata(task) }))].map(seriesKey));
  const laterLinks = largest.decoder.chain.replace(/^[^:]*|\s/g, "");
  const stored = [...file.saved.values()].filter(
    ({ result }) => series.has(seriesKey(result.metadata)) && `${result.decoder}:`.includes(`${laterLinks}:`),
  );
  // The oldest rows have no marks. When they were written, `default` took the most preferred decoder that applied.
  const isOldest = ({ result }: MergedTask): boolean =>
    "gaugekit" in result.metadata && !("fingerprint" in result.metadata);
  const marked = stored.filter(({ marks }) => marks.includes(DEFAULT_MARK));
  const candidates =
    marked.length > 0
      ? marked
      : preferred
          .map((name) => stored.filter((task) => isOldest(task) && firstLink(task.result.decoder) === name))
          .find((same) => same.length > 0);
  const [commonest] = [...groupBy(candidates ?? [], ({ result }) => result.decoder)].sort(
    ([, a], [, b]) => b.length - a.length,
  );
  if (!commonest) return undefined;
  const [chain] = commonest;
  const found = await tryDecoder({ ...largest, decoder: { ...largest.decoder, chain } }, thread);
  if (!found) return undefined;
  return {
    decoder: found.decoder,
    note: `Using the decoder ${chain}, as ${file.path} holds this study under it. For another, name it, or write to a new file.`,
  };
}

/**
 * One decoder for a whole sweep, so that its curves can be compared. It is the one that the results file already has,
 * or else the choice of `default` for the largest code at the middle rate. Where another code of the sweep refuses
 * that decoder, the choice is made on that code.
 */
export async function chooseDefault(
  sweep: readonly AnyTask[],
  thread: TaskThread,
  file: ResultsFile | undefined,
): Promise<Choice> {
  const samples = [...groupBy(sweep, sourceKey).values()].map(atMiddleRate).sort((a, b) => compareSizes(b, a));
  const stored = file?.saved.size ? await storedChoice(samples, thread, file) : undefined;
  if (stored) return stored;

  const choices: Choice[] = [];
  for (let [judged] = samples; ; ) {
    const { decoder, reason } = await thread.resolve(judged);
    if (choices.some((choice) => choice.decoder.chain === decoder.chain)) return choices[0];
    const why =
      choices.length > 0 ? `, as ${choices[0].decoder.chain} does not apply to ${describeSource(judged)}` : "";
    const choice = {
      decoder,
      note: `Using the decoder ${decoder.chain}, chosen on ${describeTask(judged)}${why}.${reason ? ` ${reason}` : ""}`,
    };
    choices.push(choice);
    let refusing: AnyTask | undefined;
    for (const task of samples) {
      if (!refusing && task !== judged && !(await tryDecoder({ ...task, decoder }, thread))) refusing = task;
    }
    if (!refusing) return choice;
    judged = refusing;
  }
}
