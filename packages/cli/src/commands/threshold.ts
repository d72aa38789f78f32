import { InputError } from "@gaugekit/core";
import type { Command } from "commander";
import { wholeNumber } from "../arguments/values.js";
import type { Context } from "../context.js";
import { print } from "../io.js";

interface Flags {
  readonly json?: boolean;
  readonly seed?: number;
  readonly resamples?: number;
}

export function register(program: Command, context: Context): void {
  program
    .command("threshold")
    .description("fit a threshold to the results of each code, noise and decoder")
    .argument("<FILE.csv...>", "results of gaugekit or sinter")
    .option("--json", "print the list as JSON")
    .option("--seed <S>", "the seed of the bootstrap (default: 0)", wholeNumber(0))
    .option("--resamples <N>", "the size of the bootstrap (default: 1000)", wholeNumber(100, 100_000))
    .action(async (files: string[], { json, seed, resamples }: Flags) => {
      const { readResults } = await import("@gaugekit/simulate");
      const { findThresholds, formatThresholds } = await import("../study/thresholds.js");
      const { results, notes } = readResults(files);
      for (const note of notes) context.warn(note);
      const entries = findThresholds(results, { seed, resamples });
      if (entries.length === 0) throw new InputError(`There are no shots in ${files.join(", ")}.`);
      await print(json ? `${JSON.stringify(entries, null, 2)}\n` : formatThresholds(entries));
    });
}
