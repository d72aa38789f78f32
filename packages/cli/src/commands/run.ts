import { mkdir } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { InputError } from "@gaugekit/core";
import { fileError } from "@gaugekit/core/node";
import type { PlotOptions } from "@gaugekit/draw";
import type { TaskResult } from "@gaugekit/simulate";
import type { Command } from "commander";
import type { Context } from "../context.js";
import { print, writeOutput } from "../io.js";
import { addStudyFlags, type StudyFlags } from "../study/flags.js";
import { printNote } from "../study/messages.js";

interface Flags extends StudyFlags {
  readonly plot?: string;
  readonly table?: boolean;
}

/** A longer table would push the thresholds off the screen. */
const MOST_ROWS = 20;

async function writePlot(path: string, results: readonly TaskResult[], options: PlotOptions): Promise<void> {
  const { plotResults } = await import("@gaugekit/draw");
  await mkdir(dirname(path), { recursive: true }).catch((error) => Promise.reject(fileError(error, "write", path)));
  await writeOutput(path, plotResults(results, { ...options, threshold: true }));
}

async function run(source: string, flags: Flags, context: Context): Promise<void> {
  const { readExperiment } = await import("../study/experiment.js");
  const { conductStudy } = await import("../study/conduct.js");
  const { formatResults, resultsAsJson } = await import("../study/results-table.js");
  const { findThresholds, formatThresholds, summariseThresholds } = await import("../study/thresholds.js");
  const { optionDefaults } = await import("../study/defaults.js");
  const experiment = await readExperiment(source, flags, context.loader());
  const { out, plot, seed } = { ...experiment, ...flags };
  if (plot !== undefined && (!plot.endsWith(".svg") || (out !== undefined && resolve(plot) === resolve(out)))) {
    throw new InputError(`The plot needs a file of its own that ends in .svg, not ${plot}.`);
  }
  const { results, interrupted, ...outcome } = await conductStudy(experiment.tasks, { ...flags, out, seed }, context);
  const defaults = await optionDefaults(results, context);
  const thresholds = interrupted ? [] : findThresholds(results, { defaults });
  // The rows of a study that is saved can be left out, as they can be printed again at no cost.
  const isBrief = !flags.table && !interrupted && out !== undefined && results.length > MOST_ROWS;
  const shots = results.reduce((sum, result) => sum + result.shots, 0).toLocaleString("en");
  const text = (): string =>
    isBrief
      ? `${results.length} points, ${shots} shots. To see each point and fit, run this again with --table.\n\n${summariseThresholds(thresholds)}`
      : `${formatResults(results, defaults)}\n${formatThresholds(thresholds)}`;
  await print(
    flags.json ? `${JSON.stringify({ ...outcome, results: resultsAsJson(results), thresholds }, null, 2)}\n` : text(),
  );
  if (interrupted) return;
  if (out !== undefined) printNote(`The results are in ${out}.`);
  if (plot === undefined) return;
  await writePlot(plot, results, { title: experiment.title, defaults });
  printNote(`The plot is in ${plot}.`);
}

export function register(program: Command, context: Context): void {
  const command = program
    .command("run")
    .description("simulate the sweeps of an experiment file, and fit their thresholds")
    .argument(
      "<EXPERIMENT.json>",
      "an experiment file, or the name of a shipped one, such as paper; flags overrule it",
    );
  addStudyFlags(command)
    .option("--plot <FILE.svg>", "draw the results in this file")
    .option("--table", `print every point and fit, even of a saved study of over ${MOST_ROWS} points`)
    .action((source: string, flags: Flags) => run(source, flags, context));
}
