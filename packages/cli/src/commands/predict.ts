import { Bits } from "@gaugekit/core";
import type { ShotFormat } from "@gaugekit/formats";
import { loadRow } from "@gaugekit/formats/internal/shots/batch";
import { ShotWriter } from "@gaugekit/formats/internal/shots/write";
import type { Command } from "commander";
import type { Context } from "../context.js";
import type { Write } from "../io.js";
import { addMatchingFlags, formatOption, type MatchingFlags } from "../matching/flags.js";
import { type Consumer, runMatching } from "../matching/run.js";

function writePredictions(format: ShotFormat, observableCount: number, write: Write): Consumer {
  const writer = new ShotWriter(format, { observables: observableCount });
  const prediction = { observables: new Bits(observableCount) };
  return {
    async take(_, { count, observables }): Promise<void> {
      for (let shot = 0; shot < count; shot++) {
        loadRow(observables, shot, prediction.observables);
        writer.add(prediction);
      }
      if (writer.ready > 0) await write(writer.take());
    },
    end: async (): Promise<void> => writer.end(),
  };
}

export function register(program: Command, context: Context): void {
  const command = program.command("predict").description("predict the observables of Stim shots, as PyMatching does");
  addMatchingFlags(command, context, "b8")
    .addOption(formatOption("--out_format", "01"))
    .action((flags: MatchingFlags & { out_format: ShotFormat }) =>
      runMatching(command, context, (observableCount, write) =>
        writePredictions(flags.out_format, observableCount, write),
      ),
    );
}
