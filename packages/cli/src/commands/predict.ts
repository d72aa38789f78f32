import { predictShots, type ShotFormat, writeShots } from "@gaugekit/formats";
import type { Command } from "commander";
import type { Context } from "../context.js";
import { addMatchingFlags, formatOption, type MatchingFlags } from "../matching/flags.js";
import { runMatching } from "../matching/run.js";

export function register(program: Command, context: Context): void {
  const command = program.command("predict").description("predict the observables of Stim shots, as PyMatching does");
  addMatchingFlags(command, context, "b8")
    .addOption(formatOption("--out_format", "01"))
    .action((flags: MatchingFlags & { out_format: ShotFormat }) =>
      runMatching(command, context, async (predictor, shots, write) => {
        const layout = { observables: predictor.observableCount };
        for await (const chunk of writeShots(predictShots(predictor, shots), flags.out_format, layout))
          await write(chunk);
      }),
    );
}
