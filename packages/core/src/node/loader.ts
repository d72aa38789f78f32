import type { CodeSpec } from "../code.js";
import { createSchemaCompiler } from "../input/schema.js";
import type { Plugin } from "../registry/definitions.js";
import { createKit, type Kit } from "../registry/kit.js";
import type { Section } from "../registry/manifest.js";
import { PluginIndex } from "./plugin-index.js";
import { PluginResolver } from "./plugin-resolver.js";
import type { PluginSelection } from "./selection.js";

/** The names that a kit must know. They only ever choose among the selection's plugins. */
export interface KitNeeds {
  readonly code?: CodeSpec;
  readonly noise?: string;
  /** Chains, which may leave links to their defaults. */
  readonly decoders?: readonly string[];
}

export interface LoaderSettings {
  /** Told once of each plugin that failed to load but was not needed. */
  readonly onWarning?: (message: string) => void;
}

/** Loads the plugins of a selection as they are needed. Loading a plugin runs its code. */
export interface PluginLoader {
  readonly selection: PluginSelection;
  /** The names on offer in one section. */
  names(section: Section): Promise<string[]>;
  /** A kit of just the plugins that these names need, each with its package's `version`. */
  kitFor(needs: KitNeeds): Promise<Kit>;
  /** The links of a chain, with `paper` and the default links filled in. */
  links(chain: string, family?: string): Promise<string[]>;
  /** A kit of every plugin that loads, and an error for each of the others. */
  loadAll(): Promise<{ readonly kit: Kit; readonly failures: readonly Error[] }>;
}

async function resolveNeeds(resolver: PluginResolver, { code, noise, decoders = [] }: KitNeeds): Promise<void> {
  const family = code && (await resolver.find(["families"], code.family));
  if (family?.defaultLattice !== undefined) {
    await resolver.find(["lattices"], code?.lattice ?? family.defaultLattice);
    for (const name of code?.transforms ?? []) await resolver.find(["transforms"], name);
  }
  if (noise !== undefined) {
    await resolver.find(["noiseModels"], noise);
    await resolver.schedules();
  }
  for (const chain of decoders) await resolver.chain(chain, family);
}

export function createLoader(selection: PluginSelection, { onWarning }: LoaderSettings = {}): PluginLoader {
  const compileSchema = createSchemaCompiler();
  const index = new PluginIndex(selection, compileSchema);
  const reported = new Set<Error>();

  async function createResolver(): Promise<PluginResolver> {
    await index.survey();
    return new PluginResolver(index);
  }

  return {
    selection,
    async names(section: Section): Promise<string[]> {
      await index.survey();
      return index.names(section);
    },
    async kitFor(needs: KitNeeds): Promise<Kit> {
      const resolver = await createResolver();
      await resolveNeeds(resolver, needs);
      const kit = createKit(resolver.plugins, { compileSchema });
      for (const { failure } of index.slots) {
        if (!failure || reported.has(failure)) continue;
        reported.add(failure);
        onWarning?.(`${failure.message} Going on without it.`);
      }
      return kit;
    },
    async links(chain: string, family?: string): Promise<string[]> {
      const resolver = await createResolver();
      return resolver.chain(chain, family === undefined ? undefined : await resolver.find(["families"], family));
    },
    async loadAll(): Promise<{ kit: Kit; failures: Error[] }> {
      const plugins: Plugin[] = [];
      const failures: Error[] = [];
      let kit: Kit = createKit(plugins, { compileSchema });
      for (const slot of index.slots) {
        try {
          const plugin = await index.load(slot);
          kit = createKit([...plugins, plugin], { compileSchema });
          plugins.push(plugin);
        } catch (error) {
          failures.push(error as Error);
        }
      }
      return { kit, failures };
    },
  };
}
