import { join } from "node:path";
import { manifestSchema, type Plugin } from "@gaugekit/core";
import { createLoader, type PluginEntry, selectPlugins } from "@gaugekit/core/node";
import { type DerivedFiles, ROOT, readRootJson } from "./workspace.js";

const REGISTRY = "plugins-registry.json";

function providesOf(plugin: Plugin): Record<string, string[]> {
  const lists = Object.entries(plugin).filter(([, value]) => Array.isArray(value) && value.length > 0);
  return Object.fromEntries(lists.map(([section, list]) => [section, list.map(({ name }: { name: string }) => name)]));
}

async function loadAlone(entry: PluginEntry): Promise<Plugin> {
  const { kit, failures } = await createLoader({ entries: [{ ...entry, provides: undefined }] }).loadAll();
  if (failures.length > 0) throw failures[0];
  return kit.plugins[0];
}

/** The registry with each enabled entry's `provides` taken from the built plugin, and the schema of manifests. */
export async function registryFiles(): Promise<DerivedFiles> {
  const registry = readRootJson<{ plugins: PluginEntry[] }>(REGISTRY);
  const { entries } = selectPlugins({ registry: join(ROOT, REGISTRY) });
  const plugins = await Promise.all(
    registry.plugins.map(async (entry, at) =>
      entry.enabled === false ? entry : { ...entry, provides: providesOf(await loadAlone(entries[at])) },
    ),
  );
  return {
    [REGISTRY]: { ...registry, plugins },
    "packages/core/schemas/plugin-manifest.schema.json": manifestSchema,
  };
}
