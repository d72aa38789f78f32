import { isGaugekitError } from "../errors.js";
import { splitChain } from "../registry/chain.js";
import type { AnyLink, FamilyDefinition, Plugin } from "../registry/definitions.js";
import type { AnySection } from "../registry/manifest.js";
import { DECODER_ALIASES, type Registered } from "../registry/registry.js";
import type { IndexedEntry, PluginIndex } from "./plugin-index.js";

/** Past the kit's own limit, so that the kit is the one to refuse a chain whose defaults loop. */
const MOST_LINKS = 32;

/** Follows names to the plugins that define them, and collects those. */
export class PluginResolver {
  private readonly needed = new Map<IndexedEntry, Plugin>();
  private readonly index: PluginIndex;

  constructor(index: PluginIndex) {
    this.index = index;
  }

  /** In the registry's order, whatever order they were needed in. */
  get plugins(): Plugin[] {
    return this.index.slots.flatMap((slot) => this.needed.get(slot) ?? []);
  }

  /** Takes every plugin that defines the name, so that the kit reports a clash. */
  async find<Of extends AnySection>(sections: readonly Of[], name: string): Promise<Registered<Of>["definition"]> {
    const definitions: Registered<Of>["definition"][] = [];
    for (const slot of this.index.providers(sections, name)) {
      const plugin = await this.index.load(slot);
      this.needed.set(slot, plugin);
      for (const section of sections) definitions.push(...(plugin[section] ?? []));
    }
    const found = definitions.find((definition) => definition.name === name);
    if (!found) throw this.index.unknown(sections, name);
    return found;
  }

  /** Takes every plugin that registers schedules: only a noise model knows which it is asked for. */
  async schedules(): Promise<void> {
    for (const name of this.index.names("schedules")) await this.find(["schedules"], name);
  }

  /** The links of a chain, with `paper` and the defaults filled in. A `default` stays, as only compiling settles it. */
  async chain(chain: string, family: FamilyDefinition | undefined): Promise<string[]> {
    const names = splitChain(chain) as string[];
    if (names[0] === "paper" && family?.paperDecoder) names.splice(0, 1, ...family.paperDecoder.split(":"));
    if (names[0] === "default") await this.defaultCandidates(names.slice(1), family);
    for (let at = DECODER_ALIASES.includes(names[0]) ? 1 : 0; at < Math.min(names.length, MOST_LINKS); at++) {
      const link: AnyLink = await this.find(
        at === 0 ? ["decoders", "baseDecoders"] : ["baseDecoders", "decoders"],
        names[at],
      );
      if (link.needs && at === names.length - 1) names.push(...link.needs.default.split(":"));
    }
    return names;
  }

  /** The decoders of another family's plugin are left out, so that no command loads every family. */
  private async defaultCandidates(rest: readonly string[], family: FamilyDefinition | undefined): Promise<void> {
    const candidates = family?.paperDecoder ? ["paper"] : [];
    for (const slot of this.index.slots) {
      const { decoders = [], families = [] } = slot.provides;
      if (decoders.length === 0 || (families.length > 0 && !this.needed.has(slot))) continue;
      const plugin = await this.index.load(slot).catch(() => undefined);
      for (const { name, preference } of plugin?.decoders ?? []) if (preference !== undefined) candidates.push(name);
    }
    for (const name of candidates) {
      // A candidate that lacks a link matters only if the kit gets to it, and then the kit says so.
      await this.chain([name, ...rest].join(":"), family).catch((error: unknown) => {
        if (!isGaugekitError(error, "unknown-name")) throw error;
      });
    }
  }
}
