import type { Settings } from "../state/settings.js";
import type { Catalogue, Entry } from "./messages.js";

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

export function chooseCode({ families, lattices }: Catalogue, settings: Settings): CodeChoice {
  const familyName = settings.family || ((entryNamed(families, FIRST_FAMILY) ?? families[0])?.name ?? "");
  const family = entryNamed(families, familyName);
  const latticeName = settings.lattice || family?.defaultLattice;
  const lattice = entryNamed(lattices, latticeName);
  return { familyName, family, latticeName, lattice, sized: (lattice ?? family)?.sized ?? true };
}

/** One link of a decoder chain, and what else could stand in its place. */
export interface LinkChoice {
  readonly name: string;
  readonly alternatives: readonly Entry[];
}

const MOST_LINKS = 6;

/** The links after a chain's first, with the defaults filled in. */
export function laterLinks(
  { decoders, baseDecoders }: Catalogue,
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
