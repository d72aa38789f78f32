import type { ScaleKind } from "@gaugekit/draw";
import type { Command } from "commander";
import { svgPath } from "../arguments/svg-path.js";
import { oneOf, wholeNumber } from "../arguments/values.js";
import type { Context } from "../context.js";
import { requireDistinctFiles } from "../distinct-files.js";
import { writeOutput } from "../io.js";

interface PlotFlags {
  readonly out?: string;
  readonly title?: string;
  readonly xScale?: ScaleKind;
  readonly yScale?: ScaleKind;
  readonly count?: string;
  readonly threshold: boolean;
  readonly columns?: number;
}

async function plot(files: string[], { out, threshold, ...options }: PlotFlags, context: Context): Promise<void> {
  for (const file of files) requireDistinctFiles({ "the results": file }, { "--out": out });
  const [{ readResults }, { plotResults }] = await Promise.all([
    import("@gaugekit/simulate"),
    import("@gaugekit/draw"),
  ]);
  const { results, notes } = await readResults(files);
  for (const note of notes) context.warn(note);
  const empty = results.filter(({ shots, discards }) => shots === discards).length;
  const svg = plotResults(results, { ...options, threshold: threshold ? undefined : false });
  if (empty > 0) context.warn(`${empty} of the ${results.length} tasks kept no shots, and have no point in the plot.`);
  await writeOutput(out, svg);
}

export function register(program: Command, context: Context): void {
  const scale = oneOf(["linear", "log"]);
  program
    .command("plot")
    .description("plot failure rate against p as SVG, with intervals and the fitted threshold")
    .argument("<FILE.csv...>", "results, as simulate or sinter writes them")
    .option("--out <FILE.svg>", "where to write the plot (default: the standard output)", svgPath)
    .option("--title <TEXT>", "a title above the panels")
    .option("--x-scale <SCALE>", "linear or log (default: linear)", scale)
    .option("--y-scale <SCALE>", "linear or log (default: linear)", scale)
    .option("--count <NAME>", "plot this custom count in place of the failures, such as nonlocal_fixups")
    .option("--no-threshold", "do not fit and mark thresholds")
    .option("--columns <N>", "panels to a row (default: at most 3)", wholeNumber(1))
    .action((files: string[], flags: PlotFlags) => plot(files, flags, context));
}
