/**
 * All that the page remembers, as the text that the user gave. The address holds it, and the worker
 * checks it. An empty value stands for a choice that is left to the page.
 */
const DEFAULTS = {
  family: "",
  lattice: "",
  size: "",
  transform: "",
  noise: "depolarizing",
  p: "0.03",
  left: "",
  right: "",
  error: "",
  erased: "",
  step: "syndrome",
  graph: "",
  detector: "",
  time: "",
  sizes: "",
  upTo: "",
  shots: "1000",
};

export const SIDES = ["left", "right"] as const;

export type Side = (typeof SIDES)[number];

/** A link of a decoder chain is named after its side, as in `left.bp-osd`. */
export type OptionOwner = "family" | "lattice" | "noise" | `${Side}.${string}`;

/** A plugin's option, such as `noise.bias`. */
export type OptionKey = `${OptionOwner}.${string}`;

export type SettingKey = keyof typeof DEFAULTS | OptionKey;

export type Settings = Readonly<typeof DEFAULTS> & { readonly [option: OptionKey]: string };

export type Changes = Partial<Record<SettingKey, string>>;

/** Settings from an address, and what was wrong with it. */
export interface Address {
  readonly settings: Settings;
  readonly warning?: string;
}

const LONGEST_ADDRESS = 200_000;

function isOptionKey(key: string): key is OptionKey {
  return /^(family|lattice|noise|(left|right)\..+)\./.test(key);
}

/** Reads the part of an address after `#`. */
export function readAddress(fragment: string): Address {
  if (fragment.length > LONGEST_ADDRESS) {
    return {
      settings: DEFAULTS,
      warning: `This address is not used: it is longer than ${LONGEST_ADDRESS} characters.`,
    };
  }
  const used = new Map<string, string>();
  const unused: string[] = [];
  for (const [key, value] of new URLSearchParams(fragment.replace(/^#/, ""))) {
    if ((Object.hasOwn(DEFAULTS, key) || isOptionKey(key)) && !used.has(key)) used.set(key, value);
    else unused.push(key);
  }
  const warning = `The address has unknown or repeated settings, which are not used: ${unused.join(", ").slice(0, 200)}.`;
  return {
    settings: { ...DEFAULTS, ...Object.fromEntries(used) },
    warning: unused.length > 0 ? warning : undefined,
  };
}

export function writeAddress(settings: Changes): string {
  const differing = Object.entries(settings).filter(
    ([key, value]) => value !== ((DEFAULTS as Settings)[key as SettingKey] ?? ""),
  );
  return `#${new URLSearchParams(differing as string[][])}`;
}

/** The options of one owner that have a value, by their own names. */
export function optionTexts(settings: Settings, owner: OptionOwner): [name: string, text: string][] {
  return Object.entries(settings)
    .filter(([key, text]) => key.startsWith(`${owner}.`) && text !== "")
    .map(([key, text]) => [key.slice(owner.length + 1), text]);
}

/** What a change to a setting makes meaningless. A name that ends in a dot stands for all of an owner's options. */
function dependants(key: string): string[] {
  const ofCode = ["error", "erased", "graph", "detector", "time"];
  const ofFamily = ["family.", "lattice", "lattice.", "size", "transform", "sizes", "left", "left.", "noise.schedule"];
  if (key === "family") return [...ofFamily, ...ofCode];
  if (key === "lattice") return ["lattice.", "size", "sizes", ...ofCode];
  if (key === "size" || key === "transform" || /^(family|lattice)\./.test(key)) return ofCode;
  if (key === "noise") return ["noise.", "left.", "erased", "detector", "time"];
  if (key.startsWith("noise.")) return ["detector", "time"];
  if (key === "detector") return ["time"];
  return key === "left" || key === "right" ? [`${key}.`, "graph"] : [];
}

/** Makes the changes, and resets what they make meaningless, unless they set that too. */
export function changed(settings: Settings, changes: Changes): Settings {
  const keys = Object.keys(changes) as SettingKey[];
  const stale = keys.filter((key) => changes[key] !== (settings[key] ?? "")).flatMap(dependants);
  const kept = Object.entries(settings).filter(
    ([key]) => !stale.includes(key) && !stale.includes(key.replace(/\..*/s, ".")),
  );
  return { ...DEFAULTS, ...Object.fromEntries(kept), ...changes } as Settings;
}
