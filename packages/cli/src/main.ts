import { readdirSync } from "node:fs";
import { CORE_VERSION, InputError, UnknownNameError } from "@gaugekit/core";
import { Command, CommanderError } from "commander";
import { collect } from "./arguments/values.js";
import { type Context, createContext } from "./context.js";
import { reportFailure } from "./failure.js";
import { guardStandardStreams } from "./io.js";

interface CommandModule {
  register(program: Command, context: Context): void;
}

const COMMANDS = new URL("./commands/", import.meta.url);

function commandNames(): string[] {
  const modules = readdirSync(COMMANDS).filter((file) => file.endsWith(".js"));
  return modules.map((file) => file.slice(0, -".js".length)).sort();
}

function createProgram(): Command {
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

/** The first argument that is neither a flag of the program nor such a flag's value. */
function findCommandName(args: readonly string[]): string | undefined {
  const takesValue = (flag: string | undefined): boolean => flag === "--registry" || flag === "--plugin";
  return args.find((arg, at) => !arg.startsWith("-") && !takesValue(args[at - 1]));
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

async function run(args: readonly string[]): Promise<void> {
  const program = createProgram();
  const context = createContext(program);
  const names = commandNames();
  const name = findCommandName(args);
  if (name !== undefined && name !== "help" && !names.includes(name)) {
    throw new UnknownNameError("command", name, names);
  }
  for (const wanted of name === undefined || name === "help" ? names : [name]) {
    const module: CommandModule = await import(new URL(`${wanted}.js`, COMMANDS).href);
    module.register(program, context);
  }
  refuseRepeatedFlags(program);
  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError) || error.exitCode !== 0) throw error;
    for (const printMore of context.moreHelp) await printMore();
  }
}

/** Runs the `gaugekit` command with these arguments on this process's streams, and gives its exit code. */
export async function runCli(args: readonly string[]): Promise<number> {
  guardStandardStreams();
  try {
    await run(args);
    return Number(process.exitCode ?? 0);
  } catch (error) {
    return reportFailure(error);
  }
}
