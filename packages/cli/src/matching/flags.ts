import { SHOT_FORMATS, type ShotFormat } from "@gaugekit/formats";
import { type Command, Option } from "commander";
import { oneOf } from "../arguments/values.js";

/** The flags of PyMatching's two commands, under its names. */
export interface MatchingFlags {
  readonly dem: string;
  readonly in?: string;
  readonly in_format: ShotFormat;
  readonly in_includes_appended_observables?: boolean;
  readonly obs_in?: string;
  readonly out?: string;
  readonly enable_correlations?: boolean;
  readonly time?: boolean;
  readonly weights_out?: string;
}

export function formatOption(flag: string, fallback: ShotFormat): Option {
  const option = new Option(`${flag} <FORMAT>`, `one of ${SHOT_FORMATS.join(", ")}`);
  return option.argParser(oneOf(SHOT_FORMATS)).default(fallback, fallback);
}

export function addMatchingFlags(command: Command, inFormat: ShotFormat): Command {
  return command
    .requiredOption("--dem <FILE>", "a Stim detector error model, with its errors decomposed")
    .option("--in <FILE>", "the detection events (default: the standard input)")
    .addOption(formatOption("--in_format", inFormat))
    .option("--in_includes_appended_observables", "each shot of --in ends with its observables")
    .option("--enable_correlations", "match twice, reweighing by the errors that the first matching suggests")
    .option("--time", "print the time taken by the shots to the standard error")
    .option("--weights_out <FILE>", "write each shot's solution weight, in ln((1-p)/p) units")
    .option("--out <FILE>", "where to write the result (default: the standard output)");
}
