import { GaugekitError, messageOf, PluginError } from "../errors.js";
import { UnknownNameError } from "../input/names.js";
import type { SchemaCompiler } from "../input/schema.js";
import type { Plugin } from "../registry/definitions.js";
import { type AnySection, SECTIONS } from "../registry/manifest.js";
import { DECODER_ALIASES } from "../registry/registry.js";
import { labelOf, loadEntry, providesOf } from "./import-plugin.js";
import type { PluginEntry, PluginSelection, Provides } from "./selection.js";

/** An enabled entry, with what is known of it so far. */
export interface IndexedEntry {
  readonly entry: PluginEntry;
  id?: string;
  provides: Provides;
  loading?: Promise<Plugin>;
  failure?: Error;
}

function lists(provides: Provides | undefined, sections: readonly AnySection[], name: string): boolean {
  return sections.some((section) => provides?.[section]?.includes(name));
}

/** Knows which entry defines which name, and loads each entry at most once. */
export class PluginIndex {
  readonly slots: readonly IndexedEntry[];
  private readonly selection: PluginSelection;
  private readonly compileSchema: SchemaCompiler;

  constructor(selection: PluginSelection, compileSchema: SchemaCompiler) {
    this.selection = selection;
    this.compileSchema = compileSchema;
    const enabled = selection.entries.filter((entry) => entry.enabled !== false);
    this.slots = enabled.map((entry) => ({ entry, id: entry.id, provides: entry.provides ?? {} }));
  }

  /** Loads the entries that do not say what they provide, as any name might be theirs. Failures are kept for later. */
  async survey(): Promise<void> {
    for (const slot of this.slots) if (!slot.entry.provides) await this.load(slot).catch(() => undefined);
  }

  load(slot: IndexedEntry): Promise<Plugin> {
    slot.loading ??= this.loadOnce(slot).catch((error: Error) => {
      slot.failure = error;
      throw error;
    });
    return slot.loading;
  }

  names(section: AnySection): string[] {
    return [...new Set(this.slots.flatMap(({ provides }) => provides[section] ?? []))];
  }

  providers(sections: readonly AnySection[], name: string): IndexedEntry[] {
    return this.slots.filter(({ provides }) => lists(provides, sections, name));
  }

  /** The error for a name that no entry provides. It names any plugin that might have done. */
  unknown(sections: readonly AnySection[], name: string): GaugekitError {
    const [section] = sections;
    const { noun } = SECTIONS[section];
    const disabled = this.selection.entries.find((entry) => lists(entry.provides, sections, name));
    if (disabled) {
      const where = this.selection.registry ?? "the registry";
      return new GaugekitError(
        "unknown-name",
        `Unknown ${noun} "${name}": its plugin ${labelOf(disabled)} is disabled in ${where}. Enable it there.`,
      );
    }
    const known = [...this.names(section), ...(section === "decoders" ? DECODER_ALIASES : [])];
    const error = new UnknownNameError(noun, name, known);
    const failures = this.slots.flatMap(({ entry, failure }) => (failure && !entry.provides ? [failure] : []));
    return failures.length === 0 ? error : new PluginError([...failures, error].map(messageOf).join(" "));
  }

  /** Of two plugins with one id, the later is at fault, so that the earlier goes on working. */
  private async loadOnce(slot: IndexedEntry): Promise<Plugin> {
    const plugin = await loadEntry(slot.entry, this.compileSchema);
    slot.id = plugin.id;
    slot.provides = providesOf(plugin);
    const first = this.slots.find(({ id }) => id === plugin.id) as IndexedEntry;
    if (first === slot) return plugin;
    const sources = [first, slot].map(({ entry }) => entry.package ?? entry.path);
    throw new PluginError(`Two plugins have the id "${plugin.id}": ${sources.join(" and ")}. Remove or rename one.`);
  }
}
