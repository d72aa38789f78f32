import { CORE_VERSION, InputError } from "@gaugekit/core";
import { Command, CommanderError } from "commander";
import { collect } from "./arguments/values.js";
import type { Context } from "./context.js";
import { reportFailure } from "./failure.js";
import { openStandardStreams } from "./io.js";

export function createProgram(): Command {
  return new Command("gaugekit")
    .description("Build, decode and simulate topological subsystem quantum codes.")
    .version(CORE_VERSION, "--version", "print the version")
    .option("--registry <FILE>", "a plugins-registry.json to use in place of the default one")
    .option("--plugin <DIR_OR_PACKAGE>", "add a plugin, which runs its code; may be repeated", collect)
    .helpOption("-h, --help", "show help")
    .helpCommand("help [command]", "show help for a command")
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: (): void => undefined })
    .exitOverride();
}

/** Commander would keep the last of two values. A parser that takes the earlier value marks a flag that may repeat. */
function refuseRepeatedFlags(command: Command): void {
  for (const option of command.options) {
    if (option.isBoolean() || option.negate || option.variadic || option.parseArg?.length === 2) continue;
    let seen = false;
    command.on(`option:${option.name()}`, () => {
      if (seen) throw new InputError(`${option.long} is given twice. Give it once.`);
      seen = true;
    });
  }
  command.commands.forEach(refuseRepeatedFlags);
}

/** Runs the arguments on a program whose commands are registered. */
export async function parseArguments(program: Command, context: Context, args: readonly string[]): Promise<void> {
  refuseRepeatedFlags(program);
  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError) || error.exitCode !== 0) throw error;
    for (const printMore of context.moreHelp) await printMore();
  }
}

/** Runs `work` on this process's streams, reports any failure, and gives the exit code. */
export async function exitCodeOf(work: () => Promise<void>): Promise<number> {
  try {
    await work();
    return Number(process.exitCode ?? 0);
  } catch (error) {
    openStandardStreams();
    return reportFailure(error);
  }
}
