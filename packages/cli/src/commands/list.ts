import {
  type AnyLink,
  type Definition,
  type FamilyDefinition,
  PluginError,
  type Registered,
  type Section,
} from "@gaugekit/core";
import type { Command } from "commander";
import { FILE_OWNERS } from "../arguments/code.js";
import { flagsOf } from "../arguments/plugin-flags.js";
import type { Context } from "../context.js";
import { formatTable, print } from "../io.js";

type Listed = Section | "schedules";

const HEADINGS: Readonly<Record<Listed, string>> = {
  families: "Families",
  lattices: "Lattices",
  transforms: "Transforms",
  decoders: "Decoders (the first link of a chain; paper is the family's own)",
  baseDecoders: "Base decoders (later links)",
  noiseModels: "Noise models",
  schedules: "Schedules of plugins",
};

const SECTIONS = Object.keys(HEADINGS) as Listed[];

function toJson({ plugin, definition }: Registered<Listed>): object {
  const { name, summary, options }: Definition = definition;
  const { defaultLattice, paperDecoder, solves, needs } = definition as Partial<FamilyDefinition & AnyLink>;
  return { name, plugin, summary, defaultLattice, paperDecoder, solves, needs, options };
}

function toRow(section: Listed, { plugin, definition }: Registered<Listed>): string[] {
  const flags =
    section === "schedules" || FILE_OWNERS[section] === definition.name ? [] : flagsOf({ section, definition });
  const options = flags.length > 0 ? ` (${flags.map(({ short }) => short).join(", ")})` : "";
  return [`  ${definition.name}`, `[${plugin}]`, `${definition.summary}${options}`];
}

async function list(context: Context, asJson: boolean): Promise<void> {
  const loader = context.loader();
  const { kit, failures } = await loader.loadAll();
  const { registry } = loader.selection;
  const plugins = kit.plugins.map(({ id, version }) => ({ id, version }));
  if (asJson) {
    const sections = Object.fromEntries(SECTIONS.map((section) => [section, kit.list(section).map(toJson)]));
    await print(`${JSON.stringify({ ...sections, plugins, registry }, null, 2)}\n`);
  } else {
    const tables = SECTIONS.filter((section) => section !== "schedules" || kit.list(section).length > 0).map(
      (section) => `${HEADINGS[section]}\n${formatTable(kit.list(section).map((entry) => toRow(section, entry)))}\n`,
    );
    const versions = formatTable(plugins.map(({ id, version = "" }) => [`  ${id}`, version]));
    await print(`${tables.join("")}Plugins (registry: ${registry})\n${versions}`);
  }
  if (failures.length > 0) throw new PluginError(failures.map(({ message }) => message).join(" "));
}

export function register(program: Command, context: Context): void {
  program
    .command("list")
    .description("list the families, lattices, decoders and noise models, and the plugin behind each")
    .option("--json", "write JSON, with each one's options schema")
    .action(({ json }: { json?: boolean }) => list(context, json ?? false));
}
