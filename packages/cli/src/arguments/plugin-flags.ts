import { type Definition, InputError, type JsonSchema, type Kit, type Section } from "@gaugekit/core";
import { parseOptionValue, typesOf } from "./option-value.js";

/** A definition whose options can be given as flags. */
export interface Owner {
  readonly section: Section;
  readonly definition: Definition;
}

/** One option of one owner. */
export interface PluginFlag {
  readonly owner: Owner;
  readonly option: string;
  readonly schema: JsonSchema;
  /** Such as `--pauli-rate`. */
  readonly short: string;
  /** Such as `--erasure.pauli-rate`, which settles a clash. */
  readonly qualified: string;
}

/** What messages call an owner. */
export const NOUNS: Readonly<Record<Section, string>> = {
  families: "family",
  lattices: "lattice",
  transforms: "transform",
  decoders: "decoder",
  baseDecoders: "base decoder",
  noiseModels: "noise",
};

export function describeOwner({ section, definition }: Owner): string {
  return `the ${NOUNS[section]} ${definition.name}`;
}

export function ownersIn(kit: Kit, sections: readonly Section[], names?: readonly (string | undefined)[]): Owner[] {
  const all = sections.flatMap((section) => kit.list(section).map(({ definition }) => ({ section, definition })));
  return all.filter(({ definition }) => names?.includes(definition.name) ?? true);
}

export function flagsOf(owner: Owner): PluginFlag[] {
  return Object.entries(owner.definition.options?.properties ?? {}).map(([option, schema]) => {
    const name = option.replace(/([a-z0-9])([A-Z])/g, "$1-$2").toLowerCase();
    return { owner, option, schema, short: `--${name}`, qualified: `--${owner.definition.name}.${name}` };
  });
}

export function isSwitch({ schema }: PluginFlag): boolean {
  return typesOf(schema).join() === "boolean";
}

function named(flags: readonly PluginFlag[], name: string): PluginFlag[] {
  return flags.filter(({ short, qualified }) => name === short || name === qualified);
}

/** The flags that `name` may mean, and whether it is the `--no-` form of a switch. */
export function matchFlag(flags: readonly PluginFlag[], name: string): { matches: PluginFlag[]; negated: boolean } {
  const matches = named(flags, name);
  if (matches.length > 0 || !name.startsWith("--no-")) return { matches, negated: false };
  return { matches: named(flags, name.replace("--no-", "--")).filter(isSwitch), negated: true };
}

/** The options that the flags give, by owner, or the first argument that is no flag of these owners. */
export function parsePluginFlags(
  args: readonly string[],
  owners: readonly Owner[],
): { values: Map<Owner, Record<string, unknown>>; stray?: string } {
  const flags = owners.flatMap(flagsOf);
  const values = new Map(owners.map((owner): [Owner, Record<string, unknown>] => [owner, {}]));
  for (let at = 0; at < args.length; at++) {
    const [name, attached] = args[at].split(/=(.*)/s);
    const { matches, negated } = matchFlag(flags, name);
    if (matches.length === 0) return { values, stray: name.startsWith("-") ? name : args[at] };
    if (matches.length > 1) {
      const whose = matches.map(({ owner }) => describeOwner(owner)).join(" and of ");
      throw new InputError(`${name} is an option of ${whose}. Write ${matches.map((m) => m.qualified).join(" or ")}.`);
    }
    const [flag] = matches;
    const options = values.get(flag.owner) as Record<string, unknown>;
    if (Object.hasOwn(options, flag.option)) throw new InputError(`${flag.short} is given twice. Give it once.`);
    if (negated && attached !== undefined) throw new InputError(`${name} takes no value.`);
    const text = attached ?? (isSwitch(flag) ? String(!negated) : args[++at]);
    if (text === undefined || (attached === undefined && text.startsWith("--"))) {
      throw new InputError(`${name} needs a value.`);
    }
    options[flag.option] = parseOptionValue(text, flag.schema, name);
  }
  return { values };
}

/** Names the flag of a required option that was left out, where the schema would name only the option. */
export function requireGiven(owner: Owner, given: Readonly<Record<string, unknown>>): void {
  const required = owner.definition.options?.required ?? [];
  for (const { option, schema, short } of flagsOf(owner)) {
    if (!required.includes(option) || option in given || schema.default !== undefined) continue;
    throw new InputError(
      `Give ${short} for ${describeOwner(owner)}${schema.description ? `: ${schema.description}` : ""}.`,
    );
  }
}
