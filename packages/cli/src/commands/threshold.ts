import type { FitOptions } from "@gaugekit/simulate";
import type { Command } from "commander";
import { wholeNumber } from "../arguments/values.js";
import type { Context } from "../context.js";
import { print } from "../io.js";
import { addSelectionFlags, addUnitFlag, readSelection, type SelectionFlags } from "../study/selection.js";

interface Flags extends SelectionFlags, FitOptions {
  readonly json?: boolean;
}

export function register(program: Command, context: Context): void {
  const command = program
    .command("threshold")
    .description("fit a threshold to the results of each code, noise and decoder");
  addUnitFlag(addSelectionFlags(command))
    .option("--json", "print the list as JSON")
    .option("--seed <S>", "the seed of the bootstrap (default: 0)", wholeNumber(0))
    .option("--resamples <N>", "the size of the bootstrap (default: 1000)", wholeNumber(100, 100_000))
    .action(async (files: string[], flags: Flags) => {
      const { json, seed, resamples, per } = flags;
      const { results, grouping } = await readSelection(files, flags, context);
      const { findThresholds, formatThresholds } = await import("../study/thresholds.js");
      const entries = findThresholds(results, { ...grouping, seed, resamples, per });
      await print(json ? `${JSON.stringify(entries, null, 2)}\n` : formatThresholds(entries));
    });
}
