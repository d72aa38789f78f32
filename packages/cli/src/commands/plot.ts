import type { PlotOptions } from "@gaugekit/draw";
import type { Command } from "commander";
import { svgPath } from "../arguments/svg-path.js";
import { collect, oneOf, splitPair, wholeNumber } from "../arguments/values.js";
import type { Context } from "../context.js";
import { requireDistinctFiles } from "../distinct-files.js";
import { writeOutput } from "../io.js";
import { addSelectionFlags, addUnitFlag, readSelection, type SelectionFlags } from "../study/selection.js";

interface Flags extends SelectionFlags, Omit<PlotOptions, "where"> {
  readonly out?: string;
  readonly label?: readonly string[];
}

/** Many labels, such as `d = 3`, hold an equals sign between spaces. That one does not end the old text. */
function readLabel(text: string): [string, string] {
  const [old, replacement] = splitPair(text.replaceAll(" = ", "\0"), "--label", "OLD=NEW");
  return [old.replaceAll("\0", " = "), replacement.replaceAll("\0", " = ")];
}

async function plot(files: string[], { out, threshold, label = [], ...flags }: Flags, context: Context): Promise<void> {
  for (const file of files) requireDistinctFiles({ "the results": file }, { "--out": out });
  const labels = Object.fromEntries(label.map(readLabel));
  const { results, grouping } = await readSelection(files, flags, context);
  const { plotResults } = await import("@gaugekit/draw");
  const empty = results.filter(({ shots, discards }) => shots === discards).length;
  const options = { ...flags, where: undefined, ...grouping, labels, onWarning: context.warn };
  const svg = plotResults(results, { ...options, threshold: threshold ? undefined : false });
  if (empty > 0) context.warn(`${empty} of the ${results.length} tasks kept no shots, and have no point in the plot.`);
  await writeOutput(out, svg);
}

export function register(program: Command, context: Context): void {
  const scale = oneOf(["linear", "log"]);
  const command = program
    .command("plot")
    .description("plot failure rate against p or size as SVG, with intervals and the fitted threshold");
  addUnitFlag(addSelectionFlags(command))
    .option("--out <FILE.svg>", "where to write the plot (default: the standard output)", svgPath)
    .option("--x <AXIS>", "p or size (default: p)", oneOf(["p", "size"]))
    .option("--overlay", "draw all decoders of a code and noise in one panel")
    .option("--x-scale <SCALE>", "linear or log (default: linear)", scale)
    .option("--y-scale <SCALE>", "linear or log (default: linear, or log with --x size or --per round)", scale)
    .option("--no-threshold", "do not fit and mark thresholds")
    .option("--no-notes", "print the notes on the fits as warnings, and not under the panels")
    .option("--columns <N>", "panels to a row (default: at most 3)", wholeNumber(1))
    .option("--title <TEXT>", "a title above the panels")
    .option("--subtitle <TEXT>", "the text in place of each panel's code and noise")
    .option("--x-label <TEXT>", "the title of the horizontal axis")
    .option("--y-label <TEXT>", "the title of the vertical axis")
    .option("--label <OLD=NEW>", "reword a decoder, a curve or a part of a subtitle; may be repeated", collect)
    .action((files: string[], flags: Flags) => plot(files, flags, context));
}
