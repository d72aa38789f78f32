import { InputError, type Section, suggestNames } from "@gaugekit/core";
import type { Command } from "commander";
import type { Context } from "../context.js";
import { formatTable } from "../io.js";
import { FILE_OWNERS } from "./code.js";
import { typesOf } from "./option-value.js";
import { describeOwner, flagsOf, isSwitch, matchFlag, type Owner, ownersIn, type PluginFlag } from "./plugin-flags.js";

function ownFlags(command: Command): string[] {
  return [...command.options, ...(command.parent?.options ?? [])].flatMap(({ long }) => long ?? []);
}

function placeholder(flag: PluginFlag): string {
  if (isSwitch(flag)) return "";
  if (Array.isArray(flag.schema.enum)) return ` <${flag.schema.enum.join("|")}>`;
  const types = typesOf(flag.schema);
  if (types.includes("array")) return " <A,B,…|@FILE>";
  if (types.includes("object")) return " <JSON|@FILE>";
  return ` <${types.length === 1 ? types[0].toUpperCase() : "VALUE"}>`;
}

function helpRow(flag: PluginFlag, taken: readonly string[]): string[] {
  const { description = "", default: fallback } = flag.schema;
  const name = taken.includes(flag.short) ? flag.qualified : flag.short;
  const shown = isSwitch(flag) && fallback === true ? name.replace("--", "--[no-]") : name;
  const isRequired = flag.owner.definition.options?.required?.includes(flag.option);
  const shownDefault = typeof fallback === "object" ? JSON.stringify(fallback) : fallback;
  const note = fallback !== undefined ? ` (default: ${shownDefault})` : isRequired ? " (required)" : "";
  return [`  ${shown}${placeholder(flag)}`, `${describeOwner(flag.owner).replace("the ", "")}: ${description}${note}`];
}

async function allFlags(context: Context, sections: readonly Section[]): Promise<[PluginFlag[], readonly Error[]]> {
  const { kit, failures } = await context.loader().loadAll();
  const fromFile = ({ section, definition }: Owner): boolean => FILE_OWNERS[section] === definition.name;
  const owners = ownersIn(kit, sections).filter((owner) => !fromFile(owner));
  return [owners.flatMap(flagsOf), failures];
}

/** The part of a command's help that comes from the plugins' schemas. */
export async function pluginHelp(command: Command, context: Context, sections: readonly Section[]): Promise<string> {
  const [flags, failures] = await allFlags(context, sections);
  for (const failure of failures) context.warn(failure.message);
  if (flags.length === 0) return "";
  const rows = flags.map((flag) => helpRow(flag, ownFlags(command)));
  return `\nOptions of plugins (write --OWNER.FLAG where two share a name):\n${formatTable(rows)}`;
}

/** Says whose flag an argument is, when it applies to nothing that was chosen. */
export async function strayArgument(
  stray: string,
  command: Command,
  context: Context,
  sections: readonly Section[],
): Promise<InputError> {
  const help = `See gaugekit ${command.name()} --help.`;
  if (!stray.startsWith("-")) return new InputError(`Unexpected argument ${JSON.stringify(stray)}. ${help}`);
  const [flags] = await allFlags(context, sections);
  const owners = matchFlag(flags, stray).matches.map(({ owner }) => describeOwner(owner));
  if (owners.length > 0) {
    return new InputError(`${stray} applies to nothing chosen here. It is an option of ${owners.join(" and of ")}.`);
  }
  const known = [...ownFlags(command), ...flags.map(({ short }) => short)].map((flag) => flag.slice(2));
  const [, nearest] = /^Did you mean "(.*?)"/.exec(suggestNames(stray.replace(/^-+/, ""), known)) ?? [];
  return new InputError(`Unknown option ${stray}. ${nearest ? `Did you mean --${nearest}? ` : ""}${help}`);
}
