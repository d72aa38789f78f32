import { mkdir } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { InputError } from "@gaugekit/core";
import { fileError } from "@gaugekit/core/node";
import type { TaskResult } from "@gaugekit/simulate";
import type { Command } from "commander";
import type { Context } from "../context.js";
import { print, writeOutput } from "../io.js";
import { addStudyFlags, type StudyFlags } from "../study/flags.js";
import { printNote } from "../study/messages.js";

interface Flags extends StudyFlags {
  readonly plot?: string;
}

async function writePlot(path: string, results: readonly TaskResult[], title: string | undefined): Promise<void> {
  const { plotResults } = await import("@gaugekit/draw");
  await mkdir(dirname(path), { recursive: true }).catch((error) => Promise.reject(fileError(error, "write", path)));
  await writeOutput(path, plotResults(results, { title, threshold: true }));
}

async function run(source: string, flags: Flags, context: Context): Promise<void> {
  const { readExperiment } = await import("../study/experiment.js");
  const { conductStudy } = await import("../study/conduct.js");
  const { formatResults, resultsAsJson } = await import("../study/results-table.js");
  const { findThresholds, formatThresholds } = await import("../study/thresholds.js");
  const experiment = await readExperiment(source, flags, context.loader());
  const { out, plot, seed } = { ...experiment, ...flags };
  if (plot !== undefined && (!plot.endsWith(".svg") || (out !== undefined && resolve(plot) === resolve(out)))) {
    throw new InputError(`The plot needs a file of its own that ends in .svg, not ${plot}.`);
  }
  const { results, interrupted, ...outcome } = await conductStudy(experiment.tasks, { ...flags, out, seed }, context);
  const thresholds = interrupted ? [] : findThresholds(results);
  await print(
    flags.json
      ? `${JSON.stringify({ ...outcome, results: resultsAsJson(results), thresholds }, null, 2)}\n`
      : `${formatResults(results)}\n${formatThresholds(thresholds)}`,
  );
  if (interrupted) return;
  if (out !== undefined) printNote(`The results are in ${out}.`);
  if (plot === undefined) return;
  await writePlot(plot, results, experiment.title);
  printNote(`The plot is in ${plot}.`);
}

export function register(program: Command, context: Context): void {
  const command = program
    .command("run")
    .description("simulate the sweeps of an experiment file, and fit their thresholds")
    .argument("<EXPERIMENT.json>", "an experiment file, or paper for the paper's experiment; flags overrule it");
  addStudyFlags(command)
    .option("--plot <FILE.svg>", "draw the results in this file")
    .action((source: string, flags: Flags) => run(source, flags, context));
}
