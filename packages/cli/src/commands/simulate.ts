import { InputError } from "@gaugekit/core";
import type { Command } from "commander";
import { addTaskArguments } from "../arguments/task.js";
import type { Context } from "../context.js";
import { print } from "../io.js";
import { addStudyFlags, type StudyFlags } from "../study/flags.js";

export function register(program: Command, context: Context): void {
  const command = program.command("simulate").description("measure failure rates over sizes, rates and decoders");
  const readTask = addTaskArguments(command, context, { sweep: true, noise: "required", decoder: true });
  addStudyFlags(command).action(async () => {
    const flags = command.opts<StudyFlags>();
    const { shots, maxErrors } = flags;
    const { codes, noises, decoders } = await readTask();
    if (shots === undefined) throw new InputError("Give the most shots for each point, such as --shots 10000.");
    const { expandSweep } = await import("@gaugekit/simulate");
    const { conductStudy } = await import("../study/conduct.js");
    const { formatResults, resultsAsJson } = await import("../study/results-table.js");
    const tasks = expandSweep({ codes, noises, decoders, shots, maxErrors });
    const { seed, results } = await conductStudy(tasks, flags, context);
    const json = (): string => `${JSON.stringify({ seed, results: resultsAsJson(results) }, null, 2)}\n`;
    await print(flags.json ? json() : formatResults(results));
  });
}
