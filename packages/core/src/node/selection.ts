import { existsSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../errors.js";
import { checkSchema, type JsonSchema } from "../input/schema.js";
import type { AnySection } from "../registry/manifest.js";
import { readJsonFile } from "./files.js";

/** The names that a plugin defines. */
export type Provides = { readonly [Of in AnySection]?: readonly string[] };

/** Where to find one plugin. It has a `package` or an absolute `path`. */
export interface PluginEntry {
  readonly id?: string;
  readonly package?: string;
  readonly path?: string;
  /** The folders from which `package` is looked for, in order. */
  readonly resolveFrom?: readonly string[];
  readonly export?: string;
  readonly enabled?: boolean;
  readonly provides?: Provides;
}

/** The plugins that may be loaded, as plain data that a worker thread can be handed. */
export interface PluginSelection {
  /** The registry file that they come from. */
  readonly registry?: string;
  readonly entries: readonly PluginEntry[];
}

export interface SelectionRequest {
  /** The path of a `plugins-registry.json`. */
  readonly registry?: string;
  /** Further plugins, each a folder, a module or the name of a package. */
  readonly plugins?: readonly string[];
  /** Where to look for a package that is not installed beside the registry file or working folder that names it. */
  readonly resolveFrom?: readonly string[];
}

const SCHEMA = new URL("../../schemas/plugins-registry.schema.json", import.meta.url);

function readRegistry(file: string, fallbacks: readonly string[]): PluginEntry[] {
  const registry = readJsonFile(file) as { plugins: PluginEntry[] };
  // The schema's own words for this mistake, "must match exactly one schema", would not help.
  const listed = Array.isArray(registry?.plugins) ? registry.plugins : [];
  const unclear = listed.findIndex((entry) => (entry?.package === undefined) === (entry?.path === undefined));
  if (unclear >= 0) {
    throw new InputError(`${file}: plugins[${unclear}] must be an object with either a "package" or a "path".`);
  }
  checkSchema(readJsonFile(fileURLToPath(SCHEMA)) as JsonSchema, registry, file);
  const folder = dirname(resolve(file));
  return registry.plugins.map((entry) =>
    entry.path === undefined
      ? { ...entry, resolveFrom: [folder, ...fallbacks] }
      : { ...entry, path: resolve(folder, entry.path) },
  );
}

/** The entry for a folder, module or package that a user names from the working folder. */
export function entryFor(source: string, fallbacks: readonly string[]): PluginEntry {
  if (source.trim() === "") throw new InputError("A plugin's folder or package name is empty.");
  const isPath = /^\.|:/.test(source) || isAbsolute(source) || existsSync(source);
  return isPath ? { path: resolve(source) } : { package: source, resolveFrom: [process.cwd(), ...fallbacks] };
}

/**
 * Reads and checks the registry file. It runs no plugin's code.
 *
 * @example
 * const plugins = selectPlugins({ registry: "plugins-registry.json", plugins: ["./my-plugin"] });
 */
export function selectPlugins({ registry, plugins = [], resolveFrom = [] }: SelectionRequest): PluginSelection {
  const added = plugins.map((source) => entryFor(source, resolveFrom));
  if (registry === undefined) return { entries: added };
  return { registry: resolve(registry), entries: [...readRegistry(registry, resolveFrom), ...added] };
}
