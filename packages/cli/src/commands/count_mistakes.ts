import { InputError } from "@gaugekit/core";
import { countMistakes, readShots, type ShotFormat } from "@gaugekit/formats";
import type { Command } from "commander";
import type { Context } from "../context.js";
import { inputName, readChunks } from "../io.js";
import { addMatchingFlags, formatOption, type MatchingFlags } from "../matching/flags.js";
import { runMatching } from "../matching/run.js";

interface Flags extends MatchingFlags {
  readonly obs_in_format: ShotFormat;
}

function requireObservables(flags: Flags, command: Command): void {
  if (flags.obs_in !== undefined) return;
  if (!flags.in_includes_appended_observables) {
    throw new InputError(
      "Counting mistakes needs the actual observables. Give --obs_in FILE, or --in_includes_appended_observables.",
    );
  }
  if (command.getOptionValueSource("obs_in_format") === "cli") {
    throw new InputError("--obs_in_format has no use without --obs_in. Leave it out.");
  }
}

export function register(program: Command, context: Context): void {
  const command = program
    .command("count_mistakes")
    .description("count the Stim shots that matching gets wrong, as PyMatching does");
  addMatchingFlags(command, context, "01")
    .option("--obs_in <FILE>", "the actual observables")
    .addOption(formatOption("--obs_in_format", "01"))
    .action(async (flags: Flags) => {
      requireObservables(flags, command);
      await runMatching(command, context, async (predictor, shots, write) => {
        const path = flags.obs_in;
        const layout = { observables: predictor.observableCount };
        const actual =
          path === undefined ? undefined : readShots(readChunks(path), flags.obs_in_format, layout, inputName(path));
        const counts = await countMistakes(predictor, shots, actual);
        await write(`${counts.mistakes} / ${counts.shots}\n`);
      });
    });
}
