import { readdirSync } from "node:fs";
import { UnknownNameError } from "@gaugekit/core";
import type { Command } from "commander";
import { type Context, createContext } from "./context.js";
import { openStandardStreams } from "./io.js";
import { createProgram, exitCodeOf, parseArguments } from "./program.js";

interface CommandModule {
  register(program: Command, context: Context): void;
}

const COMMANDS = new URL("./commands/", import.meta.url);

function commandNames(): string[] {
  const modules = readdirSync(COMMANDS).filter((file) => file.endsWith(".js"));
  return modules.map((file) => file.slice(0, -".js".length)).sort();
}

/** The first argument that is neither a flag of the program nor such a flag's value. */
function findCommandName(args: readonly string[]): string | undefined {
  const takesValue = (flag: string | undefined): boolean => flag === "--registry" || flag === "--plugin";
  return args.find((arg, at) => !arg.startsWith("-") && !takesValue(args[at - 1]));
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
  await parseArguments(program, context, args);
}

/**
 * Runs the `gaugekit` command with these arguments on this process's streams, and gives its exit code.
 *
 * @example
 * const exitCode = await runCli(["info", "tscc", "--size", "4"]);
 */
export function runCli(args: readonly string[]): Promise<number> {
  openStandardStreams();
  return exitCodeOf(() => run(args));
}
