import { isGaugekitError, type Kit, type Section } from "@gaugekit/core";
import type { GroupingOptions, TaskResult } from "@gaugekit/simulate";
import type { Context } from "../context.js";

export type OptionDefaults = NonNullable<GroupingOptions["defaults"]>;

/** The defaults of one definition's options, under the keys that metadata give them. */
function defaultsIn(kit: Kit, section: Section, name: unknown, prefix: string): [string, unknown][] {
  const properties = kit.list(section).find(({ definition }) => definition.name === name)?.definition
    .options?.properties;
  return Object.entries(properties ?? {}).map(([option, schema]) => [prefix + option, schema.default]);
}

async function loadDefaults({ decoder, metadata }: TaskResult, context: Context): Promise<ReturnType<OptionDefaults>> {
  const { family, lattice, noise } = metadata as Record<string, string | null | undefined>;
  const code = family == null ? undefined : { family, lattice: lattice ?? undefined };
  try {
    const kit = await context.loader().kitFor({ code, noise: code && (noise ?? undefined), decoders: [decoder] });
    const links = decoder
      .split(":")
      .flatMap((link) =>
        (["decoders", "baseDecoders"] as const).flatMap((section) =>
          defaultsIn(kit, section, link, `decoder_${link}_`),
        ),
      );
    return Object.fromEntries([
      ...defaultsIn(kit, "families", family, "code_"),
      ...defaultsIn(kit, "lattices", lattice, "lattice_"),
      ...defaultsIn(kit, "noiseModels", noise, ""),
      ...links,
    ]);
  } catch (error) {
    // Results can be read without the plugins that made them.
    if (isGaugekitError(error)) return undefined;
    throw error;
  }
}

/** Looks up the defaults of the options in our own results, so that tables and labels can leave those out. */
export async function optionDefaults(results: readonly TaskResult[], context: Context): Promise<OptionDefaults> {
  const ownersOf = ({ decoder, metadata: { family, lattice, noise } }: TaskResult): string =>
    JSON.stringify([decoder, family, lattice, noise]);
  const isOurs = ({ metadata }: TaskResult): boolean =>
    "gaugekit" in metadata &&
    [metadata.family, metadata.lattice, metadata.noise].every((name) => name == null || typeof name === "string");
  const found = new Map<string, ReturnType<OptionDefaults>>();
  for (const result of results.filter(isOurs)) {
    if (!found.has(ownersOf(result))) found.set(ownersOf(result), await loadDefaults(result, context));
  }
  return (result: TaskResult): ReturnType<OptionDefaults> => found.get(ownersOf(result));
}
