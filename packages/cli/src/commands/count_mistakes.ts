import { Bits, InputError } from "@gaugekit/core";
import type { ShotFormat } from "@gaugekit/formats";
import { observablesBeside, tooManyObservables } from "@gaugekit/formats/internal/predict";
import { loadRow } from "@gaugekit/formats/internal/shots/batch";
import { ShotReader } from "@gaugekit/formats/internal/shots/read";
import type { Command } from "commander";
import type { Context } from "../context.js";
import { inputName, readChunks, type Write } from "../io.js";
import { addMatchingFlags, formatOption, type MatchingFlags } from "../matching/flags.js";
import { type Consumer, runMatching } from "../matching/run.js";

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

function countMistakes(
  { obs_in: path, obs_in_format: format }: Flags,
  observableCount: number,
  write: Write,
): Consumer {
  const layout = { observables: observableCount };
  const actual = path === undefined ? undefined : new ShotReader(readChunks(path), format, layout, inputName(path));
  const predicted = new Bits(observableCount);
  let [mistakes, shots] = [0, 0];
  return {
    async take(batch, answers): Promise<void> {
      let at = 0;
      const shot = { observables: new Bits(batch.observableCount), place: (): string => batch.placeOf(at) };
      for (; at < answers.count; at++, shots++) {
        loadRow(batch.observables, at, shot.observables);
        let truth = shot.observables;
        if (actual) {
          const isThere = actual.next() || (await actual.waitForNext());
          truth = observablesBeside(shot, isThere ? actual.shot : undefined, shots);
        }
        loadRow(answers.observables, at, predicted);
        if (!predicted.equals(truth)) mistakes++;
      }
    },
    async end(): Promise<void> {
      if (actual && (await actual.waitForNext())) throw tooManyObservables(actual.shot, shots);
      await write(`${mistakes} / ${shots}\n`);
    },
    close: async (): Promise<void> => actual?.close(),
  };
}

export function register(program: Command, context: Context): void {
  const command = program
    .command("count_mistakes")
    .description("count the Stim shots that a decoder gets wrong, as PyMatching does");
  addMatchingFlags(command, context, "01")
    .option("--obs_in <FILE>", "the actual observables")
    .addOption(formatOption("--obs_in_format", "01"))
    .action(async (flags: Flags) => {
      requireObservables(flags, command);
      await runMatching(command, context, (observableCount, write) => countMistakes(flags, observableCount, write));
    });
}
