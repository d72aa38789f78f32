import { SHOT_FORMATS, type ShotFormat } from "@gaugekit/formats";
import { type Command, Option } from "commander";
import { oneOf, wholeNumber } from "../arguments/values.js";
import type { Context } from "../context.js";
import { print } from "../io.js";

/** The flags of PyMatching's two commands, under its names, and those that gaugekit adds. */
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
  readonly decoder?: string;
  readonly gap_out?: string;
  readonly workers?: number;
}

const MAX_WORKERS = 256;

export function formatOption(flag: string, fallback: ShotFormat): Option {
  const option = new Option(`${flag} <FORMAT>`, `one of ${SHOT_FORMATS.join(", ")}`);
  return option.argParser(oneOf(SHOT_FORMATS)).default(fallback, fallback);
}

export function addMatchingFlags(command: Command, context: Context, inFormat: ShotFormat): Command {
  command.on("afterHelp", () => {
    context.moreHelp.push(async () => print(await (await import("./chain.js")).chainHelp(command, context)));
  });
  return command
    .allowUnknownOption()
    .allowExcessArguments()
    .requiredOption("--dem <FILE>", "a Stim detector error model; without --decoder, its errors must be decomposed")
    .option("--decoder <CHAIN>", "a chain that needs no code, or default (default: plain matching, as in PyMatching)")
    .option("--in <FILE>", "the detection events (default: the standard input)")
    .addOption(formatOption("--in_format", inFormat))
    .option("--in_includes_appended_observables", "each shot of --in ends with its observables")
    .option("--enable_correlations", "match twice, reweighing by the errors that the first matching suggests")
    .option("--time", "print the time taken by the shots to the standard error")
    .option("--weights_out <FILE>", "write each shot's solution weight, in ln((1-p)/p) units")
    .option("--gap_out <FILE>", "with --decoder: write each shot's gap, the log odds of its class against the next")
    .option(
      "--workers <N>",
      "threads that decode, each with a decoder of its own (default: 1)",
      wholeNumber(1, MAX_WORKERS),
    )
    .option("--out <FILE>", "where to write the result (default: the standard output)");
}
