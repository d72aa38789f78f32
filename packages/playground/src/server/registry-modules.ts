// biome-ignore-all lint/style/noRestrictedImports: the registry is read in Node, when the page is built

import { createKit, type Plugin } from "@gaugekit/core";
import { createLoader, type PluginEntry, selectPlugins } from "@gaugekit/core/node";
import type { Plugin as VitePlugin } from "vite";
import { validatorsModule } from "./validators.js";

const PLUGINS = "virtual:plugins";
const VALIDATORS = "virtual:validators";

function pluginsModule(entries: readonly PluginEntry[]): string {
  const imports = entries.map((entry, at) => `import * as m${at} from ${JSON.stringify(entry.package ?? entry.path)};`);
  const picks = entries.map((entry, at) =>
    entry.export === undefined ? `onlyPlugin(m${at})` : `m${at}[${JSON.stringify(entry.export)}]`,
  );
  const onlyPlugin = "(m) => m.default?.default ?? m.default ?? Object.values(m).find((x) => x?.id && x.core)";
  return `${imports.join("\n")}\nconst onlyPlugin = ${onlyPlugin};\nexport const plugins = [${picks.join(", ")}];\n`;
}

/** The entries that are enabled and load. One that fails is named, and the page goes without it. */
async function loadEach(entries: readonly PluginEntry[]): Promise<{ entry: PluginEntry; plugin: Plugin }[]> {
  const loads = entries.map(async (entry) => {
    const { kit, failures } = await createLoader({ entries: [entry] }).loadAll();
    for (const { message } of failures) console.warn(`warning: ${message} The page goes without it.`);
    return kit.plugins.map((plugin) => ({ entry, plugin }));
  });
  return (await Promise.all(loads)).flat();
}

/**
 * Makes the Vite plugin that puts a registry's plugins into the page, with their schemas compiled
 * ahead: ajv's compiler needs eval, which the page's policy forbids.
 */
export async function registryModules(registry: string, fallback: string): Promise<() => VitePlugin> {
  const selection = selectPlugins({ registry, resolveFrom: [fallback] });
  const loaded = await loadEach(selection.entries);
  const { plugins } = createKit(loaded.map(({ plugin }) => plugin));
  const sources = new Map([
    [`\0${PLUGINS}`, pluginsModule(loaded.map(({ entry }) => entry))],
    [`\0${VALIDATORS}`, validatorsModule(plugins)],
  ]);
  return (): VitePlugin => ({
    name: "gaugekit-registry",
    enforce: "pre",
    async resolveId(source: string, importer: string | undefined): Promise<string | undefined> {
      if (sources.has(`\0${source}`)) return `\0${source}`;
      if (!sources.has(importer ?? "")) return undefined;
      const beside = importer === `\0${PLUGINS}` ? await this.resolve(source, selection.registry) : null;
      return (beside ?? (await this.resolve(source, `${fallback}/package.json`)))?.id;
    },
    load: (id: string): string | undefined => sources.get(id),
  });
}
