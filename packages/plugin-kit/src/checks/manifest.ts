import { checkManifest, createKit, type Kit, type Plugin } from "@gaugekit/core";
import { GENERAL_PLUGINS } from "../suite/general-plugins.js";
import { demand } from "../suite/subject.js";

function definedNames({
  families,
  lattices,
  transforms,
  decoders,
  baseDecoders,
  noiseModels,
  schedules,
}: Plugin): string[] {
  return [families, lattices, transforms, decoders, baseDecoders, noiseModels, schedules].flatMap(
    (definitions) => definitions?.map(({ name }) => name) ?? [],
  );
}

/** A kit of the plugin among its companions, which fails as a user's would on a bad manifest or a name that is taken. */
export function assembleKit(plugin: Plugin, companions: readonly Plugin[]): Kit {
  checkManifest(plugin);
  const byId = new Map([...GENERAL_PLUGINS, ...companions].map((other) => [other.id, other]));
  const namesake = byId.get(plugin.id);
  // A companion that shares the id and a definition is this plugin, perhaps at another version.
  demand(
    !namesake || definedNames(namesake).some((name) => definedNames(plugin).includes(name)),
    `Another plugin has the id "${plugin.id}". Choose a new one.`,
  );
  byId.set(plugin.id, plugin);
  return createKit([...byId.values()]);
}
