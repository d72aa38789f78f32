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
  left: "paper",
  right: "correlated",
  error: "",
  erased: "",
  step: "syndrome",
  graph: "",
  sizes: "",
  upTo: "",
  shots: "1000",
};

export type OptionOwner = "family" | "lattice" | "noise";

/** A plugin's option, such as `noise.bias`. */
export type OptionKey = `${OptionOwner}.${string}`;

export type SettingKey = keyof typeof DEFAULTS | OptionKey;

export type Settings = Readonly<typeof DEFAULTS> & { readonly [option: OptionKey]: string };

export type Changes = Partial<Record<SettingKey, string>>;

/** Settings from an address, and what was wrong with it. */
export interface Link {
  readonly settings: Settings;
  readonly complaint?: string;
}

const LONGEST_LINK = 200_000;

function isOptionKey(key: string): key is OptionKey {
  return /^(family|lattice|noise)\./.test(key);
}

/** Reads the part of an address after `#`. */
export function readLink(fragment: string): Link {
  if (fragment.length > LONGEST_LINK) {
    return { settings: DEFAULTS, complaint: `This link is not used: it is longer than ${LONGEST_LINK} characters.` };
  }
  const used = new Map<string, string>();
  const unused: string[] = [];
  for (const [key, value] of new URLSearchParams(fragment.replace(/^#/, ""))) {
    if ((Object.hasOwn(DEFAULTS, key) || isOptionKey(key)) && !used.has(key)) used.set(key, value);
    else unused.push(key);
  }
  const complaint = `The link has unknown or repeated settings, which are not used: ${unused.join(", ").slice(0, 200)}.`;
  return {
    settings: { ...DEFAULTS, ...Object.fromEntries(used) },
    complaint: unused.length > 0 ? complaint : undefined,
  };
}

export function writeLink(settings: Settings): string {
  const differing = Object.entries(settings).filter(
    ([key, value]) => value !== ((DEFAULTS as Settings)[key as SettingKey] ?? ""),
  );
  return `#${new URLSearchParams(differing)}`;
}

/** The options of one owner that have a value, by their own names. */
export function optionTexts(settings: Settings, owner: OptionOwner): [name: string, text: string][] {
  return Object.entries(settings)
    .filter(([key, text]) => key.startsWith(`${owner}.`) && text !== "")
    .map(([key, text]) => [key.slice(owner.length + 1), text]);
}

/** What a change to a setting makes meaningless. A name that ends in a dot stands for all of an owner's options. */
function dependants(key: string): string[] {
  const shot = ["error", "erased", "graph"];
  if (key === "family") return ["family.", "lattice", "lattice.", "size", "transform", "sizes", "left", ...shot];
  if (key === "lattice") return ["lattice.", "size", "sizes", ...shot];
  if (key === "size" || key === "transform" || /^(family|lattice)\./.test(key)) return shot;
  if (key === "noise") return ["noise.", "erased"];
  return key === "left" || key === "right" ? ["graph"] : [];
}

/** Makes the changes, and resets what they make meaningless, unless they set that too. */
export function changed(settings: Settings, changes: Changes): Settings {
  const keys = Object.keys(changes) as SettingKey[];
  const stale = keys.filter((key) => changes[key] !== (settings[key] ?? "")).flatMap(dependants);
  const kept = Object.entries(settings).filter(([key]) => !stale.includes(key.replace(/\..*/s, ".")));
  return { ...DEFAULTS, ...Object.fromEntries(kept), ...changes } as Settings;
}
