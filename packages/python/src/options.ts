import {
  type ChainOptions,
  type Definition,
  InputError,
  type Kit,
  type Options,
  UnknownNameError,
} from "@gaugekit/core";

/** Past the kit's own limit, so that the kit is the one to refuse a chain whose defaults loop. */
const MOST_LINKS = 32;

function pythonName(name: string): string {
  return name
    .replace(/([a-z0-9])([A-Z])/g, "$1_$2")
    .toLowerCase()
    .replaceAll("-", "_");
}

/** Python's keyword arguments, by the definition that takes each. `OWNER__OPTION` settles a name that two share. */
export function assignOptions(given: Options, owners: readonly (Definition | undefined)[]): Options[] {
  const assigned = owners.map((): Record<string, unknown> => ({}));
  const offered = owners.flatMap((owner, at) =>
    Object.keys(owner?.options?.properties ?? {}).map((option) => {
      const short = pythonName(option);
      return { at, option, short, qualified: `${pythonName(owner?.name ?? "")}__${short}` };
    }),
  );
  for (const [keyword, value] of Object.entries(given)) {
    const matches = offered.filter(({ short, qualified }) => keyword === short || keyword === qualified);
    if (matches.length === 0)
      throw new UnknownNameError(
        "option",
        keyword,
        offered.map(({ short }) => short),
      );
    if (matches.length > 1) {
      throw new InputError(
        `The option ${keyword} has several owners. Write ${matches.map((one) => one.qualified).join(" or ")}.`,
      );
    }
    assigned[matches[0].at][matches[0].option] = value;
  }
  return assigned;
}

/** The options of a chain's links, those that it leaves to their defaults included. */
export function chainOptions(kit: Kit, chain: string, given: Options, family?: string): ChainOptions {
  const known = [...kit.list("decoders"), ...kit.list("baseDecoders")].map(({ definition }) => definition);
  const paper = kit.list("families").find(({ definition }) => definition.name === family)?.definition.paperDecoder;
  const names = chain.replace(/^paper\b(?!-)/, paper ?? "paper").split(":");
  const links: Definition[] = [];
  for (let at = 0; at < Math.min(names.length, MOST_LINKS); at++) {
    const link = known.find(({ name }) => name === names[at].trim());
    if (link) links.push(link);
    else if (names[at] !== "default") return {};
    if (link?.needs && at === names.length - 1) names.push(...link.needs.default.split(":"));
  }
  const entries = assignOptions(given, links).map((options, at) => [links[at].name, options] as const);
  return Object.fromEntries(entries.filter(([, options]) => Object.keys(options).length > 0));
}
