import { fileURLToPath } from "node:url";
import { messageOf, PluginError } from "../errors.js";
import { createSchemaCompiler, type SchemaCompiler } from "../input/schema.js";
import type { Plugin } from "../registry/definitions.js";
import { createKit, instantiatePlugin, type PluginSource } from "../registry/kit.js";
import { checkManifest, SECTION_NAMES } from "../registry/manifest.js";
import { locate } from "./locate.js";
import { entryFor, type PluginEntry, type Provides } from "./selection.js";

type Exports = Readonly<Record<string, unknown>>;

/** How messages name a plugin that may not have loaded. */
export function labelOf(entry: PluginEntry): string {
  const source = entry.package ?? entry.path;
  return entry.id === undefined ? `${source}` : `"${entry.id}" (${source})`;
}

export function providesOf(plugin: Plugin): Provides {
  const sections = SECTION_NAMES.filter((section) => plugin[section]?.length);
  return Object.fromEntries(sections.map((section) => [section, plugin[section]?.map(({ name }) => name)]));
}

function looksLikePlugin(value: unknown): boolean {
  return typeof value === "object" && value !== null && "id" in value && "core" in value;
}

function chooseExport(exports: Exports, name: string | undefined): unknown {
  if (name !== undefined) {
    if (exports[name] === undefined) throw new Error(`it has no export "${name}"`);
    return exports[name];
  }
  // A module compiled to CommonJS keeps its default export one level down.
  if (exports.default !== undefined) return (exports.default as Exports | null)?.default ?? exports.default;
  const plugins = new Set(Object.values(exports).filter(looksLikePlugin));
  if (plugins.size === 1) return [...plugins][0];
  throw new Error(`it has no default export, and exports ${plugins.size} plugins by name. Make one the default export`);
}

function requireAsListed(entry: PluginEntry, plugin: Plugin): void {
  if (entry.id !== undefined && entry.id !== plugin.id) throw new Error(`its id is "${plugin.id}"`);
  if (!entry.provides) return;
  const actual = providesOf(plugin);
  for (const section of SECTION_NAMES) {
    const [listed, defined] = [entry.provides, actual].map((names) => (names[section] ?? []).toSorted().join(", "));
    // Names beyond the list are fine: a registry must go on working when a plugin's next release adds one.
    if (entry.provides[section]?.some((name) => !actual[section]?.includes(name))) {
      throw new Error(
        `the registry lists its ${section} as [${listed}], but it defines [${defined}]. Correct or remove "provides"`,
      );
    }
  }
}

async function importEntry(entry: PluginEntry, compileSchema: SchemaCompiler): Promise<Plugin> {
  const { url, version } = locate(entry);
  const plugin = instantiatePlugin(chooseExport(await import(url), entry.export) as PluginSource);
  checkManifest(plugin, compileSchema);
  requireAsListed(entry, plugin);
  return { ...plugin, version: version ?? plugin.version };
}

async function naming(entry: PluginEntry, load: () => Promise<Plugin>): Promise<Plugin> {
  try {
    return await load();
  } catch (error) {
    const reason = messageOf(error).split("\n")[0].replace(/\.$/, "");
    throw new PluginError(`Cannot load the plugin ${labelOf(entry)}: ${reason}.`, { cause: error });
  }
}

/** Loads an entry's plugin without those that it `includes`: the registry lists plugins for itself. */
export function loadEntry(entry: PluginEntry, compileSchema: SchemaCompiler): Promise<Plugin> {
  return naming(entry, async () => {
    const { includes: _, ...plugin } = await importEntry(entry, compileSchema);
    // A kit refuses a reserved name, or one that is defined twice.
    createKit([plugin], { compileSchema });
    return plugin;
  });
}

/** Runs the code of one plugin, named by its folder, module or package, and checks its manifest. */
export async function importPlugin(source: string): Promise<Plugin> {
  const entry = entryFor(source, [fileURLToPath(new URL(".", import.meta.url))]);
  return naming(entry, () => importEntry(entry, createSchemaCompiler()));
}
