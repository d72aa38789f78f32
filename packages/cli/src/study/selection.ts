import { InputError } from "@gaugekit/core";
import type { GroupingOptions, TaskResult } from "@gaugekit/simulate";
import type { Command } from "commander";
import { collect, oneOf, splitPair } from "../arguments/values.js";
import type { Context } from "../context.js";

/** The flags that `threshold`, `plot` and `footprint` share. */
export interface SelectionFlags extends Omit<GroupingOptions, "where" | "defaults"> {
  readonly where?: readonly string[];
}

export function addSelectionFlags(command: Command): Command {
  return command
    .argument("<FILE.csv...>", "results of gaugekit or sinter")
    .option("--where <KEY=VALUE>", "keep only the results with this metadata or decoder; may be repeated", collect)
    .option("--ignore <KEY>", "leave this key out of the grouping; may be repeated", collect)
    .option("--p-key <KEY>", "the key of the error rate (default: p)")
    .option("--size-key <KEY>", "the key of the size (default: size, d, distance or L)")
    .option("--rounds-key <KEY>", "the key of the rounds (default: rounds, r or num_rounds)")
    .option("--qubits-key <KEY>", "the key of the qubit count (default: qubits, num_qubits, nq or q)")
    .option("--count <NAME>", "take this custom count in place of the failures, such as logical_0");
}

export function addUnitFlag(command: Command): Command {
  return command.option("--per <UNIT>", "rates per shot or per round (default: shot)", oneOf(["shot", "round"]));
}

/** Reads the files, and gives the options that group their results as the flags say. */
export async function readSelection(
  files: readonly string[],
  { where = [], ignore, pKey, sizeKey, roundsKey, qubitsKey, count }: SelectionFlags,
  context: Context,
): Promise<{ results: TaskResult[]; grouping: GroupingOptions }> {
  const wanted = new Map<string, string[]>();
  for (const [key, value] of where.map((text) => splitPair(text, "--where", "KEY=VALUE"))) {
    wanted.set(key, [...(wanted.get(key) ?? []), value]);
  }
  const [{ readResults }, { optionDefaults }] = await Promise.all([
    import("@gaugekit/simulate"),
    import("./defaults.js"),
  ]);
  const { results, notes } = readResults(files);
  for (const note of notes) context.warn(note);
  if (results.every(({ shots, discards }) => shots === discards)) {
    throw new InputError(
      `There are no shots in ${files.join(", ")}${results.some(({ shots }) => shots > 0) ? " but discarded ones" : ""}.`,
    );
  }
  const defaults = await optionDefaults(results, context);
  const names = { pKey, sizeKey, roundsKey, qubitsKey };
  return { results, grouping: { where: Object.fromEntries(wanted), ignore, ...names, count, defaults } };
}
