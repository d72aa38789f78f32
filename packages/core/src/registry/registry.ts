import "reflect-metadata";
import { container, type DependencyContainer } from "tsyringe";
import { isGaugekitError, messageOf, PluginError } from "../errors.js";
import { UnknownNameError } from "../input/names.js";
import { type Options, resolveOptions, type SchemaCompiler } from "../input/schema.js";
import type { AnyLink, Definition, Plugin } from "./definitions.js";
import { type AnySection, checkManifest, SECTION_NAMES, SECTIONS, type Section } from "./manifest.js";

/** A definition, with the id of the plugin behind it. */
export interface Registered<Of extends AnySection> {
  readonly plugin: string;
  readonly definition: NonNullable<Plugin[Of]>[number];
}

/** Decoder names that the kit resolves for itself. */
export const DECODER_ALIASES: readonly string[] = ["paper", "default"];

/** What an app changes in a kit, in place of editing the plugins that depend on it. */
export interface Overrides {
  /** Definitions that take the place of those of the same name, such as the lattice that a family is built on. */
  readonly replace?: Pick<Plugin, AnySection>;
  /** By kind of problem, the chain that solves it where none is named: `{ "matching-graph": "union-find" }`. */
  readonly defaultLinks?: Readonly<Record<string, string>>;
}

const tokens = {
  names: (section: AnySection): string => `gaugekit/${section}`,
  entry: (section: AnySection, name: string): string => `gaugekit/${section}/${name}`,
  /** The chain that follows a link where the user names none. */
  linksAfter: (link: string): string => `gaugekit/links-after/${link}`,
  linksFor: (kind: string): string => `gaugekit/links-for/${kind}`,
};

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

function register(target: DependencyContainer, section: AnySection, plugin: string, definition: Definition): void {
  target.register(tokens.entry(section, definition.name), { useValue: { plugin, definition } });
  const { needs } = definition as Partial<AnyLink>;
  if (!needs) return;
  const chosen = tokens.linksFor(needs.kind);
  target.register(tokens.linksAfter(definition.name), {
    useFactory: (kit): string => (kit.isRegistered(chosen) ? kit.resolve(chosen) : needs.default),
  });
}

/**
 * The definitions of one kit. Plugins register in one container, and an app's overrides in a child
 * of it. Everything is resolved from the child, so an override reaches all that depends on it.
 */
export class Registry {
  readonly plugins: Plugin[] = [];
  private readonly registered: DependencyContainer = container.createChildContainer();
  private readonly container: DependencyContainer = this.registered.createChildContainer();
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
        this.registered.register(tokens.names(section), { useValue: definition.name });
        register(this.registered, section, plugin.id, definition);
      }
    }
    this.plugins.push(plugin);
  }

  /** Call it after the last `add`. */
  override({ replace = {}, defaultLinks = {} }: Overrides): void {
    const id = "replacements";
    if (Object.keys(replace).length > 0) checkManifest({ ...replace, id, core: "*" }, this.compileSchema);
    for (const section of SECTION_NAMES) {
      for (const definition of replace[section] ?? []) {
        this.get(section, definition.name);
        register(this.container, section, id, definition);
      }
    }
    const kinds = new Set(this.list("baseDecoders").map(({ definition }) => definition.solves as string));
    for (const [kind, chain] of Object.entries(defaultLinks)) {
      if (!kinds.has(kind)) throw new UnknownNameError("kind of problem", kind, [...kinds]);
      this.container.register(tokens.linksFor(kind), { useValue: chain });
    }
  }

  /** The chain that solves what a link hands on, where the user names none. */
  linksAfter(link: string): string {
    return this.container.resolve(tokens.linksAfter(link));
  }

  has(id: string): boolean {
    return this.plugins.some((plugin) => plugin.id === id);
  }

  list<Of extends AnySection>(section: Of): Registered<Of>[] {
    return this.names(section).map((name) => this.container.resolve(tokens.entry(section, name)));
  }

  names(section: AnySection): string[] {
    const token = tokens.names(section);
    return this.registered.isRegistered(token) ? this.registered.resolveAll<string>(token) : [];
  }

  find<Of extends AnySection>(section: Of, name: string): Registered<Of> | undefined {
    const token = tokens.entry(section, name);
    return this.container.isRegistered(token, true) ? this.container.resolve(token) : undefined;
  }

  get<Of extends AnySection>(section: Of, name: string): Registered<Of> {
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

  private requireFreeName(section: AnySection, name: string, id: string): void {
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
