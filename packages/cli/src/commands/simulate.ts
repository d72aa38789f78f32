import { InputError } from "@gaugekit/core";
import { readTextFile } from "@gaugekit/core/node";
import type { AnyStudyTask } from "@gaugekit/simulate/internal/study/prepare";
import type { Command, Option } from "commander";
import { addTaskArguments, readModelDecoders, type Task } from "../arguments/task.js";
import { requireDistinct } from "../arguments/values.js";
import type { Context } from "../context.js";
import { requireDistinctFiles } from "../distinct-files.js";
import { print } from "../io.js";
import { addStudyFlags, type StudyFlags } from "../study/flags.js";

interface Flags extends StudyFlags {
  readonly dem?: string[];
}

function limitsOf({ shots, maxErrors, minGap }: Flags): { shots: number; maxErrors?: number; minGap?: number } {
  if (shots === undefined) throw new InputError("Give the most shots for each point, such as --shots 10000.");
  return { shots, maxErrors, minGap };
}

async function codeTasks(command: Command, readTask: () => Promise<Task>): Promise<AnyStudyTask[]> {
  if (command.args.length === 0) {
    throw new InputError(
      "missing required argument 'family'. Name a family of codes, or give error models with --dem.",
    );
  }
  const { codes, noises, decoders } = await readTask();
  const { expandSweep } = await import("@gaugekit/simulate");
  return expandSweep({ codes, noises, decoders, ...limitsOf(command.opts()) });
}

/** `codeOptions` are the flags of CODE and NOISE. */
async function modelTasks(
  paths: readonly string[],
  command: Command,
  codeOptions: readonly Option[],
  context: Context,
): Promise<AnyStudyTask[]> {
  const flags = command.opts<Flags>();
  const given = codeOptions.find((option) => command.getOptionValueSource(option.attributeName()) === "cli");
  if (given) {
    throw new InputError(
      `--dem takes the place of a code and its noise, so it cannot go with ${given.long}. A file's name, such as d=5,p=0.001.dem, gives its metadata.`,
    );
  }
  requireDistinct(paths, "--dem");
  for (const path of paths) requireDistinctFiles({ "--dem": path }, { "--out": flags.out });
  const sweep = { decoders: await readModelDecoders(command, context), ...limitsOf(flags) };
  const { expandModels } = await import("@gaugekit/simulate/internal/study/sweep");
  return expandModels(
    paths.map((name) => ({ name, text: readTextFile(name) })),
    sweep,
  );
}

export function register(program: Command, context: Context): void {
  const command = program.command("simulate").description("measure failure rates over sizes, rates and decoders");
  const readTask = addTaskArguments(command, context, { sweep: true, noise: "required", decoder: true });
  const codeOptions = command.options.filter(({ long }) => long !== "--decoder");
  command.registeredArguments[0].argOptional();
  command.option(
    "--dem <FILE...>",
    "Stim error models, in place of a code and noise; a name such as d=5,p=0.001.dem gives the metadata",
  );
  addStudyFlags(command).action(async () => {
    const flags = command.opts<Flags>();
    const tasks = await (flags.dem
      ? modelTasks(flags.dem, command, codeOptions, context)
      : codeTasks(command, readTask));
    const { conductStudy } = await import("../study/conduct.js");
    const { formatResults, resultsAsJson } = await import("../study/results-table.js");
    const { optionDefaults } = await import("../study/defaults.js");
    const { seed, results } = await conductStudy(tasks, flags, context);
    const json = (): string => `${JSON.stringify({ seed, results: resultsAsJson(results) }, null, 2)}\n`;
    await print(flags.json ? json() : formatResults(results, await optionDefaults(results, context)));
  });
}
