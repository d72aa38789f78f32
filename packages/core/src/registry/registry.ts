import "reflect-metadata";
import { container, type DependencyContainer } from "tsyringe";
import { isGaugekitError, messageOf, PluginError } from "../errors.js";
import { UnknownNameError } from "../input/names.js";
import { type Options, resolveOptions, type SchemaCompiler } from "../input/schema.js";
import type { Definition, Plugin } from "./definitions.js";
import { checkManifest, SECTION_NAMES, SECTIONS, type Section } from "./manifest.js";

/** A definition, with the id of the plugin behind it. */
export interface Registered<Of extends Section> {
  readonly plugin: string;
  readonly definition: NonNullable<Plugin[Of]>[number];
}

/** Decoder names that the kit resolves for itself. */
export const DECODER_ALIASES: readonly string[] = ["paper", "default"];

function tokenOf(section: Section): symbol {
  return Symbol.for(`gaugekit.${section}`);
}

/** Runs a plugin's code, and names the plugin in any error that was not written for the user. */
export function blamingPlugin<Result>(entry: { plugin: string; definition: Definition }, run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    if (isGaugekitError(error)) throw error;
    throw new PluginError(`The plugin "${entry.plugin}" failed in ${entry.definition.name}: ${messageOf(error)}`, {
      cause: error,
    });
  }
}

/** The definitions of one kit, in a container of their own. */
export class Registry {
  readonly plugins: Plugin[] = [];
  private readonly container: DependencyContainer = container.createChildContainer();
  private readonly compileSchema: SchemaCompiler;

  constructor(compileSchema: SchemaCompiler) {
    this.compileSchema = compileSchema;
  }

  add(plugin: Plugin): void {
    checkManifest(plugin, this.compileSchema);
    if (this.has(plugin.id)) throw new PluginError(`Two plugins have the id "${plugin.id}". Remove or rename one.`);
    for (const section of SECTION_NAMES) {
      for (const definition of plugin[section] ?? []) {
        this.requireFreeName(section, definition.name, plugin.id);
        this.container.register(tokenOf(section), { useValue: { plugin: plugin.id, definition } });
      }
    }
    this.plugins.push(plugin);
  }

  has(id: string): boolean {
    return this.plugins.some((plugin) => plugin.id === id);
  }

  list<Of extends Section>(section: Of): Registered<Of>[] {
    const token = tokenOf(section);
    return this.container.isRegistered(token) ? this.container.resolveAll<Registered<Of>>(token) : [];
  }

  names(section: Section): string[] {
    return this.list(section).map(({ definition }) => definition.name);
  }

  find<Of extends Section>(section: Of, name: string): Registered<Of> | undefined {
    return this.list(section).find(({ definition }) => definition.name === name);
  }

  get<Of extends Section>(section: Of, name: string): Registered<Of> {
    const entry = this.find(section, name);
    if (!entry) throw new UnknownNameError(SECTIONS[section].noun, name, this.names(section));
    return entry;
  }

  options<Of extends Section>(section: Of, entry: Registered<Of>, given: Options | undefined): Options {
    const { name, options } = entry.definition;
    return blamingPlugin(entry, () =>
      resolveOptions(options, given, `${SECTIONS[section].noun} ${name}`, this.compileSchema),
    );
  }

  private requireFreeName(section: Section, name: string, id: string): void {
    const isLink = section === "decoders" || section === "baseDecoders";
    if (isLink && DECODER_ALIASES.includes(name)) {
      throw new PluginError(`The plugin "${id}" cannot call a decoder "${name}": the name is reserved.`);
    }
    const rival = isLink ? (this.find("decoders", name) ?? this.find("baseDecoders", name)) : this.find(section, name);
    if (rival) {
      throw new PluginError(
        `The plugins "${rival.plugin}" and "${id}" both define the ${SECTIONS[section].noun} "${name}".`,
      );
    }
  }
}
