import type { JsonSchema, Options } from "@gaugekit/core";
import { OPENING_OPTIONS } from "../state/examples.js";
import type { Settings, Side } from "../state/settings.js";
import type { Definitions, Entry } from "./messages.js";

const FIRST_FAMILY = "tscc";

export function entryNamed(entries: readonly Entry[], name: string | undefined): Entry | undefined {
  return entries.find((entry) => entry.name === name);
}

/** The family and lattice that the settings come to. A name that the registry lacks has no entry. */
export interface CodeChoice {
  readonly familyName: string;
  readonly family?: Entry;
  readonly latticeName?: string;
  readonly lattice?: Entry;
  readonly sized: boolean;
}

export function chooseCode({ families, lattices }: Definitions, settings: Settings): CodeChoice {
  const familyName = settings.family || ((entryNamed(families, FIRST_FAMILY) ?? families[0])?.name ?? "");
  const family = entryNamed(families, familyName);
  const latticeName = settings.lattice || family?.defaultLattice;
  const lattice = entryNamed(lattices, latticeName);
  return { familyName, family, latticeName, lattice, sized: (lattice ?? family)?.sized ?? true };
}

/** Whether the noise measures layer by layer, so that the page shows the schedule and not one error. */
export function runsSchedule({ noiseModels }: Definitions, settings: Settings): boolean {
  return entryNamed(noiseModels, settings.noise)?.options?.properties?.schedule !== undefined;
}

export function asText(value: unknown): string {
  return typeof value === "string" ? value : (JSON.stringify(value) ?? "");
}

export function exampleOf({ examples }: JsonSchema): string {
  return asText(Array.isArray(examples) ? examples[0] : undefined);
}

/** Texts for the options that an entry cannot do without, from its examples. They stand until the user gives others. */
export function requiredOptions(entry: Entry | undefined): Map<string, string> {
  const { required = [], properties = {} } = entry?.options ?? {};
  const examples = entry?.options?.examples;
  const whole: Options = OPENING_OPTIONS.get(entry?.name ?? "") ?? ((Array.isArray(examples) && examples[0]) || {});
  return new Map(required.map((option) => [option, asText(whole[option]) || exampleOf(properties[option] ?? {})]));
}

/** A side's chain. Left to the page, it is the default on the right, and on the left another that applies. */
export function chooseChain(definitions: Definitions, settings: Settings, side: Side, k?: number): string {
  if (settings[side] !== "") return settings[side];
  const ifListed = (name: string): string => (entryNamed(definitions.decoders, name) ? name : "default");
  // Where k = 0 the default is the paper's decoder, which is on the left.
  if (side === "right") return k === 0 ? ifListed("correlated") : "default";
  if (!chooseCode(definitions, settings).family?.paperDecoder) return ifListed("bp-osd");
  return runsSchedule(definitions, settings) ? ifListed("symmetry") : "paper";
}

/** One link of a decoder chain, and what else could stand in its place. */
export interface LinkChoice {
  readonly name: string;
  readonly alternatives: readonly Entry[];
}

const MOST_LINKS = 6;

/** The links after a chain's first, with the defaults filled in. */
export function laterLinks(
  { decoders, baseDecoders }: Definitions,
  chain: string,
  paperDecoder: string = "",
): LinkChoice[] {
  const [first, ...pending] = chain.split(":");
  const links: LinkChoice[] = [];
  const head = first === "paper" ? paperDecoder.split(":").at(-1) : first;
  let needs = entryNamed([...decoders, ...baseDecoders], head)?.needs;
  while (needs && links.length < MOST_LINKS) {
    if (pending.length === 0) pending.push(...needs.default.split(":"));
    const { kind } = needs;
    const name = pending.shift() as string;
    links.push({ name, alternatives: baseDecoders.filter(({ solves }) => solves === kind) });
    needs = entryNamed(baseDecoders, name)?.needs;
  }
  return links;
}

/** The links of a chain that have options. */
export function configurableLinks(definitions: Definitions, chain: string, paperDecoder: string = ""): Entry[] {
  const [first] = chain.split(":");
  const later = laterLinks(definitions, chain, paperDecoder).map(({ name }) => name);
  const names = [...(first === "paper" ? paperDecoder.split(":") : [first]), ...later];
  return [...definitions.decoders, ...definitions.baseDecoders].filter(
    ({ name, options }) => options && names.includes(name),
  );
}
